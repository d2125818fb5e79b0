//! Getting Coq's answer to every claim of a batch, although it stops at the first error.
//!
//! A claim is certified or rejected only by a file that Coq accepts whole, with the claim or its
//! negation as a theorem. An error only says what to try next. The exception is a derivation, which
//! is rejected when one of its nodes is ill-typed.

use crate::claim::Statement;
use crate::coqc::{Coq, Failure};
use crate::project::Batch;
use crate::sheet::{Sheet, Stance};
use crate::{Claim, File, Kind, Outcome, derivation};

/// A claim that is still in the file.
struct Open<'a> {
    position: usize,
    claim: &'a Claim,
    /// What the evaluator said, once it has been asked.
    holds: Option<bool>,
}

/// One outcome for each claim.
pub fn settle(coq: &Coq, batch: &Batch) -> Vec<Outcome> {
    let mut outcomes = vec![None; batch.claims.len()];
    let claims = batch.claims.iter().enumerate();
    let open = claims.map(|(position, claim)| Open { position, claim, holds: None }).collect();
    close(coq, batch, open, &mut outcomes);
    outcomes.into_iter().map(|outcome| outcome.expect("no claim is open")).collect()
}

fn close(coq: &Coq, batch: &Batch, mut open: Vec<Open>, outcomes: &mut [Option<Outcome>]) {
    while !open.is_empty() {
        let sheet = sheet_of(batch, &open, |it| match it.holds {
            Some(false) => Stance::Refute,
            _ => Stance::Prove,
        });
        let file = sheet.file(&batch.file.path);
        let Err(failure) = coq.compile_timed(&file) else {
            open.drain(..).for_each(|it| outcomes[it.position] = Some(accepted(&it)));
            break;
        };
        let Some(stopped) = failure.line.and_then(|line| sheet.claim_on(line)) else {
            // Out of memory, Coq dies without saying where. Halving finds the claim.
            if failure.is_out_of_memory && open.len() > 1 {
                close(coq, batch, open.split_off(open.len() / 2), outcomes);
                continue;
            }
            let unchecked = Some(Outcome::Unchecked(failure.message));
            open.drain(..).for_each(|it| outcomes[it.position] = unchecked.clone());
            break;
        };
        if failure.is_type_error && open[stopped].holds.is_none() {
            ask(coq, batch, &mut open[stopped..]);
            if open[stopped].holds == Some(false) {
                continue;
            }
        }
        let it = open.remove(stopped);
        outcomes[it.position] = Some(failed(it.claim, &file, failure));
    }
}

fn sheet_of(batch: &Batch, claims: &[Open], stance: impl Fn(&Open) -> Stance) -> Sheet {
    let mut sheet = Sheet::new(batch.topic);
    // Sizes were judged with the whole batch. Without its neighbours a claim can be a little
    // longer, and it is written all the same.
    claims.iter().for_each(|it| drop(sheet.add(it.claim, stance(it))));
    sheet
}

/// Runs the evaluator on as many of the claims as it gets through.
fn ask(coq: &Coq, batch: &Batch, claims: &mut [Open]) {
    let is_decidable = |it: &&Open| !matches!(it.claim.kind, Kind::Derivation | Kind::Simulation);
    let count = claims.iter().take_while(is_decidable).count();
    let file = sheet_of(batch, &claims[..count], |_| Stance::Ask).file(&batch.file.path);
    let output = coq.compile_timed(&file).unwrap_or_else(|failure| failure.output);
    let verdicts = output.lines().filter_map(|line| line.strip_prefix("verdict: "));
    for (it, verdict) in claims.iter_mut().zip(verdicts) {
        it.holds = verdict.parse().ok();
    }
}

fn accepted(it: &Open) -> Outcome {
    if let Statement::Simulates { counterexample: Some(found), .. } = &it.claim.statement {
        return Outcome::Rejected(found.to_string());
    }
    if it.holds != Some(false) {
        return Outcome::Certified;
    }
    Outcome::Rejected(format!(
        "Coq proves that {}",
        match it.claim.statement {
            _ if it.claim.kind == Kind::Denial => "this answer is right",
            _ if it.claim.kind == Kind::Source => "the source does not spell the term",
            Statement::Parse { term: Some(_), .. } => "the text does not spell that term",
            Statement::Parse { term: None, .. } => "the text is a term",
            Statement::Run { .. } | Statement::Derived { .. } => "the run ends in another state",
            Statement::Invert { .. } => "the inverse is another term",
            Statement::Check { valid: true, .. } => "the term is not a program",
            Statement::Check { valid: false, .. } => "the term is a program",
            Statement::Compiled(_) => "its own compiler gives another program",
            Statement::Simulates { .. } => "the program does not simulate the machine",
        }
    ))
}

fn failed(claim: &Claim, file: &File, failure: Failure) -> Outcome {
    let Statement::Derived { nodes, .. } = &claim.statement else {
        return Outcome::Unchecked(failure.message);
    };
    let line = failure.line.and_then(|line| file.text.lines().nth(line.checked_sub(1)?));
    match line.filter(|_| failure.is_type_error).map(|line| (line, derivation::node_on(line))) {
        Some((_, Some(node))) => {
            Outcome::Rejected(format!("node {node} is no instance of rule `{}`", nodes[node].rule))
        }
        Some((line, None)) if line.starts_with("Proof.") => {
            Outcome::Rejected("its root concludes another run".into())
        }
        _ => Outcome::Unchecked(failure.message),
    }
}
