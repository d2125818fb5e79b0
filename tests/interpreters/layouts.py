"""A right interpreter that prints in a layout of its own: layouts.py LAYOUT PROGRAM [STATE]."""

import json
import os
import pprint
import runpy
import sys
import textwrap
from pathlib import Path


def joined(stack, separator):
    return separator.join(map(str, stack))


def pairs(store, template, separator):
    return [
        template.format(name, joined(stack, separator)) for name, stack in store.items()
    ]


def lines(store, template, separator, last):
    return "\n".join([*pairs(store, template, separator), last])


def ocaml(store, counter):
    entries = "; ".join(pairs(store, '("{}", [{}])', "; "))
    text = f"- : (string * int list) list * int = ([{entries}], {counter})"
    return textwrap.fill(text, 78, subsequent_indent="  ", break_long_words=False)


def haskell(store, counter):
    return "(fromList [" + ",".join(pairs(store, '("{}",[{}])', ",")) + f"],{counter})"


def aligned(store, counter):
    width = max(map(len, store), default=0)
    rows = [f"  {name:{width}} | {joined(stack, ' ')}" for name, stack in store.items()]
    return "\n".join(["Registers:", *rows, f"{counter} failed pops"])


def paper(store, counter):
    rows = [
        f"{name} -> {joined([*stack, '[]'], '::')}" for name, stack in store.items()
    ]
    return "\n".join([*rows, f"c = {counter}"])


def turned(store):
    return {name: stack[::-1] for name, stack in store.items()}


LAYOUTS = {
    "colon": lambda s, c: lines(s, "{}: {}", " ", f"counter: {c}"),
    "counter-first": lambda s, c: "\n".join(
        [f"counter: {c}", *pairs(s, "{}: {}", " ")]
    ),
    "quiet": lambda s, c: lines(s, "{}={}", ",", f"errors={c}!" if c else ""),
    "paper": paper,
    "python": lambda s, c: f"{turned(s)} {c}",
    "python-pair": lambda s, c: pprint.pformat((s, c)),
    "ocaml": ocaml,
    "haskell": haskell,
    "aligned": aligned,
    "banner": lambda s, c: "ForNo 1.0\n" + lines(s, "{} = [{}]", ", ", f"counter {c}"),
    "banner-json": lambda s, c: "ForNo 1.0\n" + json.dumps({"store": s, "counter": c}),
    "bottom-first": lambda s, c: lines(turned(s), "{} = [{}]", ", ", f"counter {c}"),
    "status": lambda s, c: lines(s, "{} = [{}]", ", ", f"counter {c}"),
}


def main():
    layout, program, *start = sys.argv[1:]
    forno = runpy.run_path(os.environ["PYTHON"])
    start = (
        json.loads(Path(start[0]).read_text()) if start else {"store": {}, "counter": 0}
    )
    state = forno["state_from_json"](start)
    forno["run"](forno["parse"](Path(program).read_bytes().decode()), state)
    end = forno["state_to_json"](state)
    print(LAYOUTS[layout](end["store"], end["counter"]))
    sys.exit(3 if layout == "status" and end["counter"] else 0)


main()
