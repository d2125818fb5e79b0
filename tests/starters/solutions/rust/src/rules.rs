//! The Rust starter's rules, filled in.

use crate::state::State;
use crate::term::Term;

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

fn run_seq(terms: &[Term], state: &mut State) {
    for term in terms {
        run(term, state);
    }
}

fn run_push(value: u64, register: &str, state: &mut State) {
    let stack = state.store.stack(register);
    if state.counter == 0 {
        stack.push(value);
    } else if stack.top() != Some(value) {
        state.counter -= 1;
    }
}

fn run_pop(value: u64, register: &str, state: &mut State) {
    let stack = state.store.stack(register);
    if stack.top() != Some(value) {
        state.counter += 1;
    } else if state.counter == 0 {
        stack.pop();
    }
}

fn run_if(register: &str, value: u64, body: &Term, state: &mut State) {
    if state.store.stack(register).top() == Some(value) {
        run(body, state);
    }
}

fn run_normal(body: &Term, state: &mut State) {
    run(body, state);
}

fn run_for(register: &str, bodies: &[Term], state: &mut State) {
    iterate(&state.store.stack(register).values(), bodies, state);
}

fn run_rof(register: &str, bodies: &[Term], state: &mut State) {
    let mut values = state.store.stack(register).values();
    values.reverse();
    iterate(&values, bodies, state);
}

fn iterate(values: &[u64], bodies: &[Term], state: &mut State) {
    for &value in values {
        run(&bodies[value.min(bodies.len() as u64 - 1) as usize], state);
    }
}
