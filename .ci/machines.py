"""Checks `forno tm run` on machines whose results come from running their tables directly,
and has Coq certify the program of each on all inputs.

Usage: python3 .ci/machines.py FORNO_BINARY SHARED_DIR
"""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

BUILD = "coq_makefile -f _CoqProject -o CoqMakefile && make -j2 -f CoqMakefile"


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


def uncertified(forno: str, flags: list[str], project: Path) -> str | None:
    """Why Coq does not accept the export of a machine. One project compiles the theory once."""
    for command in (
        [forno, "coq", "export", str(project), "--force", *flags],
        ["sh", "-c", f'cd "$0" && {BUILD}', str(project)],
    ):
        run = subprocess.run(
            command, capture_output=True, encoding="utf-8", check=False
        )
        if run.returncode != 0:
            return f"exit {run.returncode}: {run.stdout}{run.stderr}".strip()
    stated = (project / "exported/TheMachine.v").read_text(encoding="utf-8")
    return None if "Theorem program_simulates" in stated else "no theorem"


def problems(
    forno: str, folder: Path, project: Path
) -> Iterator[tuple[str, str | None]]:
    """Each check, and what went wrong in it."""
    for line in (folder / "expected.jsonl").read_text(encoding="utf-8").splitlines():
        expected = Expected(**json.loads(line))
        machine = str(folder / expected.machine)
        for flags, result in trials(expected):
            command = [forno, "tm", "run", machine, "--json", *flags]
            yield " ".join(command[1:]), fault(command, result)
        bound = f"{expected.steps}n^2"
        for tape in ("two-way", "semi-infinite"):
            flags = ["--machine", machine, "--bound", bound, "--tape", tape]
            yield f"coq {' '.join(flags)}", uncertified(forno, flags, project)


def main() -> int:
    """Runs every trial, and gives the exit status."""
    if len(sys.argv) != 3:
        print(__doc__, file=sys.stderr)
        return 2
    forno, folder = sys.argv[1], Path(sys.argv[2]) / "machines"
    passed = failed = 0
    with tempfile.TemporaryDirectory() as project:
        for check, problem in problems(forno, folder, Path(project)):
            if problem:
                print(f"FAILED {check}: {problem}")
                failed += 1
            else:
                passed += 1
    print(f"{passed} passed, {failed} failed")
    return 0 if passed and not failed else 1


if __name__ == "__main__":
    sys.exit(main())
