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

mod campaign;
mod corpus;
mod diagnosis;
mod driver;
mod expectation;
mod fuzz;
mod interpreter;
mod known;
mod protocol;
mod report;
mod runner;
mod serve;
mod suite;

pub use campaign::{Campaign, Extent};
pub use corpus::{
    Case, CaseStyle, CorpusError, Group, Section, Selection, SelectionError, built_in_cases,
    load_cases, read_cases, write_cases,
};
pub use driver::{StartError, Target};
#[doc(hidden)]
pub use driver::{kill_interpreters_for_good, shell_quoted};
pub use expectation::{Expectation, Undecided};
pub use fuzz::fuzz;
pub use interpreter::{Given, Interpreter, Refusal};
pub use known::KnownFailures;
pub use protocol::{Answer, Message, Op, Request, Response, Tag, Tags};
pub use report::{CaseResult, Comparison, Finding, FindingKind, Outcome, Report, Summary};
pub use runner::{Progress, RunError, Settings};
pub use serve::serve;
pub use suite::{assert_conforms, test};

/// The JSON Schemas of case files, protocol messages and reports, by file name.
pub const SCHEMAS: &[(&str, &str)] = &[
    ("cases.schema.json", include_str!("../schema/cases.schema.json")),
    ("common.schema.json", include_str!("../schema/common.schema.json")),
    ("request.schema.json", include_str!("../schema/request.schema.json")),
    ("response.schema.json", include_str!("../schema/response.schema.json")),
    ("report.schema.json", include_str!("../schema/report.schema.json")),
];
