//! The result of a run, as one value. Text, JSON, JUnit and HTML are views of it.

mod backwards;
mod comparison;
mod describe;
mod finding;
mod html;
mod junit;
mod requirement;
mod standing;
mod table;
mod text;
mod title;

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::{AddAssign, Not};
use std::time::Duration;

use forno_spec::{Nat, from_json};
use serde::{Deserialize, Serialize};

pub use comparison::Comparison;
pub use finding::{Finding, FindingKind};
pub use junit::junit_with_error;
pub(crate) use title::UNREADABLE;

use crate::corpus::{Section, entry};
use crate::driver::Target;
use crate::verdict::Outcome;

const FORMAT: u64 = 1;
/// No built-in corpus has had fewer cases.
const SMALLEST_CORPUS: usize = 4_649;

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
    /// Whether the cases are the user's own, and not the built-in corpus.
    #[serde(default)]
    pub own_cases: bool,
    /// Whether the runs went backwards. Otherwise the report says nothing of the backward mode.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub reverse: bool,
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
    /// Times stay out of the JSON form, so that two runs can give the same file.
    #[serde(skip)]
    pub(crate) times: BTreeMap<Section, Duration>,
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

/// A stored case and its outcome.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CaseResult {
    /// The case's name.
    pub name: String,
    /// Whether it is a backward run.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub reverse: bool,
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
    #[serde(skip)]
    pub(crate) time: Duration,
}

impl CaseResult {
    /// Its name as a list of [known failures](crate::KnownFailures) has it, which tells the direction.
    pub fn entry(&self) -> Cow<'_, str> {
        entry(&self.name, self.reverse)
    }
}

impl Report {
    /// The report of a run that has seen nothing yet.
    pub(crate) fn on(target: &Target<'_>) -> Report {
        Report {
            format: FORMAT,
            interpreter: target.name().into(),
            scope: String::new(),
            partial: false,
            own_cases: false,
            reverse: target.manner().reverse,
            seed: None,
            summary: Summary::default(),
            sections: BTreeMap::new(),
            stopped: None,
            unexpected_passes: Vec::new(),
            notes: Vec::new(),
            findings: Vec::new(),
            cases: Vec::new(),
            times: BTreeMap::new(),
        }
    }

    pub(crate) fn add(&mut self, section: Section, counts: Summary, time: Duration) {
        self.summary += counts;
        *self.sections.entry(section).or_default() += counts;
        *self.times.entry(section).or_default() += time;
    }

    /// The verdict: nothing failed, no known failure passed, and the run got to its end.
    pub fn passed(&self) -> bool {
        !self.has_fault() && self.stopped.is_none()
    }

    fn has_fault(&self) -> bool {
        self.summary.failed > 0 || !self.findings.is_empty() || !self.unexpected_passes.is_empty()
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
            Header { format: FORMAT } => {
                let mut report: Report = from_json(text).map_err(unreadable)?;
                // The first reports of this format do not say whose cases they are.
                report.own_cases |=
                    !report.partial && (1..SMALLEST_CORPUS).contains(&report.cases.len());
                Ok(report)
            }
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
