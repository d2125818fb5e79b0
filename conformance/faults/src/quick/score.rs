//! How many slips `--quick` catches, of those that it was not chosen on.

use std::slice::from_ref;

use forno_conformance::{Group, Outcome, RunError, Selection};

use super::{Way, outcomes};
use crate::mistake::Mistake;
use crate::optimisers::rewriter;
use crate::tally::{in_parallel, share};
use crate::trial::{CASES, Subject};

const THRESHOLD: f64 = 90.0;

/// Prints the shares, and says whether they meet the threshold. It names no slip, so they stay unread.
pub fn score() -> anyhow::Result<bool> {
    let (slips, edits): (Vec<_>, _) = (rewriter::DESIGN.slips().collect(), Mistake::in_python());
    let optimised: Vec<_> =
        slips.iter().map(|slip| Subject::Optimiser(&rewriter::DESIGN, from_ref(slip))).collect();
    let drafts: Vec<_> = edits.iter().map(|edit| Subject::Plain(from_ref(edit))).collect();
    // The Python interpreter speaks only the protocol.
    let rows = [
        ("slips of an optimiser", "protocol", Way::Protocol, &optimised),
        ("slips of an optimiser", "--each  ", Way::ProgramAlone, &optimised),
        ("slips of a first draft", "protocol", Way::Protocol, &drafts),
    ];
    let mut met = true;
    for (what, by, way, subjects) in rows {
        let tried = in_parallel(subjects, |&subject| is_caught(subject, way));
        let shown: Vec<bool> =
            tried.into_iter().filter_map(Result::transpose).collect::<Result<_, _>>()?;
        let caught = shown.iter().filter(|&&caught| caught).count();
        let what = format!("{what}, of {} in all", subjects.len());
        met &= share(&what, by, caught, shown.len(), THRESHOLD);
    }
    Ok(met)
}

/// Whether the quick cases catch the slip, or nothing if the whole core does not either.
fn is_caught(subject: Subject<'_>, way: Way) -> Result<Option<bool>, RunError> {
    let (mut quick, mut core) = (Selection::default(), Selection::default());
    quick.quick = true;
    core.groups.push(Group::Core);
    let fails = |selection| -> Result<bool, RunError> {
        Ok(outcomes(subject, way, &CASES, selection)?.contains(&Outcome::Known))
    };
    Ok(if fails(&quick)? { Some(true) } else { fails(&core)?.then_some(false) })
}
