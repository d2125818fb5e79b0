//! From a family to the text of its file, with the oracle's answers and tags.

use anyhow::{Context, Result};
use forno_conformance::{Case, CaseStyle, Response, write_cases};

use crate::draft::{Draft, Drafts};
use crate::families::Family;

pub fn render(family: Family) -> Result<String> {
    let mut drafts = Drafts::default();
    family(&mut drafts);
    let cases = drafts.0.into_iter().map(answered).collect::<Result<Vec<_>>>()?;
    Ok(write_cases(&cases, CaseStyle::Readable))
}

fn answered(Draft { name, clause, catches, request }: Draft) -> Result<Case> {
    let mut case = Case::new(&name, request).with_context(|| format!("no answer to {name}"))?;
    (case.clause, case.catches) = (clause, catches);
    // Rewording a message of the reader must not change the corpus.
    if matches!(case.expect, Response::Rejected(_)) {
        case.expect = Response::Rejected("not a term".into());
    }
    Ok(case)
}
