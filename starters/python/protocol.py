"""Reads a JSON request from each line of input, and writes a JSON response to each."""

import json
import sys
import traceback
from pathlib import Path

import optional
import rules
from codec import Json, state_from_json, state_to_json, term_from_json, term_to_json

PROJECT = Path(__file__).parent


def answer(request: Json) -> Json:
    op = request["op"]
    if op == "run":
        state = state_from_json(request["state"])
        rules.run(term_from_json(request["term"]), state)
        return {"state": state_to_json(state)}
    if op == "reverse":
        state = state_from_json(request["state"])
        optional.reverse(term_from_json(request["term"]), state)
        return {"state": state_to_json(state)}
    if op == "invert":
        return {"term": term_to_json(optional.invert(term_from_json(request["term"])))}
    if op == "check":
        return {"valid": optional.check(term_from_json(request["term"]))}
    if op == "parse":
        term = optional.parse(request["source"])
        if term is None:
            return {"rejected": "the text is not a term"}
        return {"term": term_to_json(term)}
    return {"unsupported": f"the operation {op} is unknown"}


def describe(error: Exception) -> str:
    """Names the exception and the line to look at, which for a stack is its caller."""
    place = ""
    for frame, line in traceback.walk_tb(error.__traceback__):
        file = Path(frame.f_code.co_filename)
        if file.parent == PROJECT and file.name != "state.py":
            place = f"{file.name}:{line}"
    return f"{place}: {type(error).__name__}: {error}"


def respond(line: bytes) -> str:
    request_id = None
    try:
        request = json.loads(line)
        request_id = request["id"]
        return json.dumps({"id": request_id, **answer(request)})
    except NotImplementedError as why:
        return json.dumps({"id": request_id, "unsupported": str(why)})
    except Exception as error:  # noqa: BLE001 - forno's report shows it to the user.
        return json.dumps({"id": request_id, "error": describe(error)})


def main() -> None:
    # Some cases nest blocks hundreds deep, and some have numerals of 10,000 digits.
    sys.setrecursionlimit(10_000)
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)

    # A print() in a rule goes to standard error, where it cannot spoil a response.
    responses, sys.stdout = sys.stdout, sys.stderr
    for line in sys.stdin.buffer:
        if line.strip():
            print(respond(line), file=responses, flush=True)


if __name__ == "__main__":
    main()
