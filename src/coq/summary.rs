//! What `forno coq check` prints.

use std::io::Write;

use forno_coq_export::{Finding, Kind, Outcome as Answer, Report, Tally};

use super::plan::Withheld;
use crate::output::outcome::{Outcome, Verdict};
use crate::output::print_verdict;

/// Each kind that is counted, its label, and what it means that Coq certified it.
const COUNTED: [(Kind, &str, &str); 9] = [
    (Kind::Run, "run", "certified"),
    (Kind::Invert, "invert", "certified"),
    (Kind::Check, "check", "certified"),
    (Kind::Parse, "parse", "certified"),
    (Kind::Source, "source", "certified"),
    (Kind::Denial, "actual", "proved wrong"),
    (Kind::Derivation, "derivation", "certified"),
    (Kind::Compilation, "compiler", "certified"),
    (Kind::Simulation, "machine", "certified"),
];

pub fn print(report: &Report, withheld: &[Withheld]) -> Outcome {
    print_verdict(verdict(report, withheld), |out| {
        for Finding { name, outcome, .. } in &report.findings {
            match outcome {
                Answer::Certified => {}
                Answer::Rejected(why) => writeln!(out, "REJECTED {name}: {why}")?,
                Answer::Unchecked(why) => writeln!(out, "UNCHECKED {name}: {why}")?,
            }
        }
        for Withheld { name, why, .. } in withheld {
            writeln!(out, "UNCHECKED {name}: {why}")?;
        }
        writeln!(out, "Checked by Coq {}:", report.version)?;
        writeln!(out, "  {:<11} {} theorems, with no axioms", "theory", report.closed_theorems)?;
        for (kind, label, meaning) in COUNTED {
            let of_kind: Vec<_> = report.findings.iter().filter(|it| it.kind == kind).collect();
            let certified = of_kind.iter().filter(|it| it.outcome == Answer::Certified).count();
            let total = of_kind.len() + withheld.iter().filter(|it| it.kind == kind).count();
            if total > 0 {
                writeln!(out, "  {label:<11} {certified} of {total} {meaning}")?;
            }
        }
        for link in report.findings.iter().filter(|it| it.kind == Kind::Link) {
            let result = match link.outcome {
                Answer::Certified => {
                    "has our push and pop on all inputs. Nothing else of it was compared; \
                     --evaluator compares a whole semantics"
                }
                Answer::Rejected(_) => "differs",
                Answer::Unchecked(_) => "is not linked",
            };
            writeln!(out, "  {:<11} {} {result}", "link", link.name)?;
        }
        if let Some(tally) = report.tally {
            writeln!(out, "  {:<11} {}", "evaluator", runs(report, tally))?;
            writeln!(out, "  {:<11} {}", "agreement", agreement(report))?;
        }
        Ok(())
    })
}

fn answer(report: &Report, kind: Kind) -> Option<&Answer> {
    report.findings.iter().find(|it| it.kind == kind).map(|it| &it.outcome)
}

fn runs(report: &Report, Tally { ran, suitable, left_out, .. }: Tally) -> String {
    let result = match answer(report, Kind::Evaluation) {
        Some(Answer::Certified) => ", and all agree",
        Some(Answer::Rejected(_)) => ", up to a difference",
        _ => "",
    };
    format!("{ran} of {suitable} cases ran{result}; {left_out} more left out as too large")
}

fn agreement(report: &Report) -> &'static str {
    match (answer(report, Kind::Evaluation), answer(report, Kind::Agreement)) {
        (Some(Answer::Rejected(_)), _) => "refuted",
        (_, Some(Answer::Certified)) => "proved for all inputs, by evaluate_agrees with no axioms",
        (Some(Answer::Certified), Some(_)) => "only tested, as evaluate_agrees does not count",
        (Some(Answer::Certified), None) => "only tested, as the file has no evaluate_agrees",
        (_, Some(_)) => "unknown, as evaluate_agrees does not count",
        (_, None) => "unknown, as the file has no evaluate_agrees",
    }
}

/// A refutation stands whatever else went unchecked.
fn verdict(report: &Report, withheld: &[Withheld]) -> Verdict {
    let answers = || report.findings.iter().map(|it| &it.outcome);
    let is_evaluator_unjudged = report.tally.is_some()
        && answer(report, Kind::Evaluation).or(answer(report, Kind::Agreement)).is_none();
    if answers().any(|it| matches!(it, Answer::Rejected(_))) {
        Verdict::Failure
    } else if withheld.is_empty()
        && !is_evaluator_unjudged
        && answers().all(|it| *it == Answer::Certified)
    {
        Verdict::Success
    } else {
        Verdict::NotDone
    }
}
