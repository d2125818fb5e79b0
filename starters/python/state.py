"""What a ForNo term acts on: a stack for each register, and one counter."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable
from dataclasses import dataclass


class Stack:
    """A stack of natural numbers."""

    def __init__(self, top_first: Iterable[int] = ()) -> None:
        self._values = deque(top_first)

    def top(self) -> int | None:
        """The top value, or None if the stack is empty."""
        return self._values[0] if self._values else None

    def push(self, value: int) -> None:
        self._values.appendleft(value)

    def pop(self) -> None:
        """Removes the top value, which must be there."""
        self._values.popleft()

    def values(self) -> list[int]:
        """A copy of the values, from the top to the bottom."""
        return list(self._values)

    def __repr__(self) -> str:
        return repr(self.values())


@dataclass
class State:
    store: dict[str, Stack]
    counter: int

    def stack(self, register: str) -> Stack:
        """The stack of a register. One that was never used holds an empty stack."""
        if register not in self.store:
            self.store[register] = Stack()
        return self.store[register]
