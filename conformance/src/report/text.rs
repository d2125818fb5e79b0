//! A report for the terminal. The alternate form, `{:#}`, has colour.

use std::fmt::{self, Display, Formatter};

use anstyle::{AnsiColor, Style};

use super::describe;
use super::standing::{self, Standing, Tone, harmless};
use super::{Finding, Report};
use crate::corpus::Section;

const MOST_SHOWN: usize = 20;
const LABEL_WIDTH: usize = 9;
const SECOND_OPINION: &str = "To have Coq confirm the findings, save the report with --json and run `forno coq check --report FILE`.";

fn style(tone: Tone) -> Style {
    match tone {
        Tone::Good => AnsiColor::Green.on_default().bold(),
        Tone::Bad => AnsiColor::Red.on_default().bold(),
        Tone::Middling => AnsiColor::Yellow.on_default(),
        Tone::Soft => Style::new().dimmed(),
        Tone::Plain => Style::new(),
    }
}

fn painted(f: &mut Formatter<'_>, style: Style, text: impl Display) -> fmt::Result {
    let style = if f.alternate() { style } else { Style::new() };
    write!(f, "{style}{text}{style:#}")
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
            painted(
                f,
                style(Tone::Bad),
                format_args!("Finding {number} of {}: ", self.findings.len()),
            )?;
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
        if !self.findings.is_empty() {
            writeln!(f, "{SECOND_OPINION}")?;
        }
        for remark in standing::remarks(self) {
            writeln!(f, "{}", harmless(&remark))?;
        }
        writeln!(f, "{}: {}", harmless(&self.interpreter), harmless(&self.scope))?;
        for section in Section::ALL {
            let standing = Standing::of(self, section);
            let counts = standing::counts(self.sections.get(&section).copied().unwrap_or_default());
            let width = if counts.is_empty() { 0 } else { 18 + 2 * usize::from(self.reverse) };
            write!(f, "  {:8}", section.name())?;
            painted(f, style(standing.tone()), format_args!("{:width$}", standing.words()))?;
            writeln!(f, "{counts}")?;
        }
        let (verdict, tone) = standing::verdict(self);
        painted(f, style(tone), verdict)?;
        writeln!(f, ": {}", standing::counts(self.summary))
    }
}
