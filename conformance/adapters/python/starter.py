"""Copy this file, fill in `run`, then: forno test -- python3 starter.py

As it stands it interprets nothing, so every core case fails as unsupported.
"""

import json
import sys
from typing import Any


def run(source: str, term: dict[str, Any], state: dict[str, Any]) -> dict[str, Any]:
    """Return the final state, like {"store": {"x": [0, 1]}, "counter": 0}.

    Stacks are top first. `source` and `term` are the same program: use either.
    """
    raise NotImplementedError("call your interpreter from run() in starter.py")


sys.setrecursionlimit(10_000)  # `json` recurses, and `large` requests nest deeply.
for line in sys.stdin.buffer:
    request = json.loads(line)
    response = {"id": request["id"]}
    try:
        if request["op"] != "run" or request["tags"]:  # Optional: add them later.
            raise NotImplementedError("only the core")
        response["state"] = run(request["source"], request["term"], request["state"])
    except NotImplementedError as why:
        response["unsupported"] = str(why)
    print(json.dumps(response), flush=True)
