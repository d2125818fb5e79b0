"""Checks `forno tm run` on machines whose results come from running their tables directly.

Usage: python3 .ci/machines.py FORNO_BINARY SHARED_DIR
"""

import json
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Expected:
    """A line of machines/expected.jsonl."""

    machine: str
    input: str
    steps: int
    state: str
    tape: str


def fault(command: list[str], expected: Expected | None) -> str | None:
    """What is wrong with a run that should give `expected`, or with `None` should not halt."""
    try:
        run = subprocess.run(
            command,
            capture_output=True,
            encoding="utf-8",
            timeout=120,
            check=False,
        )
    except subprocess.TimeoutExpired:
        return "timed out"
    if expected is None:
        says_so = "has not halted" in run.stderr
        right = run.returncode == 1 and not run.stdout and says_so
    elif run.returncode == 0:
        result = json.loads(run.stdout)
        keys = ("state", "tape", "steps")
        right = all(result.get(key) == getattr(expected, key) for key in keys)
    else:
        right = False
    return None if right else f"exit {run.returncode}: {run.stdout}{run.stderr}".strip()


def trials(expected: Expected) -> Iterator[tuple[list[str], Expected | None]]:
    """The flags of each run of one machine, and what it should give."""
    steps = expected.steps
    yield ["--bound", f"{steps}n^2"], expected
    yield ["--bound", str(steps)], expected
    on_the_oracle = ["--input", expected.input, "--engine", "oracle"]
    yield ["--bound", str(steps), *on_the_oracle], expected
    yield ["--bound", str(steps - 1)], None


def main() -> int:
    """Runs every trial, and gives the exit status."""
    if len(sys.argv) != 3:
        print(__doc__, file=sys.stderr)
        return 2
    forno, folder = sys.argv[1], Path(sys.argv[2]) / "machines"
    passed = failed = 0
    for line in (folder / "expected.jsonl").read_text(encoding="utf-8").splitlines():
        expected = Expected(**json.loads(line))
        command = [forno, "tm", "run", str(folder / expected.machine), "--json"]
        for flags, result in trials(expected):
            if problem := fault(command + flags, result):
                print(f"FAILED {expected.machine} {' '.join(flags)}: {problem}")
                failed += 1
            else:
                passed += 1
    print(f"{passed} passed, {failed} failed")
    return 0 if passed and not failed else 1


if __name__ == "__main__":
    sys.exit(main())
