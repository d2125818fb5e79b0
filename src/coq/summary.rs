//! What `forno coq check` prints.

use std::io::Write;

use forno_coq_export::{Finding, Kind, Outcome as Answer, Report};

use crate::output::outcome::{Outcome, Verdict};
use crate::output::print_verdict;

const COUNTED: [(Kind, &str); 4] = [
    (Kind::Run, "run"),
    (Kind::Invert, "invert"),
    (Kind::Check, "check"),
    (Kind::Derivation, "derivation"),
];

pub fn print(report: &Report) -> Outcome {
    print_verdict(verdict(&report.findings), |out| {
        for Finding { name, outcome, .. } in &report.findings {
            match outcome {
                Answer::Certified => {}
                Answer::Rejected(why) => writeln!(out, "REJECTED {name}: {why}")?,
                Answer::Unchecked(why) => writeln!(out, "UNCHECKED {name}: {why}")?,
            }
        }
        writeln!(out, "Checked by Coq {}:", report.version)?;
        writeln!(out, "  {:<11} {} theorems, with no axioms", "theory", report.closed_theorems)?;
        for (kind, label) in COUNTED {
            let of_kind: Vec<_> = report.findings.iter().filter(|it| it.kind == kind).collect();
            let certified = of_kind.iter().filter(|it| it.outcome == Answer::Certified).count();
            if !of_kind.is_empty() {
                writeln!(out, "  {label:<11} {certified} of {} certified", of_kind.len())?;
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
fn verdict(findings: &[Finding]) -> Verdict {
    if findings.iter().any(|it| matches!(it.outcome, Answer::Rejected(_))) {
        Verdict::Failure
    } else if findings.iter().all(|it| it.outcome == Answer::Certified) {
        Verdict::Success
    } else {
        Verdict::NotDone
    }
}
