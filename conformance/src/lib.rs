//! Tests a ForNo interpreter: the corpus, the protocol, the runner, diagnosis and reports.
//!
//! An interpreter in Rust implements [`Interpreter`], and calls [`assert_conforms`] in a test. One
//! in any other language is a [`Target::command`] for [`test()`] and [`fuzz()`].
//!
//! ```
//! use forno_conformance::{Given, Interpreter, Refusal, Selection, Settings, Target, built_in_cases, test};
//! use forno_spec::State;
//!
//! struct Idle;
//!
//! impl Interpreter for Idle {
//!     fn run(&mut self, _given: Given<'_>, start: &State) -> Result<State, Refusal> {
//!         Ok(start.clone())
//!     }
//! }
//!
//! let mut selection = Selection::default();
//! selection.filters.push("run/push/*".into());
//! let report = test(&Target::embedded(|| Idle), &built_in_cases(), &selection, &Settings::default())?;
//! assert!(!report.passed());
//! assert_eq!(report.findings[0].rule.as_deref(), Some("push"));
//! # Ok::<(), forno_conformance::RunError>(())
//! ```

// Each module imports only those before it, by path.
mod protocol;

mod corpus;

mod verdict;

mod driver;

mod diagnosis;

mod laws;

mod report;

mod runner;

pub use corpus::{
    Campaign, Case, CaseStyle, CorpusError, Extent, Group, KnownFailures, Section, Selection,
    SelectionError, built_in_cases, load_cases, read_cases, write_cases,
};
#[doc(hidden)]
pub use driver::{Habits, OutputPattern, is_interpreter, kill_interpreters_for_good, shell_quoted};
pub use driver::{StartError, Target};
pub use protocol::{
    Answer, Expectation, Given, Interpreter, Message, Op, Refusal, Request, Response, Tag, Tags,
    Undecided, serve,
};
#[doc(hidden)]
pub use report::junit_with_error;
pub use report::{CaseResult, Comparison, Finding, FindingKind, Report, Summary};
pub use runner::{Progress, RunError, Settings, assert_conforms, fuzz, test};
pub use verdict::Outcome;

/// The JSON Schemas of case files, protocol messages and reports, by file name.
pub const SCHEMAS: &[(&str, &str)] = &[
    ("cases.schema.json", include_str!("../schema/cases.schema.json")),
    ("common.schema.json", include_str!("../schema/common.schema.json")),
    ("request.schema.json", include_str!("../schema/request.schema.json")),
    ("response.schema.json", include_str!("../schema/response.schema.json")),
    ("report.schema.json", include_str!("../schema/report.schema.json")),
];
