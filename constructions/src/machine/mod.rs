//! Turing machines as people write them: stay moves, any number of halting states, missing rules.

mod dead_rules;
mod draft;
mod format;
mod one_line;
mod simulator;
mod snapshot;
mod source;
mod tuples;
mod warnings;
mod yaml;

use std::collections::{BTreeSet, HashMap};

pub use simulator::{Configuration, Tape};
use source::{Place, Source};
use warnings::Warnings;

use crate::{Alphabet, quoted};

/// A deterministic Turing machine with one tape, and the input that its file gives.
#[derive(Clone, Debug)]
pub struct Machine {
    format: Format,
    blank: char,
    /// A state's number is its place here. The start state is first.
    states: Vec<String>,
    numbers: HashMap<String, usize>,
    /// Each rule and its line, by state and symbol read; `None` is the wildcard.
    rules: HashMap<(Option<usize>, Option<char>), (Rule, Place)>,
    input: Input,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Format {
    Tuples,
    Yaml,
    OneLine,
}

/// The right side of a rule. `None` is "no change".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Rule {
    write: Option<char>,
    movement: Move,
    next: Option<usize>,
}

/// Where the head goes after it has written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// One cell to the left.
    Left,
    /// One cell to the right.
    Right,
    /// Nowhere.
    Stay,
}

/// A value of δ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Action {
    pub next: usize,
    pub write: char,
    pub movement: Move,
}

/// The tape at the start.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Input {
    /// The word `w`, which may hold blanks.
    pub cells: Vec<char>,
    /// How many cells lie to the left of the head.
    pub head: usize,
}

/// Why a text is no machine, or no input.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {message}")]
#[non_exhaustive]
pub struct MachineError {
    /// The line at fault, from 1.
    pub line: usize,
    /// The cause.
    pub message: String,
    /// Whether the text passes a limit, and so may yet be a machine.
    pub past_limit: bool,
    /// Whether the fault is in the start state that was asked for, and not in the text.
    #[doc(hidden)]
    pub unknown_start: bool,
}

impl Machine {
    /// Reads five-tuple text, turingmachine.io YAML or the one-line form, whichever the text is.
    pub fn read(text: &str) -> Result<Machine, MachineError> {
        Machine::read_with_warnings(text, None).map(|(machine, _)| machine)
    }

    /// Also gives the warnings, each with its line. `start` replaces the text's own start state.
    #[doc(hidden)]
    pub fn read_with_warnings(
        text: &str,
        start: Option<&str>,
    ) -> Result<(Machine, Vec<String>), MachineError> {
        let (source, mut warnings) = (Source::file(text), Warnings::default());
        let machine = match format::of(&source) {
            Format::Tuples => tuples::read(&source, (start, tuples::START), &mut warnings),
            Format::OneLine => one_line::read(&source, start, &mut warnings),
            Format::Yaml => read_document(&source, start, &mut warnings),
        };
        let machine = machine.map_err(|error| format::foreign(&source).unwrap_or(error))?;
        Ok((machine, warnings.into_lines()))
    }

    /// The input that the file gives, or else the empty one.
    pub fn input(&self) -> &Input {
        &self.input
    }

    /// Reads an input as the machine's format writes it. In five-tuple text a space is a blank, and
    /// `*` stands before the cell under the head.
    pub fn parse_input(&self, word: &str) -> Result<Input, MachineError> {
        match self.format {
            Format::Tuples => Ok(tuples::input(word)),
            Format::Yaml | Format::OneLine => Ok(Input { cells: word.chars().collect(), head: 0 }),
        }
    }

    /// The blank symbol.
    pub fn blank(&self) -> char {
        self.blank
    }

    /// The symbols of the table and of `input`, sorted, without the blank.
    pub fn alphabet(&self, input: &Input) -> Alphabet {
        let table = self.rules.iter().flat_map(|((_, read), (rule, _))| [*read, rule.write]);
        let mut symbols: BTreeSet<char> = table.flatten().collect();
        symbols.extend(&input.cells);
        symbols.into_iter().filter(|&symbol| symbol != self.blank).collect()
    }

    pub(crate) fn states(&self) -> &[String] {
        &self.states
    }

    /// δ(state, read). The machine halts where there is none.
    pub(crate) fn action(&self, state: usize, read: char) -> Option<Action> {
        if self.halts_in(state) {
            return None;
        }
        let by_priority =
            [(Some(state), Some(read)), (Some(state), None), (None, Some(read)), (None, None)];
        let (rule, _) = by_priority.iter().find_map(|left_side| self.rules.get(left_side))?;
        let (next, write) = (rule.next.unwrap_or(state), rule.write.unwrap_or(read));
        Some(Action { next, write, movement: rule.movement })
    }

    /// Whether the name of a state makes it halt, whatever its rules.
    fn halts_in(&self, state: usize) -> bool {
        self.format == Format::Tuples && tuples::is_halting(&self.states[state])
    }
}

/// JSON is YAML too, so what both sites save goes through one parser.
fn read_document(
    source: &Source,
    start: Option<&str>,
    warnings: &mut Warnings,
) -> Result<Machine, MachineError> {
    // Text that is copied from a web page has no-break spaces.
    let source = Source::file(&source.text.replace('\u{A0}', " "));
    let document = yaml::Fields::parse(&source)?;
    match snapshot::read(&document, start, warnings)? {
        Some(machine) => Ok(machine),
        None => yaml::read(&source, &document, start, warnings),
    }
}

/// The one character of `text`.
fn symbol(text: &str) -> Result<char, String> {
    text.parse().map_err(|_| format!("a symbol is one character, which {} is not", quoted(text)))
}
