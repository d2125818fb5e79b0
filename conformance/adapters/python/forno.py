#!/usr/bin/env python3
"""A ForNo interpreter that follows spec/README.md and speaks the test protocol.

It needs Python 3.9 or later and nothing else. Validate it with:

    forno test -- python3 conformance/adapters/python/forno.py

Terms have the shape of their JSON form. Stacks are lists with the top last, the
reverse of their JSON form, so that push and pop take constant time.
"""

from __future__ import annotations

import json
import json.scanner
import re
import sys
import threading
from dataclasses import dataclass
from typing import Any

Json = dict[str, Any]
Term = dict[str, Any]

KEYWORDS = {"SKIP", "PUSH", "POP", "IF", "NORMAL", "FOR", "ROF"}
WORD = re.compile(r"[A-Za-z_][A-Za-z0-9_]*")
NUMERAL = re.compile(r"[0-9]+")
# Any other visible character is a token too, which the grammar then has no place for.
TOKEN = re.compile(rf"{WORD.pattern}|{NUMERAL.pattern}|[^ \t\r\n]")
END = "the end of the text"


class ParseError(Exception):
    """The text is not a term."""


class Parser:
    """Recursive descent, with a method for each line of syntax-grammar."""

    def __init__(self, source: str) -> None:
        self.tokens: list[str] = [*TOKEN.findall(source), END]
        self.position = 0

    def peek(self) -> str:
        return self.tokens[self.position]

    def take(self) -> str:
        self.position += 1
        return self.tokens[self.position - 1]

    def accept(self, token: str) -> bool:
        found = self.peek() == token
        if found:
            self.take()
        return found

    def error(self, wanted: str) -> ParseError:
        where = f"token {self.position + 1}"
        return ParseError(f"{where}: expected {wanted}, found {self.peek()}")

    def expect(self, token: str) -> None:
        if not self.accept(token):
            raise self.error(token)

    def numeral(self) -> int:
        if not NUMERAL.fullmatch(self.peek()):
            raise self.error("a numeral")
        return int(self.take())

    def register(self) -> str:
        if not WORD.fullmatch(self.peek()) or self.peek() in KEYWORDS:
            raise self.error("a register")
        return self.take()

    def term(self) -> Term:
        terms = [self.command()]
        while self.accept(";"):
            terms.append(self.command())
        return terms[0] if len(terms) == 1 else {"kind": "seq", "terms": terms}

    def command(self) -> Term:
        if self.peek() not in KEYWORDS:
            raise self.error("a command")
        kind = self.take().lower()
        term: Term = {"kind": kind}
        if kind in ("push", "pop"):
            self.expect("[")
            term["value"] = self.numeral()
            self.expect("]")
            term["register"] = self.register()
        elif kind == "if":
            term["register"] = self.register()
            self.expect("=")
            term["value"] = self.numeral()
            term["body"] = self.block()
        elif kind == "normal":
            term["registers"] = [self.register()]
            while self.accept(","):
                term["registers"].append(self.register())
            term["body"] = self.block()
        elif kind in ("for", "rof"):
            term["register"] = self.register()
            term["bodies"] = [self.block()]
            while self.peek() == "{":
                term["bodies"].append(self.block())
        return term

    def block(self) -> Term:
        self.expect("{")
        body = self.term()
        self.expect("}")
        return body


def parse(source: str) -> Term:
    parser = Parser(source)
    term = parser.term()
    parser.expect(END)
    return term


def subterms(term: Term) -> list[Term]:
    if "body" in term:
        return [term["body"]]
    return [*term.get("terms", []), *term.get("bodies", [])]


def is_program(term: Term, leaders: set[str], normal: set[str]) -> bool:
    """Checks the strata and the provisos.

    `leaders` lead the commands around `term`. `normal` is the list of the NORMAL
    around it, and is empty where there is none.
    """
    kind = term["kind"]
    if kind in ("push", "pop"):  # proviso-i, proviso-ii-write
        return term["register"] not in leaders and term["register"] not in normal
    if kind == "normal":  # strata-normal
        return not normal and is_program(term["body"], leaders, set(term["registers"]))
    if kind in ("for", "rof") and term["register"] not in normal:
        return False  # strata-iteration, proviso-ii-lead
    if kind in ("if", "for", "rof"):
        leaders = leaders | {term["register"]}
    verdicts = [is_program(part, leaders, normal) for part in subterms(term)]
    return all(verdicts)


def invert(term: Term) -> Term:
    opposites = {"push": "pop", "pop": "push", "for": "rof", "rof": "for"}
    inverse = {**term, "kind": opposites.get(term["kind"], term["kind"])}
    if "terms" in term:
        inverse["terms"] = [invert(part) for part in reversed(term["terms"])]
    if "body" in term:
        inverse["body"] = invert(term["body"])
    if "bodies" in term:
        inverse["bodies"] = [invert(body) for body in term["bodies"]]
    return inverse


@dataclass
class State:
    store: dict[str, list[int]]
    counter: int

    def stack(self, register: str) -> list[int]:
        return self.store.setdefault(register, [])


def top_matches(stack: list[int], value: int) -> bool:
    return bool(stack) and stack[-1] == value


