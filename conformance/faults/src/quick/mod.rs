//! The cases of `forno test --quick`: choosing them, and scoring them on other faults.

mod choose;
mod score;

use forno_conformance::{Case, Outcome, RunError, Selection, test};

pub use choose::choose;
pub use score::score;

use crate::trial::{Subject, settings};

/// How the cases reach the interpreter.
#[derive(Clone, Copy)]
enum Way {
    Protocol,
    /// `--each` without `{state}`.
    ProgramAlone,
}

/// The outcome of each selected case. Every case is listed as a known failure, which saves the
/// diagnosis, so a failed one is `Known`.
fn outcomes(
    subject: Subject<'_>,
    way: Way,
    cases: &[Case],
    selection: &Selection,
) -> Result<Vec<Outcome>, RunError> {
    let scratch = std::env::temp_dir();
    let target = match way {
        Way::Protocol => subject.target(),
        Way::ProgramAlone => subject.target().for_each_case(scratch),
    };
    let names: Vec<&str> = cases.iter().map(|case| &*case.name).collect();
    let mut settings = settings();
    settings.known = names.join("\n").parse().expect("a list without a header has no format");
    Ok(test(&target, cases, selection, &settings)?.cases.iter().map(|case| case.outcome).collect())
}
