"""The Python interpreter as an ordinary command.

    command_line.py [--backwards] MODULE [PROGRAM [STATE]]

MODULE is the path of the interpreter, or of a copy with a fault. The program comes on
standard input if no file is named. With a state file it prints JSON, and lines otherwise.
"""

import json
import runpy
import sys
from pathlib import Path


def main():
    backwards = sys.argv[1] == "--backwards"
    module, *files = sys.argv[1 + backwards :]
    forno = runpy.run_path(module)
    source = Path(files[0]).read_bytes() if files else sys.stdin.buffer.read()
    start = json.loads(Path(files[1]).read_text()) if files[1:] else None
    state = forno["state_from_json"](start or {"store": {}, "counter": 0})
    forno["undo" if backwards else "run"](forno["parse"](source.decode()), state)
    end = forno["state_to_json"](state)
    if start:
        print(forno["write_json"](end))
        return
    for register, stack in end["store"].items():
        print(register, "=", stack)
    print("counter", end["counter"])


main()
