"""The Python starter's optional operations, filled in."""

from __future__ import annotations

import re

from rules import run
from state import State
from terms import For, If, Normal, Pop, Push, Rof, Seq, Skip, Term

REGISTER = r"(?!(SKIP|PUSH|POP|IF|NORMAL|FOR|ROF)$)[A-Za-z_][A-Za-z0-9_]*"


def invert(term: Term) -> Term:
    if isinstance(term, Seq):
        return Seq([invert(part) for part in reversed(term.terms)])
    if isinstance(term, (Push, Pop)):
        return (Pop if isinstance(term, Push) else Push)(term.value, term.register)
    if isinstance(term, If):
        return If(term.register, term.value, invert(term.body))
    if isinstance(term, Normal):
        return Normal(term.registers, invert(term.body))
    if isinstance(term, (For, Rof)):
        bodies = [invert(body) for body in term.bodies]
        return (Rof if isinstance(term, For) else For)(term.register, bodies)
    return term


def reverse(term: Term, state: State) -> None:
    run(invert(term), state)


def check(term: Term) -> bool:
    return fits(term, set(), set())


def fits(term: Term, tested: set[str], normal: set[str]) -> bool:
    if isinstance(term, (Push, Pop)):
        return term.register not in tested and term.register not in normal
    if isinstance(term, If):
        return fits(term.body, tested | {term.register}, normal)
    if isinstance(term, Normal):
        return not normal and fits(term.body, tested, set(term.registers))
    if isinstance(term, (For, Rof)):
        return term.register in normal and fits(Seq(term.bodies), tested, normal)
    if isinstance(term, Seq):
        for part in term.terms:
            if not fits(part, tested, normal):
                return False
    return True


def parse(source: str) -> Term | None:
    tokens = [
        "",
        *reversed(re.findall(r"[A-Za-z_]\w*|\d+|[^ \t\r\n]", source, re.ASCII)),
    ]

    def take(pattern: str) -> str:
        if not re.fullmatch(pattern, tokens[-1]):
            raise SyntaxError(pattern)
        return tokens.pop()

    def sequence() -> Term:
        terms = [command()]
        while tokens[-1] == ";":
            tokens.pop()
            terms.append(command())
        return Seq(terms) if len(terms) > 1 else terms[0]

    def block() -> Term:
        take("{")
        body = sequence()
        take("}")
        return body

    def command() -> Term:
        keyword = take("SKIP|PUSH|POP|IF|NORMAL|FOR|ROF")
        if keyword == "SKIP":
            return Skip()
        if keyword in ("PUSH", "POP"):
            _, value, _ = take(r"\["), int(take("[0-9]+")), take("]")
            return (Push if keyword == "PUSH" else Pop)(value, take(REGISTER))
        registers = [take(REGISTER)]
        if keyword == "IF":
            take("=")
            return If(registers[0], int(take("[0-9]+")), block())
        if keyword == "NORMAL":
            while tokens[-1] == ",":
                tokens.pop()
                registers.append(take(REGISTER))
            return Normal(registers, block())
        bodies = [block()]
        while tokens[-1] == "{":
            bodies.append(block())
        return (For if keyword == "FOR" else Rof)(registers[0], bodies)

    try:
        term = sequence()
        take("")
    except SyntaxError:
        return None
    return term
