//! What the blocks around a command allow it to do.

use forno_spec::{NonEmpty, Register, Term};

/// Which terms to build.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Discipline {
    Program,
    ProvisoI,
    Raw,
}

/// The open blocks.
#[derive(Default)]
pub(crate) struct Scope {
    pub leaders: Vec<Register>,
    pub normals: Vec<NonEmpty<Register>>,
}

impl Scope {
    pub fn is_normal(&self, register: &Register) -> bool {
        self.normals.iter().any(|list| list.contains(register))
    }

    pub fn may_write(&self, register: &Register, discipline: Discipline) -> bool {
        match discipline {
            Discipline::Program => !self.leaders.contains(register) && !self.is_normal(register),
            Discipline::ProvisoI => !self.leaders.contains(register),
            Discipline::Raw => true,
        }
    }
}

pub(crate) fn atom(push: bool, value: impl Into<forno_spec::Nat>, register: &Register) -> Term {
    let (value, register) = (value.into(), register.clone());
    if push { Term::Push { value, register } } else { Term::Pop { value, register } }
}

pub(crate) fn iteration(reversed: bool, register: &Register, bodies: Vec<Term>) -> Term {
    let (register, bodies) = (register.clone(), NonEmpty::new(bodies).expect("there is a body"));
    if reversed { Term::Rof { register, bodies } } else { Term::For { register, bodies } }
}

pub(crate) fn normal(registers: &[Register], body: Term) -> Term {
    let registers = NonEmpty::new(registers.iter().cloned()).expect("there is a register");
    Term::Normal { registers, body: body.into() }
}
