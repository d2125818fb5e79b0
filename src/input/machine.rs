//! Turing machine files, and the flags that describe a machine.

use annotate_snippets::AnnotationKind;
use anyhow::anyhow;
use forno_constructions::{Alphabet, Machine};

use super::Input;
use super::excerpt::marked_line;
use crate::output::outcome::AtFault;
use crate::output::say;

#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub enum Tape {
    /// Blanks without end on both sides
    #[default]
    TwoWay,
    /// The paper's tape: a left move on the leftmost cell stays there
    SemiInfinite,
}

impl From<Tape> for forno_constructions::Tape {
    fn from(tape: Tape) -> Self {
        match tape {
            Tape::TwoWay => Self::TwoWay,
            Tape::SemiInfinite => Self::SemiInfinite,
        }
    }
}

/// The value of `--alphabet`: each character is a symbol.
pub fn alphabet(symbols: &str) -> anyhow::Result<Alphabet> {
    anyhow::ensure!(!symbols.is_empty(), "an alphabet has a symbol at least, as in `01`");
    Ok(symbols.chars().collect())
}

/// The machine in a file, or an error that shows the line at fault. Warnings go to standard error.
pub fn parse(file: &Input, start: Option<&str>) -> anyhow::Result<Machine> {
    let (machine, warnings) = Machine::read_with_warnings(&file.text, start).map_err(|error| {
        if error.unknown_start {
            return anyhow!("cannot start {}: {}", file.name, error.message);
        }
        let message = format!("{}: {error}{}", file.name, excerpt(&file.text, error.line));
        if error.past_limit { anyhow!(message) } else { AtFault(message).into() }
    })?;
    for warning in warnings {
        say(format_args!("warning: {}: {warning}", file.name));
    }
    Ok(machine)
}

fn excerpt(text: &str, number: usize) -> String {
    let text = text.replace("\r\n", "\n");
    let mut lines = text.split(['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}']);
    let Some(line) = lines.nth(number - 1).filter(|line| !line.trim().is_empty()) else {
        return String::new();
    };
    let line = line[..line.floor_char_boundary(100)].trim_end();
    let span = line.len() - line.trim_start().len()..line.len();
    format!("\n{}", marked_line(line, number, span, AnnotationKind::Primary, ""))
}
