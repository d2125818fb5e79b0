"""Checks both engines against another interpreter's answers, and on a long run.

Usage: known_answers.py FORNO_BINARY OUTSIDE_DIR
"""

import json
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

KNOWN_ANSWERS = 154


def output(command: list[str], text: str = "") -> str:
    return subprocess.run(
        command, input=text, stdout=subprocess.PIPE, text=True, check=True
    ).stdout


def agrees(expected: dict[str, Any], answer: dict[str, Any]) -> bool:
    if "rejected" in expected:
        return "rejected" in answer
    return all(answer.get(field) == value for field, value in expected.items())


def check_answers(forno: str, engine: str, outside: Path) -> Iterator[tuple[str, bool]]:
    lines = (outside / "known-answers.jsonl").read_text().splitlines()
    known = [json.loads(line) for line in lines]
    requests = "".join(json.dumps(entry["request"]) + "\n" for entry in known)
    answers = output([forno, "serve", "--engine", engine], requests).splitlines()
    yield "the number of answers", len(answers) == len(known) == KNOWN_ANSWERS
    for entry, answer in zip(known, answers, strict=False):
        expected = {"id": entry["request"]["id"], **entry["expect"]}
        yield f"answer {answer}", agrees(expected, json.loads(answer))


def check_sweep(forno: str, engine: str, outside: Path) -> Iterator[tuple[str, bool]]:
    program = str(outside / "programs/sweep.forno")
    state = str(outside / "programs/sweep.state.json")
    flags = ["--state", state, "--engine", engine, "--json"]
    end = json.loads(output([forno, "run", program, *flags]))
    sizes = (end["counter"], len(end["store"]["rgt"]), len(end["store"]["g"]))
    yield f"sweep ends with {sizes}", sizes == (0, 700, 490_000)


def main() -> int:
    forno, outside = sys.argv[1], Path(sys.argv[2])
    results = [
        (f"{engine}: {what}", is_right)
        for engine in ("oracle", "fast")
        for check in (check_answers, check_sweep)
        for what, is_right in check(forno, engine, outside)
    ]
    failures = [what for what, is_right in results if not is_right]
    for what in failures:
        print("FAILED", what)
    print(f"{len(results) - len(failures)} passed, {len(failures)} failed")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
