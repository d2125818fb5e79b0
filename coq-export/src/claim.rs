//! What is put to Coq.

use std::sync::Arc;

use forno_constructions::{Compiled, Counterexample};
use forno_oracle::Node;
use forno_spec::{State, Term};

/// A named statement, which may be false.
#[derive(Clone)]
pub struct Claim {
    pub(crate) name: String,
    pub(crate) kind: Kind,
    /// For [`Kind::Denial`], what is claimed to be false.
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
    /// With no term, that the text is none.
    Parse {
        text: Arc<str>,
        term: Option<Term>,
    },
    /// A run, to be proved by these nodes and not by computation.
    Derived {
        term: Term,
        start: State,
        end: State,
        nodes: Vec<Node>,
    },
    /// The program is what the theory's compiler gives.
    Compiled(Arc<Compiled>),
    /// The program simulates its machine. A counterexample is there to prove that it does not.
    Simulates {
        compiled: Arc<Compiled>,
        counterexample: Option<Counterexample>,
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
    /// The term of a text, or that it has none.
    Parse,
    /// That the `source` of a request is its `term`.
    Source,
    /// That an answer is wrong.
    Denial,
    /// That a machine's program is what the theory's compiler gives.
    Compilation,
    /// That a program simulates a machine on all inputs.
    Simulation,
    /// That a user's evaluator ends as Fig. 1 does on the runs that were tried.
    Evaluation,
    /// That a user's evaluator ends as Fig. 1 does on all inputs.
    Agreement,
}

impl Claim {
    pub(crate) fn new(name: impl Into<String>, kind: Kind, statement: Statement) -> Claim {
        Claim { name: name.into(), kind, statement }
    }

    /// Fig. 1 derives that `term` takes `start` to `end`.
    pub fn run(name: impl Into<String>, term: Term, start: State, end: State) -> Claim {
        Claim::new(name, Kind::Run, Statement::Run { term, start, end })
    }

    /// Fig. 2 maps `term` to `inverse`, up to the grouping of `;`.
    pub fn invert(name: impl Into<String>, term: Term, inverse: Term) -> Claim {
        Claim::new(name, Kind::Invert, Statement::Invert { term, inverse })
    }

    /// `term` is a program if `valid`, and otherwise is none.
    pub fn check(name: impl Into<String>, term: Term, valid: bool) -> Claim {
        Claim::new(name, Kind::Check, Statement::Check { term, valid })
    }

    /// In the portable syntax `text` is `term`, or with `None` is no term at all.
    #[doc(hidden)]
    pub fn parse(name: impl Into<String>, text: &str, term: Option<Term>) -> Claim {
        Claim::new(name, Kind::Parse, Statement::Parse { text: text.into(), term })
    }

    /// As [`Claim::parse`], for the two forms in which a request gives its term.
    #[doc(hidden)]
    pub fn source(name: impl Into<String>, text: &str, term: Term) -> Claim {
        Claim { kind: Kind::Source, ..Claim::parse(name, text, Some(term)) }
    }

    /// The claim that this one is false.
    #[doc(hidden)]
    pub fn denied(self) -> Claim {
        let kind = match (self.kind, &self.statement) {
            (Kind::Denial, Statement::Run { .. }) => Kind::Run,
            (Kind::Denial, Statement::Invert { .. }) => Kind::Invert,
            (Kind::Denial, Statement::Check { .. }) => Kind::Check,
            (Kind::Denial, _) => Kind::Parse,
            _ => Kind::Denial,
        };
        Claim { kind, ..self }
    }
}
