"""The Python interpreter, misbehaving in the way that the first argument names.

A second argument is a file, to which it adds the id of each process that it starts.
"""

import json
import os
import select
import signal
import subprocess
import sys
import time
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).parents[2] / "conformance/adapters/python"))
import forno

MODE = sys.argv[1]
VICTIM = "PUSH[7] victim"
MARKUP = "<script>alert(1)</script>]]>&\x1b[2J\x00\ufffe"


def note_process(pid):
    if len(sys.argv) > 2:
        with open(sys.argv[2], "a") as log:
            print(pid, file=log)


def hang():
    time.sleep(600)


def leave_orphan():
    """Notes how many children the runner has, dead or alive, and gives it one more."""
    listing = ["ps", "-A", "-o", "ppid="]
    parents = subprocess.check_output(listing, text=True).split()
    with open("children", "a") as log:
        print(parents.count(str(os.getppid())), file=log)
    subprocess.run(["sh", "-c", "true &"], check=True)
    time.sleep(0.01)


def lines():
    if MODE == "reads-all-first":
        return sys.stdin.readlines()
    if MODE.startswith("buffers"):
        return open(0, "rb", buffering=0, closefd=False)
    return sys.stdin


def is_time_to_flush():
    if MODE.startswith("buffers"):
        return not select.select([0], [], [], 0)[0]
    return MODE != "never-flushes"


def start():
    note_process(os.getpid())
    if MODE in ("leaves-children", "stubborn"):
        for escapes in (False, True):
            child = subprocess.Popen(["sleep", "600"], start_new_session=escapes)
            note_process(child.pid)
    if MODE == "stubborn":
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        hang()
    if MODE == "exits-at-once":
        sys.exit("no such module")
    if MODE == "leaks-memory":
        print("starting up", file=sys.stderr, flush=True)
    if MODE == "never-reads":
        hang()
    if MODE == "banner":
        print("Welcome to ForNo!", flush=True)


def misbehave(source):
    is_victim = source == VICTIM
    if MODE == "crashes" and is_victim:
        sys.exit("early noise\n" * 1000 + "last words " + MARKUP)
    if MODE == "java-trace" and is_victim:
        frames = "\tat Machine.run(Machine.java:7)\n" * 1000
        sys.exit(f"java.lang.StackOverflowError\n{frames}\tat Main.main(Main.java:3)")
    if MODE == "java-trace":
        print("a log line of an earlier request", file=sys.stderr)
    if MODE == "buffers" and is_victim:
        os.write(2, b"lost the victim")
        os._exit(9)
    if MODE == "buffers-and-hangs" and is_victim:
        hang()
    if MODE == "orphans":
        leave_orphan()
    if MODE == "crashes-on-rof" and "ROF" in source:
        os.kill(os.getpid(), signal.SIGKILL)
    if (MODE == "hangs" and is_victim) or (MODE == "hangs-on-pop" and "POP" in source):
        hang()
    if MODE == "floods":
        sys.stderr.write("noise " * 50_000)
    while MODE == "floods-for-ever" and is_victim:
        sys.stderr.write("noise " * 50_000)
    while MODE == "endless-line" and is_victim:
        sys.stdout.write("x" * 1_000_000)
    if MODE == "broken-json" and is_victim:
        print('{"id": 1, "state": {', flush=True)
    if MODE == "crashes-once" and is_victim and not os.path.exists(sys.argv[2] + "-"):
        Path(sys.argv[2] + "-").touch()
        sys.exit(3)


def respond(request, earlier):
    is_core = request["op"] == "run" and not request["tags"]
    if MODE == "unsupported" or (MODE == "core-only" and not is_core):
        return {"unsupported": "not yet"}
    if MODE == "markup" and request["source"] == VICTIM:
        return {"error": MARKUP}
    if MODE == "leaks" and any(other["source"] == VICTIM for other in earlier):
        request = {**request, "state": {**request["state"], "counter": 5}}
    response = forno.answer(request)
    if MODE == "harmless" and "state" in response:
        store = {**response["state"]["store"], "unused_": []}
        state = {"counter": str(response["state"]["counter"]), "store": store, "n": 1}
        return {"took": 0.5, "error": None, "state": state}
    return response


def main():
    start()
    earlier = []
    for line in lines():
        if MODE in ("core-only", "shallow") and line.count('"body"') > 200:
            raise RecursionError("as a stock JSON reader does")
        request = json.loads(line)
        misbehave(request["source"])
        response = respond(request, earlier)
        earlier.append(request)
        response["id"] = earlier[0 if MODE == "repeats-id" else -1]["id"]
        text = json.dumps(response, indent=2 if MODE == "pretty" else None)
        ending = {"harmless": "\r\n\r\n", "no-line-end": ""}.get(MODE, "\n")
        output.write(text + ending)
        if is_time_to_flush():
            output.flush()
        if MODE == "answers-once":
            return
    if MODE == "farewell":
        output.write("Goodbye.\n")
    if MODE == "leaks-memory":
        time.sleep(0.1)
        print("ERROR: LeakSanitizer: 24 byte(s) leaked", file=sys.stderr)
        sys.exit(23)
    if MODE == "lingers":
        hang()


# Its own buffer, which PYTHONUNBUFFERED does not reach.
with open(1, "w", newline="", closefd=False) as output:
    main()
