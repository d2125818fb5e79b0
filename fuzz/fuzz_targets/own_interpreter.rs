//! An example to copy: the laws, with coverage guidance, on an interpreter that is not ours.
#![no_main]

use std::collections::HashMap;

use forno_generate::{Program, laws};
use forno_spec::{Nat, Register, State, Term};

libfuzzer_sys::fuzz_target!(|input: Program| {
    laws::agrees_with_oracle(&input.term, &input.state, run).unwrap();
    laws::inverse_undoes(&input.term, &input.state, run, Term::inverse).unwrap();
});

/// The adapter: from the kit's state to yours, and back.
fn run(term: &Term, state: &State) -> State {
    let entries = state.store.entries().into_iter();
    let stacks = entries.map(|(name, stack)| (name.clone(), stack.reversed().to_vec())).collect();
    let mut machine = Machine { stacks, counter: state.counter.clone() };
    machine.execute(term);
    let stacks = machine.stacks.into_iter();
    let store = stacks.map(|(name, stack)| (name, stack.into_iter().rev().collect())).collect();
    State { store, counter: machine.counter }
}

/// Your interpreter goes here. This one keeps the top of a stack last.
struct Machine {
    stacks: HashMap<Register, Vec<Nat>>,
    counter: Nat,
}

impl Machine {
    fn stack(&mut self, register: &Register) -> &mut Vec<Nat> {
        self.stacks.entry(register.clone()).or_default()
    }

    fn execute(&mut self, term: &Term) {
        match term {
            Term::Skip => {}
            Term::Seq(commands) => commands.iter().for_each(|command| self.execute(command)),
            Term::Normal { body, .. } => self.execute(body),
            Term::Push { value, register } => match self.counter.minus(1) {
                None => self.stack(register).push(value.clone()),
                Some(less) if self.stack(register).last() != Some(value) => self.counter = less,
                Some(_) => {}
            },
            Term::Pop { value, register } => {
                if self.stack(register).last() != Some(value) {
                    self.counter = self.counter.plus(1);
                } else if self.counter.is_zero() {
                    self.stack(register).pop();
                }
            }
            Term::If { register, value, body } => {
                if self.stack(register).last() == Some(value) {
                    self.execute(body);
                }
            }
            Term::For { register, bodies } | Term::Rof { register, bodies } => {
                let mut values = self.stack(register).clone();
                if matches!(term, Term::For { .. }) {
                    values.reverse();
                }
                for value in values {
                    self.execute(&bodies[value.at_most(bodies.len() - 1)]);
                }
            }
        }
    }
}
