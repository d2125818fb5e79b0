//! Short ways to make terms and to ask about them.

use std::collections::BTreeSet;

use forno_spec::{Nat, NonEmpty, Register, Term};

pub(crate) fn register(name: &str) -> Register {
    name.parse().expect("the generators spell only valid names")
}

pub(crate) fn atom(push: bool, value: impl Into<Nat>, register: &Register) -> Term {
    let (value, register) = (value.into(), register.clone());
    if push { Term::Push { value, register } } else { Term::Pop { value, register } }
}

pub(crate) fn push(value: impl Into<Nat>, register: &Register) -> Term {
    atom(true, value, register)
}

pub(crate) fn pop(value: impl Into<Nat>, register: &Register) -> Term {
    atom(false, value, register)
}

pub(crate) fn selection(register: &Register, value: impl Into<Nat>, body: Term) -> Term {
    Term::If { register: register.clone(), value: value.into(), body: body.into() }
}

pub(crate) fn iteration(
    reversed: bool,
    register: &Register,
    bodies: impl IntoIterator<Item = Term>,
) -> Term {
    let (register, bodies) = (register.clone(), NonEmpty::new(bodies).expect("there is a body"));
    if reversed { Term::Rof { register, bodies } } else { Term::For { register, bodies } }
}

pub(crate) fn normal(registers: &[Register], body: Term) -> Term {
    let registers = NonEmpty::new(registers.iter().cloned()).expect("there is a register");
    Term::Normal { registers, body: body.into() }
}

pub(crate) fn is_atom(term: &Term) -> bool {
    matches!(term, Term::Push { .. } | Term::Pop { .. })
}

pub(crate) fn is_selection(term: &Term) -> bool {
    matches!(term, Term::If { .. })
}

/// Whether the command is a `FOR` or a `ROF`.
pub fn is_iteration(term: &Term) -> bool {
    matches!(term, Term::For { .. } | Term::Rof { .. })
}

/// The registers that the term pushes or pops.
pub(crate) fn written(term: &Term) -> BTreeSet<&Register> {
    term.commands().filter(|command| is_atom(command)).flat_map(Term::own_registers).collect()
}

/// The registers that it tests or iterates over.
pub(crate) fn read(term: &Term) -> BTreeSet<&Register> {
    let blocks = term.commands().filter(|command| is_selection(command) || is_iteration(command));
    blocks.flat_map(Term::own_registers).collect()
}

/// The registers that lead its iterations.
pub(crate) fn loop_leaders(term: &Term) -> BTreeSet<&Register> {
    term.commands().filter(|command| is_iteration(command)).flat_map(Term::own_registers).collect()
}
