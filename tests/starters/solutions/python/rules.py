"""The Python starter's rules, filled in."""

from state import State
from terms import For, If, Normal, Pop, Push, Rof, Seq, Skip, Term


def run(term: Term, state: State) -> None:
    if isinstance(term, Skip):
        pass  # rule-skip: SKIP changes nothing.
    elif isinstance(term, Seq):
        run_seq(term.terms, state)
    elif isinstance(term, Push):
        run_push(term.value, term.register, state)
    elif isinstance(term, Pop):
        run_pop(term.value, term.register, state)
    elif isinstance(term, If):
        run_if(term.register, term.value, term.body, state)
    elif isinstance(term, Normal):
        run_normal(term.body, state)
    elif isinstance(term, For):
        run_for(term.register, term.bodies, state)
    elif isinstance(term, Rof):
        run_rof(term.register, term.bodies, state)


def run_seq(terms: list[Term], state: State) -> None:
    for term in terms:
        run(term, state)


def run_push(value: int, register: str, state: State) -> None:
    stack = state.stack(register)
    if state.counter == 0:
        stack.push(value)
    elif stack.top() != value:
        state.counter -= 1


def run_pop(value: int, register: str, state: State) -> None:
    stack = state.stack(register)
    if stack.top() != value:
        state.counter += 1
    elif state.counter == 0:
        stack.pop()


def run_if(register: str, value: int, body: Term, state: State) -> None:
    if state.stack(register).top() == value:
        run(body, state)


def run_normal(body: Term, state: State) -> None:
    run(body, state)


def run_for(register: str, bodies: list[Term], state: State) -> None:
    iterate(state.stack(register).values(), bodies, state)


def run_rof(register: str, bodies: list[Term], state: State) -> None:
    iterate(state.stack(register).values()[::-1], bodies, state)


def iterate(values: list[int], bodies: list[Term], state: State) -> None:
    for value in values:
        run(bodies[min(value, len(bodies) - 1)], state)
