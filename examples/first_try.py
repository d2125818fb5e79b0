"""A small ForNo interpreter with one bug, for forno to find.

It is an ordinary command: it runs the file that it is given, and prints the final state.

    forno test --quick --each -- python3 examples/first_try.py {program}
"""

import re
import sys
from collections import defaultdict, deque
from collections.abc import Callable

Action = Callable[[], object]

stacks: defaultdict[str, deque[int]] = defaultdict(deque)  # Each has its top first.
counter = 0


def top_matches(register: str, value: int) -> bool:
    return bool(stacks[register]) and stacks[register][0] == value


def push(register: str, value: int) -> None:
    global counter
    if counter == 0:
        stacks[register].appendleft(value)
    elif not top_matches(register, value):
        counter -= 1


def pop(register: str, value: int) -> None:
    global counter
    if counter == 0 and top_matches(register, value):
        stacks[register].popleft()
    else:
        counter += 1


def iterate(register: str, direction: int, bodies: list[Action]) -> None:
    for value in list(stacks[register])[::direction]:
        bodies[min(value, len(bodies) - 1)]()


def read_command(tokens: deque[str]) -> Action:
    keyword, take = tokens.popleft(), tokens.popleft
    if keyword == "SKIP":
        return lambda: None
    if keyword in ("PUSH", "POP"):
        value, register = int(take()), take()
        return lambda: (push if keyword == "PUSH" else pop)(register, value)
    if keyword == "IF":
        register, value, body = take(), int(take()), read_block(tokens)
        return lambda: top_matches(register, value) and body()
    if keyword == "NORMAL":
        while tokens[0] != "{":
            take()
        return read_block(tokens)
    register, bodies = take(), []
    while tokens[0] == "{":
        bodies.append(read_block(tokens))
    return lambda: iterate(register, 1 if keyword == "FOR" else -1, bodies)


def read_block(tokens: deque[str]) -> Action:
    commands = []
    while tokens.popleft() != "}":  # Otherwise it is the `{` or a `;`.
        commands.append(read_command(tokens))
    return lambda: [command() for command in commands]


with open(sys.argv[1]) as file:
    read_block(deque(["{", *re.findall(r"\w+|[{};]", file.read()), "}"]))()
for name, stack in stacks.items():
    print(name, "=", list(stack))
print("counter", counter)
