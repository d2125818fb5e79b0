"""The four operations that an interpreter may leave out. Write rules.py first.

While one raises NotImplementedError, its requests are answered `unsupported`.
"""

from __future__ import annotations

from state import State
from terms import Term


def invert(term: Term) -> Term:
    """inverse: the term that undoes `term`.

    Swap PUSH with POP and FOR with ROF, reverse each sequence, and invert each body
    where it stands.
    """
    raise NotImplementedError("invert is not written yet")  # LATER


def reverse(term: Term, state: State) -> None:
    """Runs `term` backwards, which changes `state` as running its inverse would.

    Only `forno test --reverse` and `forno fuzz --reverse` ask for this.
    """
    raise NotImplementedError("reverse is not written yet")  # LATER


def check(term: Term) -> bool:
    """Whether `term` is a program, which it is if all of these hold at every depth.

    strata-iteration, proviso-ii-lead: each FOR x and ROF x is in a NORMAL that lists x.
    strata-normal: no NORMAL is inside another.
    proviso-i: nothing inside IF x, FOR x or ROF x pushes or pops x.
    proviso-ii-write: nothing inside a NORMAL pushes or pops a register that it lists.
    """
    raise NotImplementedError("check is not written yet")  # LATER


def parse(source: str) -> Term | None:
    """syntax-grammar: the term that `source` spells, or None if it spells none.

    README.md has the grammar.
    """
    raise NotImplementedError("parse is not written yet")  # LATER