def push(value: int, stack: list[int], counter: int) -> int:
    """Changes `stack` in place and returns the new counter."""
    if counter == 0:
        stack.append(value)
        return 0  # push, table-row-1 and table-row-2
    if top_matches(stack, value):
        return counter  # push, table-row-3
    return counter - 1  # push, table-row-4


def pop(value: int, stack: list[int], counter: int) -> int:
    """Changes `stack` in place and returns the new counter."""
    if not top_matches(stack, value):
        return counter + 1  # pop, table-row-2 and table-row-4
    if counter > 0:
        return counter  # pop, table-row-3
    stack.pop()
    return 0  # pop, table-row-1


def run(term: Term, state: State) -> None:
    """Evaluates `term`, changing `state` in place."""
    kind = term["kind"]
    if kind == "push":
        stack = state.stack(term["register"])
        state.counter = push(term["value"], stack, state.counter)
    elif kind == "pop":
        stack = state.stack(term["register"])
        state.counter = pop(term["value"], stack, state.counter)
    elif kind == "seq":
        for part in term["terms"]:
            run(part, state)
    elif kind == "if":
        if top_matches(state.stack(term["register"]), term["value"]):
            run(term["body"], state)
    elif kind == "normal":
        run(term["body"], state)
    elif kind in ("for", "rof"):
        stack, bodies = state.stack(term["register"]), term["bodies"]
        # Both slices are copies: the body of a raw term may write the leader.
        for value in stack[::-1] if kind == "for" else stack[:]:
            run(bodies[min(value, len(bodies) - 1)], state)


def undo(term: Term, state: State) -> None:
    """Evaluates `term` backwards, to the state in which its inverse would end."""
    kind = term["kind"]
    if kind in ("push", "pop"):
        opposite = pop if kind == "push" else push
        written = state.stack(term["register"])
        state.counter = opposite(term["value"], written, state.counter)
    elif kind == "seq":
        for command in term["terms"][::-1]:
            undo(command, state)
    elif kind == "if":
        tested = state.stack(term["register"])
        selected = top_matches(tested, term["value"])
        if selected:
            undo(term["body"], state)
    elif kind == "normal":
        undo(term["body"], state)
    elif kind in ("for", "rof"):
        leader, last = state.stack(term["register"]), len(term["bodies"]) - 1
        # The step that ran last is undone first, so FOR starts from the bottom.
        visits = leader.copy() if kind == "for" else leader[::-1]
        for visit in visits:
            undo(term["bodies"][min(visit, last)], state)


def read_json(line: bytes) -> Any:
    try:
        return json.loads(line)
    except RecursionError:
        # In Python 3.12 the fast scanner has a depth limit that cannot be raised.
        decoder: Any = json.JSONDecoder()
        decoder.scan_once = vars(json.scanner)["py_make_scanner"](decoder)
        return decoder.decode(line.decode())


def write_json(value: object) -> str:
    """Like `json.dumps`, but at any depth, and with naturals from 2^53 as strings."""
    if isinstance(value, dict):
        fields = [f"{json.dumps(key)}:{write_json(value[key])}" for key in value]
        return "{" + ",".join(fields) + "}"
    if isinstance(value, list):
        return "[" + ",".join([write_json(item) for item in value]) + "]"
    if type(value) is int:
        return str(value) if value < 2**53 else f'"{value}"'
    return json.dumps(value)


def state_from_json(form: Json) -> State:
    store = {
        register: [int(value) for value in reversed(stack)]
        for register, stack in form["store"].items()
    }
    return State(store, int(form["counter"]))


def state_to_json(state: State) -> Json:
    store = {name: stack[::-1] for name, stack in sorted(state.store.items()) if stack}
    return {"store": store, "counter": state.counter}


def answer(request: Json) -> Json:
    """The response to `request`, without its id. Reads `source`, never `term`."""
    op = request["op"]
    if op not in ("run", "reverse", "invert", "check", "parse"):
        return {"unsupported": f"unknown operation {op}"}
    try:
        term = parse(request["source"])
    except ParseError as error:
        if op == "check":
            return {"valid": False}
        return {"rejected" if op == "parse" else "error": str(error)}
    if op == "run":
        state = state_from_json(request["state"])
        run(term, state)
        return {"state": state_to_json(state)}
    if op == "reverse":
        undone = state_from_json(request["state"])
        undo(term, undone)
        return {"state": state_to_json(undone)}
    if op == "check":
        return {"valid": is_program(term, set(), set())}
    return {"term": invert(term) if op == "invert" else term}


def serve() -> None:
    for line in sys.stdin.buffer:
        if not line.strip():
            continue
        response: Json = {"id": None}
        try:
            request = read_json(line)
            response["id"] = request["id"]
            response.update(answer(request))
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as why:
            response["error"] = f"{type(why).__name__}: {why}"
        print(write_json(response), flush=True)


def main() -> None:
    # Python's defaults are too small for the `bignum` and `large` cases: 4,300 digits
    # in an int, 1,000 nested calls, and a main thread whose stack we cannot size.
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    sys.setrecursionlimit(50_000)
    threading.stack_size(128 * 1024 * 1024)
    server = threading.Thread(target=serve, daemon=True)
    server.start()
    server.join()


if __name__ == "__main__":
    main()
