//! The rules of ForNo. This is the file to edit: replace each TODO, from the top down.
//!
//! Each rule changes `state` in place, and has these to work with:
//!
//! ```text
//! state.counter                   the counter, a natural that all registers share
//! stack = state.store.stack("x")  the stack of the register x
//! stack.top()                     its top value, or None if it is empty
//! stack.push(n), stack.pop()      add or remove the top value
//! stack.values()                  a copy of its values, from the top to the bottom
//! ```
//!
//! Names such as rule-push and table-row-3 are clauses of ForNo's definition, spec/README.md in
//! forno's source. The findings of `forno test` cite the same names.

#![allow(dead_code, unused_variables, reason = "some rules are not written yet")]

use crate::state::State;
use crate::term::Term;

/// Runs any term, by the rule for its form.
pub fn run(term: &Term, state: &mut State) {
    match term {
        Term::Skip => {} // rule-skip: SKIP changes nothing.
        Term::Seq(terms) => run_seq(terms, state),
        Term::Push { value, register } => run_push(*value, register, state),
        Term::Pop { value, register } => run_pop(*value, register, state),
        Term::If { register, value, body } => run_if(register, *value, body, state),
        Term::Normal { body, .. } => run_normal(body, state),
        Term::For { register, bodies } => run_for(register, bodies, state),
        Term::Rof { register, bodies } => run_rof(register, bodies, state),
    }
}

/// rule-seq: `T; U` runs T and then U, whatever counter T leaves.
fn run_seq(terms: &[Term], state: &mut State) {
    for term in terms {
        run(term, state);
    }
}

/// rule-push: `PUSH[value] register`.
///
/// The top matches if the stack is not empty and its top is `value`.
///
/// | counter | top matches | what PUSH does          | clause                   |
/// | ------- | ----------- | ----------------------- | ------------------------ |
/// | 0       | yes or no   | pushes the value        | table-row-1, table-row-2 |
/// | above 0 | yes         | nothing                 | table-row-3              |
/// | above 0 | no          | lowers the counter by 1 | table-row-4              |
fn run_push(value: u64, register: &str, state: &mut State) {
    // TODO: write rule-push.
}

/// rule-pop: `POP[value] register`.
///
/// The top matches if the stack is not empty and its top is `value`.
///
/// | counter | top matches | what POP does           | clause                   |
/// | ------- | ----------- | ----------------------- | ------------------------ |
/// | 0       | yes         | removes the top         | table-row-1              |
/// | above 0 | yes         | nothing                 | table-row-3              |
/// | any     | no          | raises the counter by 1 | table-row-2, table-row-4 |
fn run_pop(value: u64, register: &str, state: &mut State) {
    // TODO: write rule-pop.
}

/// rule-if-eq and rule-if-neq: `IF register = value {body}`.
///
/// Run the body once if the top of the register is `value`, whatever the counter is. If the top is
/// another value, or the stack is empty, do nothing.
fn run_if(register: &str, value: u64, body: &Term, state: &mut State) {
    // TODO: write rule-if-eq and rule-if-neq.
}

/// rule-n: `NORMAL x, y {body}`.
///
/// Run the body once. The list of registers has no effect on a run.
fn run_normal(body: &Term, state: &mut State) {
    // TODO: write rule-n.
}

/// rule-for: `FOR register {bodies[0]} {bodies[1]} ...`.
///
/// Call [`iterate`] on the values that the register holds now, from the top to the bottom. FOR
/// itself removes nothing from the register.
fn run_for(register: &str, bodies: &[Term], state: &mut State) {
    // TODO: write rule-for.
}

/// rule-rof: `ROF register {bodies[0]} {bodies[1]} ...`.
///
/// Do as FOR does, but visit the values from the bottom to the top.
fn run_rof(register: &str, bodies: &[Term], state: &mut State) {
    // TODO: write rule-rof.
}

/// rule-step and rule-base: the loop that FOR and ROF share.
///
/// For each value i in turn, run `bodies[i]`, or the last body if i is past the last. With no
/// values, do nothing. Findings name `step` until FOR and ROF call this.
fn iterate(values: &[u64], bodies: &[Term], state: &mut State) {
    // TODO: write rule-step and rule-base.
}
