//! What `forno coq check` prints.

use std::io::Write;

use forno_coq_export::{Finding, Kind, Outcome as Answer, Report};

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
    print_verdict(verdict(&report.findings, withheld), |out| {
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
                Answer::Certified => "has our push and pop on all inputs, and so our Fig. 1",
                Answer::Rejected(_) => "differs",
                Answer::Unchecked(_) => "is not linked",
            };
            writeln!(out, "  {:<11} {} {result}", "link", link.name)?;
        }
        Ok(())
    })
}

/// A refutation stands whatever else went unchecked.
fn verdict(findings: &[Finding], withheld: &[Withheld]) -> Verdict {
    if findings.iter().any(|it| matches!(it.outcome, Answer::Rejected(_))) {
        Verdict::Failure
    } else if withheld.is_empty() && findings.iter().all(|it| it.outcome == Answer::Certified) {
        Verdict::Success
    } else {
        Verdict::NotDone
    }
}
