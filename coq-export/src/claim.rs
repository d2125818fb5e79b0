//! What is put to Coq.

use forno_oracle::Node;
use forno_spec::{State, Term};

/// A named statement, which may be false.
#[derive(Clone)]
pub struct Claim {
    pub(crate) name: String,
    pub(crate) statement: Statement,
}

#[derive(Clone)]
pub(crate) enum Statement {
    Run {
        term: Term,
        start: State,
        end: State,
    },
    Invert {
        term: Term,
        inverse: Term,
    },
    Check {
        term: Term,
        valid: bool,
    },
    /// A run, to be proved by these nodes and not by computation.
    Derived {
        term: Term,
        start: State,
        end: State,
        nodes: Vec<Node>,
    },
}

/// What a claim is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// The final state of a run.
    Run,
    /// The inverse of a term.
    Invert,
    /// Whether a term is a program.
    Check,
    /// A derivation tree.
    Derivation,
    /// That another module's `push` and `pop` are ours.
    Link,
}

impl Claim {
    /// Fig. 1 derives that `term` takes `start` to `end`.
    pub fn run(name: impl Into<String>, term: Term, start: State, end: State) -> Claim {
        Claim { name: name.into(), statement: Statement::Run { term, start, end } }
    }

    /// Fig. 2 maps `term` to `inverse`, up to the grouping of `;`.
    pub fn invert(name: impl Into<String>, term: Term, inverse: Term) -> Claim {
        Claim { name: name.into(), statement: Statement::Invert { term, inverse } }
    }

    /// `term` is a program if `valid`, and otherwise is none.
    pub fn check(name: impl Into<String>, term: Term, valid: bool) -> Claim {
        Claim { name: name.into(), statement: Statement::Check { term, valid } }
    }

    pub(crate) fn kind(&self) -> Kind {
        match self.statement {
            Statement::Run { .. } => Kind::Run,
            Statement::Invert { .. } => Kind::Invert,
            Statement::Check { .. } => Kind::Check,
            Statement::Derived { .. } => Kind::Derivation,
        }
    }
}
