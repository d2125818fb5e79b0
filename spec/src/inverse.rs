//! The inverse of a term: Fig. 2 of the paper.

use crate::{Term, recurse};

impl Term {
    /// `-T`. It undoes `T` from any state, provided that `T` meets proviso (i).
    #[must_use]
    pub fn inverse(&self) -> Term {
        recurse(|| match self.clone() {
            Term::Skip => Term::Skip,
            Term::Push { value, register } => Term::Pop { value, register },
            Term::Pop { value, register } => Term::Push { value, register },
            Term::Seq(commands) => Term::seq(commands.iter().rev().map(Term::inverse)),
            Term::If { register, value, body } => {
                Term::If { register, value, body: body.inverse().into() }
            }
            Term::Normal { registers, body } => {
                Term::Normal { registers, body: body.inverse().into() }
            }
            Term::For { register, bodies } => {
                Term::Rof { register, bodies: bodies.map(Term::inverse) }
            }
            Term::Rof { register, bodies } => {
                Term::For { register, bodies: bodies.map(Term::inverse) }
            }
        })
    }
}
