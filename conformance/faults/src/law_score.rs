//! Whether `forno fuzz --laws` fails every catalogued fault that breaks a law.
//!
//! A fault that it passes gets a second opinion from round trips on the corpus, which share
//! neither their cases nor their code with it.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use forno_conformance::{Answer, Campaign, Extent, Interpreter, Response, RunError, fuzz, serve};
use forno_spec::{State, Term};
use serde_json::json;

use crate::fault::Stop;
use crate::mistake::Mistake;
use crate::score::Scope;
use crate::tally::{in_parallel, share};
use crate::trial::{CASES, FUZZ_CASES, Subject, faulty, settings};

/// Any answer but a state counts as a crash.
fn end_of(interpreter: &mut dyn Interpreter, term: &Term, start: &State) -> Result<State, Stop> {
    let request = json!({"id": 1, "op": "run", "source": term.to_string(), "state": start});
    let mut line = Vec::new();
    let answer = || serve(interpreter, request.to_string().as_bytes(), &mut line, u64::MAX);
    let stopped = catch_unwind(AssertUnwindSafe(answer)).err();
    match serde_json::from_slice::<Answer>(&line).map(|answer| answer.response) {
        Ok(Response::State(end)) => Ok(end),
        _ => Err(stopped.and_then(|why| why.downcast_ref().copied()).unwrap_or(Stop::Crash)),
    }
}

/// The name of a case whose program, or whose inverse from the case's end, is not undone.
fn witness(mistake: Mistake) -> Option<&'static str> {
    let interpreter = &mut faulty(&[mistake], |stop| resume_unwind(Box::new(stop)));
    let mut is_undone = |term: &Term, start: &State| {
        let middle = end_of(interpreter, term, start);
        match middle.and_then(|middle| end_of(interpreter, &term.inverse(), &middle)) {
            Ok(end) => end == *start,
            // A reversible variant can need far more steps than ForNo, and so be cut off.
            Err(stop) => stop == Stop::Hang,
        }
    };
    let broken =
        CASES.iter().find(|case| match (case.request.term(), case.request.state(), &case.expect) {
            (Some(term), Some(start), Response::State(end)) if term.is_program() => {
                !is_undone(term, start) || !is_undone(&term.inverse(), end)
            }
            _ => false,
        });
    broken.map(|case| &*case.name)
}

/// Prints the fault's line. If it is seen to break a law, says whether `--laws` fails it.
fn row(mistake: Mistake, seed: u64) -> Result<Option<bool>, RunError> {
    let (mut campaign, mut settings) = (Campaign::new(seed, Extent::Cases(FUZZ_CASES)), settings());
    (campaign.laws, settings.fail_fast) = (true, true);
    let report = fuzz(&Subject::Plain(&[mistake]).target(), &campaign, &settings)?;
    let (is_caught, words) = match report.findings.first() {
        Some(finding) => (Some(true), finding.title.clone()),
        None => match witness(mistake) {
            Some(case) => (Some(false), format!("SURVIVED, though {case} is not undone")),
            None => (None, "obeys the laws".into()),
        },
    };
    println!("{:40} {words}", mistake.name());
    Ok(is_caught)
}

/// Prints the table, and says whether no fault that breaks a law survives.
pub fn score(scope: &Scope, seed: u64) -> anyhow::Result<bool> {
    let mut faults = Mistake::catalogue();
    faults.retain(|fault| scope.chooses(&[*fault]));
    let rows = in_parallel(&faults, |&mistake| row(mistake, seed));
    let broken: Vec<bool> =
        rows.into_iter().filter_map(Result::transpose).collect::<Result<_, _>>()?;
    anyhow::ensure!(!broken.is_empty(), "none of these faults breaks a law");
    let caught = broken.iter().filter(|&&is_caught| is_caught).count();
    println!();
    Ok(share("breaks a law: caught", "fuzz --laws", caught, broken.len(), 100.0))
}
