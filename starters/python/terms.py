"""The eight forms of a ForNo term."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Union


@dataclass(frozen=True)
class Skip:
    """SKIP"""


@dataclass(frozen=True)
class Seq:
    """terms[0]; terms[1]; ..."""

    terms: list[Term]


@dataclass(frozen=True)
class Push:
    """PUSH[value] register"""

    value: int
    register: str


@dataclass(frozen=True)
class Pop:
    """POP[value] register"""

    value: int
    register: str


@dataclass(frozen=True)
class If:
    """IF register = value {body}"""

    register: str
    value: int
    body: Term


@dataclass(frozen=True)
class Normal:
    """NORMAL registers[0], registers[1], ... {body}"""

    registers: list[str]
    body: Term


@dataclass(frozen=True)
class For:
    """FOR register {bodies[0]} {bodies[1]} ..."""

    register: str
    bodies: list[Term]


@dataclass(frozen=True)
class Rof:
    """ROF register {bodies[0]} {bodies[1]} ..."""

    register: str
    bodies: list[Term]


Term = Union[Skip, Seq, Push, Pop, If, Normal, For, Rof]  # noqa: UP007 - for Python 3.9
