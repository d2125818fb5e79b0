//! A report for the terminal. The alternate form, `{:#}`, has colour.

use std::fmt::{self, Display, Formatter};

use anstyle::{AnsiColor, Style};

use super::describe::{self, Standing};
use crate::{Finding, Report, Section};

const MOST_SHOWN: usize = 20;
const LABEL_WIDTH: usize = 9;
const BAD: Style = AnsiColor::Red.on_default().bold();
const GOOD: Style = AnsiColor::Green.on_default().bold();
const MIDDLING: Style = AnsiColor::Yellow.on_default();

fn painted(f: &mut Formatter<'_>, style: Style, text: impl Display) -> fmt::Result {
    let style = if f.alternate() { style } else { Style::new() };
    write!(f, "{style}{text}{style:#}")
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

impl Display for Finding {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        painted(f, Style::new().bold(), harmless(&self.title))?;
        writeln!(f)?;
        let indent = format!("\n  {:LABEL_WIDTH$} ", "");
        for (label, text) in describe::rows(self) {
            writeln!(f, "  {label:LABEL_WIDTH$} {}", harmless(&text).replace('\n', &indent))?;
        }
        Ok(())
    }
}

impl Display for Report {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (number, finding) in (1..).zip(&self.findings).take(MOST_SHOWN) {
            painted(f, BAD, format_args!("Finding {number} of {}: ", self.findings.len()))?;
            finding.fmt(f)?;
            writeln!(f)?;
        }
        if self.findings.len() > MOST_SHOWN {
            writeln!(
                f,
                "--json and --html give the other {} findings.\n",
                self.findings.len() - MOST_SHOWN
            )?;
        }
        for remark in describe::remarks(self) {
            writeln!(f, "{}", harmless(&remark))?;
        }
        writeln!(f, "{}: {}", harmless(&self.interpreter), harmless(&self.scope))?;
        for section in Section::ALL {
            let standing = Standing::of(self, section);
            let style = match standing {
                Standing::Conforms | Standing::Passes => GOOD,
                Standing::Fails => BAD,
                _ => MIDDLING,
            };
            let counts = describe::counts(self.sections.get(&section).copied().unwrap_or_default());
            let width = if counts.is_empty() { 0 } else { 18 };
            write!(f, "  {:8}", section.name())?;
            painted(f, style, format_args!("{:width$}", standing.words()))?;
            writeln!(f, "{counts}")?;
        }
        let (style, verdict) = if self.passed() { (GOOD, "PASS") } else { (BAD, "FAIL") };
        painted(f, style, verdict)?;
        writeln!(f, ": {}", describe::counts(self.summary))
    }
}
