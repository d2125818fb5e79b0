//! Short ways to write terms, so that a macro reads like its listing in the paper.

use forno_spec::{Nat, NonEmpty, Register, Term};

pub fn register(name: &str) -> Register {
    name.parse().expect("the constructions use well-formed names")
}

pub fn nat(value: usize) -> Nat {
    Nat::from(value as u64)
}

pub fn push(value: usize, x: &Register) -> Term {
    Term::Push { value: nat(value), register: x.clone() }
}

pub fn pop(value: usize, x: &Register) -> Term {
    Term::Pop { value: nat(value), register: x.clone() }
}

pub fn if_(x: &Register, value: usize, body: Term) -> Term {
    Term::If { register: x.clone(), value: nat(value), body: body.into() }
}

pub fn normal(registers: &[&Register], body: Term) -> Term {
    let registers = NonEmpty::new(registers.iter().copied().cloned());
    Term::Normal { registers: registers.expect("a block lists a register"), body: body.into() }
}

pub fn for_(x: &Register, bodies: impl IntoIterator<Item = Term>) -> Term {
    Term::For { register: x.clone(), bodies: or_skip(bodies) }
}

pub fn rof(x: &Register, bodies: impl IntoIterator<Item = Term>) -> Term {
    Term::Rof { register: x.clone(), bodies: or_skip(bodies) }
}

fn or_skip(bodies: impl IntoIterator<Item = Term>) -> NonEmpty<Term> {
    NonEmpty::new(bodies).unwrap_or_else(|| NonEmpty::one(Term::Skip))
}
