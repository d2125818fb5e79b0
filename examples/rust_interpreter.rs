//! A ForNo interpreter in Rust that runs the corpus in its own `cargo test`.
//!
//! Try it with `cargo test --example rust_interpreter`. In your crate, depend on `forno-spec` and
//! `forno-conformance`. `cargo run --example rust_interpreter` speaks the protocol, for `forno fuzz`.

use std::collections::HashMap;
use std::io;

use forno_conformance::{Given, Interpreter, Refusal, Tag};
use forno_spec::{Nat, Register, State, Term};

/// Stacks have their top last.
struct Machine {
    stacks: HashMap<Register, Vec<u64>>,
    counter: u64,
}

fn small(natural: &Nat) -> u64 {
    natural.to_u64().expect("only `bignum` cases have naturals past 2^31")
}

impl Machine {
    fn stack(&mut self, register: &Register) -> &mut Vec<u64> {
        self.stacks.entry(register.clone()).or_default()
    }

    fn top_is(&mut self, register: &Register, value: &Nat) -> bool {
        self.stack(register).last() == Some(&small(value))
    }

    fn execute(&mut self, term: &Term) {
        match term {
            Term::Skip => {}
            Term::Push { value, register } => match (self.counter, self.top_is(register, value)) {
                (0, _) => self.stack(register).push(small(value)),
                (_, true) => {}
                (_, false) => self.counter -= 1,
            },
            Term::Pop { value, register } => match (self.counter, self.top_is(register, value)) {
                (0, true) => drop(self.stack(register).pop()),
                (_, true) => {}
                (_, false) => self.counter += 1,
            },
            Term::Seq(commands) => commands.iter().for_each(|command| self.execute(command)),
            Term::If { register, value, body } if self.top_is(register, value) => {
                self.execute(body)
            }
            Term::If { .. } => {}
            Term::Normal { body, .. } => self.execute(body),
            Term::For { register, bodies } | Term::Rof { register, bodies } => {
                let mut values = self.stack(register).clone();
                if matches!(term, Term::For { .. }) {
                    values.reverse();
                }
                for value in values {
                    self.execute(&bodies[(value as usize).min(bodies.len() - 1)]);
                }
            }
        }
    }
}

struct MyInterpreter;

impl Interpreter for MyInterpreter {
    fn run(&mut self, given: Given<'_>, start: &State) -> Result<State, Refusal> {
        if given.tags.contains(Tag::Bignum) {
            return Err(Refusal::Unsupported("naturals are 64 bits wide".into()));
        }
        let mut machine = Machine { stacks: HashMap::new(), counter: small(&start.counter) };
        for (register, stack) in start.store.entries() {
            *machine.stack(register) = stack.reversed().iter().map(small).collect();
        }
        machine.execute(given.term);
        let stacks = machine.stacks.into_iter();
        let store = stacks
            .map(|(register, values)| (register, values.into_iter().rev().collect()))
            .collect();
        Ok(State { store, counter: machine.counter.into() })
    }
}

fn main() -> io::Result<()> {
    forno_conformance::serve(&mut MyInterpreter, io::stdin().lock(), io::stdout().lock(), u64::MAX)
}

#[test]
fn conforms() {
    forno_conformance::assert_conforms(|| MyInterpreter);
}
