//! Writes claims about ForNo terms as Coq theorems, over the theory in `theories/`, and has Coq
//! check them.
//!
//! ```
//! use forno_coq_export::{Claim, Project};
//!
//! let mut project = Project::default();
//! project.add_cases([Claim::invert("undo", "PUSH[1] x".parse()?, "POP[1] x".parse()?)]);
//! let files = project.files()?;
//! let theorem = "Theorem case_undo :\n  regrouped (inverse (Push 1 r_x)) (Pop 1 r_x).";
//! assert!(files.iter().any(|file| file.text.contains(theorem)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cache;
mod check;
mod claim;
mod coqc;
mod derivation;
mod error;
mod evaluator;
mod link;
mod load_path;
mod machine;
mod names;
mod prepare;
mod project;
mod report;
mod runs;
mod settle;
mod sheet;
mod source;
mod theory;

pub use check::Options;
pub use claim::{Claim, Kind};
pub use error::Error;
#[doc(hidden)]
pub use evaluator::Evaluator;
pub use link::Link;
pub use project::{File, Project};
#[doc(hidden)]
pub use report::Tally;
pub use report::{Finding, Outcome, Report};
