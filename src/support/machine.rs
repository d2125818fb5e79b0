//! Turing machine files, and the flags that describe a machine.

use anyhow::anyhow;
use forno_constructions::{Alphabet, Machine};

use super::input::Input;
use super::outcome::AtFault;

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

/// The machine in a file, or an error that shows the line at fault.
pub fn parse(file: &Input) -> anyhow::Result<Machine> {
    Machine::read(&file.text).map_err(|error| {
        let message = format!("{}: {error}{}", file.name, excerpt(&file.text, error.line));
        if error.past_limit { anyhow!(message) } else { AtFault(message).into() }
    })
}

fn excerpt(text: &str, number: usize) -> String {
    const WIDTH: usize = 100;
    let text = text.replace("\r\n", "\n");
    let mut lines = text.split(['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}']);
    let Some(line) = lines.nth(number - 1).filter(|line| !line.trim().is_empty()) else {
        return String::new();
    };
    let shown = line.chars().take(WIDTH).collect::<String>().replace(char::is_control, " ");
    format!("\n{number:>4} | {shown}")
}
