//! What Coq made of a project.

use crate::Kind;

/// The result of [`Project::check`](crate::Project::check).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The version of Coq, as it gives it.
    pub version: String,
    /// How many theorems of the theory Coq reported closed under the global context.
    pub closed_theorems: usize,
    /// One for each claim, in the order of the project, and last those for the link and the evaluator.
    pub findings: Vec<Finding>,
    /// How far the evaluator was tested, if there is one.
    #[doc(hidden)]
    pub tally: Option<Tally>,
}

/// The counts of the runs that were meant for an evaluator.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Tally {
    /// Those that are small enough for `nat`.
    pub suitable: usize,
    /// Those that are not.
    pub left_out: usize,
    /// Those on which Coq compared the evaluator with Fig. 1.
    pub ran: usize,
}

/// What became of one claim.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// The claim's name, or the linked module's.
    pub name: String,
    /// What it is about.
    pub kind: Kind,
    /// Coq's answer.
    pub outcome: Outcome,
}

/// Coq's answer to a claim.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The kernel accepted a proof.
    Certified,
    /// The kernel accepted a proof of the opposite, or found a derivation's node ill-typed.
    Rejected(String),
    /// Neither: Coq ran out of time or memory, was killed, or could not decide.
    Unchecked(String),
}
