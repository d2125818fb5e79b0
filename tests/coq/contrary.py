"""The Python interpreter, with a wrong result for every operation.

With the argument `rejects` it answers `parse` with a refusal, and otherwise with SKIP.
"""

import json
import sys
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).parents[2] / "conformance/adapters/python"))
import forno


def spoil(request, right):
    if request["op"] == "run":
        return {"state": {**right["state"], "counter": right["state"]["counter"] + 1}}
    if request["op"] == "invert":
        return {"source": request["source"] + "; SKIP"}
    if request["op"] == "check":
        return {"valid": not right["valid"]}
    if "rejects" in sys.argv:
        return {"rejected": "no"}
    return {"term": {"kind": "skip"}}


for line in sys.stdin:
    request = json.loads(line)
    response = spoil(request, forno.answer(request))
    print(json.dumps({"id": request["id"], **response}), flush=True)
