"""Converts terms and states from and to their JSON forms."""

from __future__ import annotations

from typing import Any

from state import Stack, State
from terms import For, If, Normal, Pop, Push, Rof, Seq, Skip, Term

Json = dict[str, Any]


def natural_to_json(natural: int) -> int | str:
    """Many JSON readers round numbers from 2^53 on, so those travel as strings."""
    return natural if natural < 2**53 else str(natural)


def state_from_json(form: Json) -> State:
    store = {name: Stack(map(int, values)) for name, values in form["store"].items()}
    return State(store, int(form["counter"]))


def state_to_json(state: State) -> Json:
    store = {
        name: [natural_to_json(value) for value in stack.values()]
        for name, stack in sorted(state.store.items())
        if stack.top() is not None
    }
    return {"store": store, "counter": natural_to_json(state.counter)}


def term_from_json(form: Json) -> Term:
    kind = form["kind"]
    if kind == "skip":
        return Skip()
    if kind == "seq":
        return Seq([term_from_json(term) for term in form["terms"]])
    if kind == "push":
        return Push(int(form["value"]), form["register"])
    if kind == "pop":
        return Pop(int(form["value"]), form["register"])
    if kind == "if":
        return If(form["register"], int(form["value"]), term_from_json(form["body"]))
    if kind == "normal":
        return Normal(form["registers"], term_from_json(form["body"]))
    if kind == "for":
        return For(form["register"], [term_from_json(body) for body in form["bodies"]])
    if kind == "rof":
        return Rof(form["register"], [term_from_json(body) for body in form["bodies"]])
    raise ValueError(f"no term has the kind {kind!r}")


def term_to_json(term: Term) -> Json:
    # The classes and their fields have the names that JSON gives them.
    form: Json = {"kind": type(term).__name__.lower(), **vars(term)}
    if isinstance(term, (Push, Pop, If)):
        form["value"] = natural_to_json(term.value)
    if isinstance(term, Seq):
        form["terms"] = [term_to_json(part) for part in term.terms]
    if isinstance(term, (If, Normal)):
        form["body"] = term_to_json(term.body)
    if isinstance(term, (For, Rof)):
        form["bodies"] = [term_to_json(body) for body in term.bodies]
    return form
