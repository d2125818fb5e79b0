//! A report's verdicts in words, for every view of it.

use forno_oracle::Rule;

use super::{Report, Summary};
use crate::corpus::Section;

/// What a section's counts amount to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Standing {
    Conforms,
    ConformsBackwards,
    /// No failure, in cases that are generated, the user's own, or only some of the built-in ones.
    Passes,
    PartlySupported,
    Unsupported,
    Incomplete,
    NotRun,
    KnownFailures,
    Fails,
}

impl Standing {
    pub fn of(report: &Report, section: Section) -> Standing {
        match report.sections.get(&section).copied().unwrap_or_default() {
            Summary { failed: 1.., .. } => Standing::Fails,
            Summary { known: 1.., .. } => Standing::KnownFailures,
            Summary { passed: 0, unsupported: 0, .. } => Standing::NotRun,
            Summary { skipped: 1.., .. } => Standing::Incomplete,
            Summary { passed: 0, .. } => Standing::Unsupported,
            Summary { unsupported: 1.., .. } => Standing::PartlySupported,
            _ if report.partial || report.own_cases || report.cases.is_empty() => Standing::Passes,
            _ if report.cases.iter().any(|case| case.section == section && case.reverse) => {
                Standing::ConformsBackwards
            }
            _ => Standing::Conforms,
        }
    }

    pub fn tone(self) -> Tone {
        match self {
            Standing::Conforms | Standing::ConformsBackwards | Standing::Passes => Tone::Good,
            Standing::Fails => Tone::Bad,
            Standing::NotRun => Tone::Soft,
            _ => Tone::Middling,
        }
    }

    pub fn words(self) -> &'static str {
        match self {
            Standing::Conforms => "conforms",
            Standing::ConformsBackwards => "conforms backwards",
            Standing::Passes => "no failure",
            Standing::PartlySupported => "partly supported",
            Standing::Unsupported => "unsupported",
            Standing::Incomplete => "incomplete",
            Standing::NotRun => "not run",
            Standing::KnownFailures => "known failures",
            Standing::Fails => "FAILS",
        }
    }
}

/// The counts that are not 0.
pub(super) fn counts(summary: Summary) -> String {
    let Summary { passed, failed, unsupported, skipped, known } = summary;
    let all = [
        (passed, "passed"),
        (failed, "failed"),
        (unsupported, "unsupported"),
        (skipped, "skipped"),
        (known, "known"),
    ];
    let shown =
        all.iter().filter(|(count, _)| *count > 0).map(|(count, what)| format!("{count} {what}"));
    shown.collect::<Vec<_>>().join(", ")
}

/// What a reader must know besides the findings and the counts.
pub(super) fn remarks(report: &Report) -> Vec<String> {
    let fixed = report
        .unexpected_passes
        .iter()
        .take(20)
        .map(|name| format!("{name} passes: take it off the known failures."));
    let more_fixed = report
        .unexpected_passes
        .len()
        .checked_sub(21)
        .map(|rest| format!("So do {} more.", rest + 1));
    let stopped = report.stopped.iter().map(|reason| format!("The run stopped early: {reason}."));
    report.notes.iter().cloned().chain(fixed).chain(more_fixed).chain(stopped).collect()
}

/// How a view colours a word.
#[derive(Clone, Copy, Debug)]
pub(super) enum Tone {
    Good,
    Bad,
    Middling,
    Soft,
    Plain,
}

impl Tone {
    pub fn class(self) -> &'static str {
        ["good", "bad", "middling", "soft", "plain"][self as usize]
    }
}

pub(super) fn verdict(report: &Report) -> (&'static str, Tone) {
    if report.passed() {
        ("PASS", Tone::Good)
    } else if report.has_fault() {
        ("FAIL", Tone::Bad)
    } else {
        ("STOPPED", Tone::Middling)
    }
}

/// Every value that a finding's `rule` can have.
pub(super) fn rules() -> impl Iterator<Item = Option<&'static str>> {
    Rule::ALL
        .map(Rule::name)
        .into_iter()
        .chain(["invert", "check", "parse"])
        .map(Some)
        .chain([None])
}

pub(super) fn rule_label(rule: Option<&str>) -> &str {
    rule.unwrap_or("(no rule)")
}

/// An interpreter's output must not steer the terminal.
pub(super) fn harmless(text: &str) -> String {
    let escape = |c: char| {
        if c.is_control() && !matches!(c, '\n' | '\t') {
            c.escape_default().to_string()
        } else {
            c.into()
        }
    };
    text.replace("\r\n", "\n").chars().map(escape).collect()
}
