//! The result of a run, as one value. Text, JSON, JUnit and HTML are views of it.

mod comparison;
pub(crate) mod describe;
mod finding;
mod html;
mod junit;
mod standing;
mod table;
mod text;

use std::collections::BTreeMap;
use std::ops::AddAssign;

use forno_spec::{Nat, from_json};
use serde::{Deserialize, Serialize};

pub use comparison::Comparison;
pub use finding::{Finding, FindingKind};

use crate::runner::Results;
use crate::{Section, Target};

const FORMAT: u64 = 1;

/// What [`test`](crate::test()) or [`fuzz`](crate::fuzz()) found. It displays as text, and serialises as the JSON report.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    pub(crate) format: u64,
    /// The command, or the type, that was tested.
    #[serde(default)]
    pub interpreter: String,
    /// Which cases were run, in words.
    #[serde(default)]
    pub scope: String,
    /// Whether a selection left cases out, so that passing says less.
    #[serde(default)]
    pub partial: bool,
    /// The seed of random cases.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seed: Option<Nat>,
    /// The counts over all sections.
    pub summary: Summary,
    /// The counts of each section that had a case.
    #[serde(default)]
    pub sections: BTreeMap<Section, Summary>,
    /// Why the run ended before its cases did.
    #[serde(default)]
    pub stopped: Option<String>,
    /// Known failures that passed. They fail the run.
    #[serde(default)]
    pub unexpected_passes: Vec<String>,
    /// What is worth knowing and changes no verdict.
    #[serde(default)]
    pub notes: Vec<String>,
    /// The distinct faults, smallest first.
    pub findings: Vec<Finding>,
    /// Every stored case with its outcome. Generated cases are not listed.
    #[serde(default)]
    pub cases: Vec<CaseResult>,
}

/// How many cases had each [`Outcome`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each counts the outcome of that name")]
pub struct Summary {
    pub passed: u64,
    pub failed: u64,
    pub unsupported: u64,
    pub skipped: u64,
    pub known: u64,
}

/// What became of a case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Outcome {
    /// The answer is right.
    Passed,
    /// It is wrong or missing, or `unsupported` where that is not allowed.
    Failed,
    /// The case is optional, and was declined.
    Unsupported,
    /// It was not run: the user skipped it, or the run stopped first.
    Skipped,
    /// It failed, and is in the known-failures list.
    Known,
}

/// A stored case and its outcome.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CaseResult {
    /// The case's name.
    pub name: String,
    /// What became of it.
    pub outcome: Outcome,
    /// Its part of the suite.
    pub section: Section,
    /// The clause that it tests.
    #[serde(default)]
    pub clause: String,
    /// For a failure, the place in `findings` of the fault that it shows or looks like.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub finding: Option<usize>,
}

impl Report {
    pub(crate) fn of(target: &Target<'_>, scope: String, results: Results) -> Report {
        let mut summary = Summary::default();
        results.sections.values().for_each(|&section| summary += section);
        let mut findings = results.findings;
        if target.is_command() {
            findings.iter_mut().for_each(|finding| {
                finding.replay = describe::replay_command(finding, target.name())
            });
        }
        Report {
            format: FORMAT,
            interpreter: target.name().into(),
            scope,
            partial: false,
            seed: None,
            summary,
            sections: results.sections,
            stopped: results.stopped,
            unexpected_passes: Vec::new(),
            notes: results.notes,
            findings,
            cases: Vec::new(),
        }
    }

    /// The verdict: nothing failed, no known failure passed, and the run got to its end.
    pub fn passed(&self) -> bool {
        self.summary.failed == 0
            && self.findings.is_empty()
            && self.unexpected_passes.is_empty()
            && self.stopped.is_none()
    }

    /// Reads a JSON report.
    pub fn from_json(text: &str) -> Result<Report, String> {
        #[derive(Deserialize)]
        #[serde(expecting = "an object")]
        struct Header {
            format: u64,
        }
        let unreadable = |error| format!("not a report: {error}");
        match from_json(text).map_err(unreadable)? {
            Header { format: FORMAT } => from_json(text).map_err(unreadable),
            Header { format } => Err(format!(
                "it has format {format}, and this version of forno reads format {FORMAT}"
            )),
        }
    }
}

impl Summary {
    pub(crate) fn count(&mut self, outcome: Outcome) {
        *match outcome {
            Outcome::Passed => &mut self.passed,
            Outcome::Failed => &mut self.failed,
            Outcome::Unsupported => &mut self.unsupported,
            Outcome::Skipped => &mut self.skipped,
            Outcome::Known => &mut self.known,
        } += 1;
    }
}

impl AddAssign for Summary {
    fn add_assign(&mut self, other: Summary) {
        self.passed += other.passed;
        self.failed += other.failed;
        self.unsupported += other.unsupported;
        self.skipped += other.skipped;
        self.known += other.known;
    }
}
