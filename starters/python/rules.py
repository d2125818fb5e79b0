"""The rules of ForNo. This is the file to edit: replace each TODO, from the top down.

Each rule changes `state` in place, and has these to work with:

    state.counter               the counter, a natural that all registers share
    stack = state.stack("x")    the stack of the register x
    stack.top()                 its top value, or None if it is empty
    stack.push(n), stack.pop()  add or remove the top value
    stack.values()              a copy of its values, from the top to the bottom

Names such as rule-push and table-row-3 are clauses of ForNo's definition,
spec/README.md in forno's source. The findings of `forno test` cite the same names.
"""

from state import State
from terms import For, If, Normal, Pop, Push, Rof, Seq, Skip, Term


def run(term: Term, state: State) -> None:
    """Runs any term, by the rule for its form."""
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
    """rule-seq: `T; U` runs T and then U, whatever counter T leaves."""
    for term in terms:
        run(term, state)


def run_push(value: int, register: str, state: State) -> None:
    """rule-push: `PUSH[value] register`.

    The top matches if the stack is not empty and its top is `value`.

        counter   top matches   what PUSH does           clause
        0         yes or no     pushes the value         table-row-1, table-row-2
        above 0   yes           nothing                  table-row-3
        above 0   no            lowers the counter by 1  table-row-4
    """
    # TODO: write rule-push.


def run_pop(value: int, register: str, state: State) -> None:
    """rule-pop: `POP[value] register`.

    The top matches if the stack is not empty and its top is `value`.

        counter   top matches   what POP does            clause
        0         yes           removes the top          table-row-1
        above 0   yes           nothing                  table-row-3
        any       no            raises the counter by 1  table-row-2, table-row-4
    """
    # TODO: write rule-pop.


def run_if(register: str, value: int, body: Term, state: State) -> None:
    """rule-if-eq and rule-if-neq: `IF register = value {body}`.

    Run the body once if the top of the register is `value`, whatever the counter is.
    If the top is another value, or the stack is empty, do nothing.
    """
    # TODO: write rule-if-eq and rule-if-neq.


def run_normal(body: Term, state: State) -> None:
    """rule-n: `NORMAL x, y {body}`.

    Run the body once. The list of registers has no effect on a run.
    """
    # TODO: write rule-n.


def run_for(register: str, bodies: list[Term], state: State) -> None:
    """rule-for: `FOR register {bodies[0]} {bodies[1]} ...`.

    Call `iterate` on the values that the register holds now, from the top to the
    bottom. FOR itself removes nothing from the register.
    """
    # TODO: write rule-for.


def run_rof(register: str, bodies: list[Term], state: State) -> None:
    """rule-rof: `ROF register {bodies[0]} {bodies[1]} ...`.

    Do as FOR does, but visit the values from the bottom to the top.
    """
    # TODO: write rule-rof.


def iterate(values: list[int], bodies: list[Term], state: State) -> None:
    """rule-step and rule-base: the loop that FOR and ROF share.

    For each value i in turn, run bodies[i], or the last body if i is past the last.
    With no values, do nothing. Findings name `step` until FOR and ROF call this.
    """
    # TODO: write rule-step and rule-base.
