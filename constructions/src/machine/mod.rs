//! Turing machines as people write them: stay moves, any number of halting states, missing rules.

mod one_line;
mod simulator;
mod tuples;
mod yaml;
mod yaml_tree;

use std::collections::{BTreeSet, HashMap};

pub use simulator::{Configuration, Tape};

use crate::{Alphabet, quoted};

/// The rules of one machine, a list of symbols counting once for each.
const MAX_RULES: usize = 1_000_000;

/// A deterministic Turing machine with one tape, and the input that its file gives.
#[derive(Clone, Debug)]
pub struct Machine {
    format: Format,
    blank: char,
    /// A state's number is its place here. The start state is first.
    states: Vec<String>,
    numbers: HashMap<String, usize>,
    /// Each rule and its line, by state and symbol read; `None` is the wildcard.
    rules: HashMap<(Option<usize>, Option<char>), (Rule, usize)>,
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
}

impl MachineError {
    fn at(line: usize, message: impl Into<String>) -> MachineError {
        MachineError { line, message: message.into(), past_limit: false }
    }

    fn past_limit(line: usize, limit: usize, unit: &str) -> MachineError {
        let message = format!("the machine is past the limit of {limit} {unit}");
        MachineError { line, message, past_limit: true }
    }
}

impl Machine {
    /// Reads five-tuple text, turingmachine.io YAML or the one-line form, whichever the text is.
    pub fn read(text: &str) -> Result<Machine, MachineError> {
        let text = text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n");
        let text = text.replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n");
        let is_yaml =
            text.lines().any(|line| yaml::starts_with_key(line) && !tuples::is_rule(line));
        if is_yaml {
            yaml::read(&text)
        } else if one_line::is_in(&text) && !text.lines().any(tuples::is_rule) {
            one_line::read(&text)
        } else {
            tuples::read(&text)
        }
    }

    /// The input that the file gives, or else the empty one.
    pub fn input(&self) -> &Input {
        &self.input
    }

    /// Reads an input as the machine's format writes it. In five-tuple text a space is a blank, and
    /// `*` stands before the cell under the head.
    pub fn parse_input(&self, word: &str) -> Result<Input, MachineError> {
        match self.format {
            Format::Tuples => tuples::input(word, 1),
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
        if self.format == Format::Tuples && tuples::is_halting(&self.states[state]) {
            return None;
        }
        let by_priority =
            [(Some(state), Some(read)), (Some(state), None), (None, Some(read)), (None, None)];
        let (rule, _) = by_priority.iter().find_map(|left_side| self.rules.get(left_side))?;
        let (next, write) = (rule.next.unwrap_or(state), rule.write.unwrap_or(read));
        Some(Action { next, write, movement: rule.movement })
    }

    fn new(format: Format, blank: char, start: &str) -> Machine {
        let (states, numbers, rules, input) = Default::default();
        let mut machine = Machine { format, blank, states, numbers, rules, input };
        machine.declare(start);
        machine
    }

    /// The number of a state, which is new if the name is.
    fn declare(&mut self, name: &str) -> usize {
        *self.numbers.entry(name.to_owned()).or_insert_with(|| {
            self.states.push(name.to_owned());
            self.states.len() - 1
        })
    }

    fn add_rule(
        &mut self,
        (state, read): (Option<usize>, Option<char>),
        rule: Rule,
        line: usize,
    ) -> Result<(), MachineError> {
        if self.rules.len() == MAX_RULES {
            return Err(MachineError::past_limit(line, MAX_RULES, "rules"));
        }
        let (earlier, earlier_line) = *self.rules.entry((state, read)).or_insert((rule, line));
        if earlier == rule {
            return Ok(());
        }
        let state = quoted(state.map_or("*", |number| &self.states[number]));
        let read = quoted(read.unwrap_or('*'));
        let message = format!(
            "state {state} has another rule for {read} on line {earlier_line}; \
             the machine must be deterministic"
        );
        Err(MachineError::at(line, message))
    }
}

/// The one character of `text`.
fn symbol(text: &str, line: usize) -> Result<char, MachineError> {
    text.parse().map_err(|_| {
        MachineError::at(line, format!("a symbol is one character, which {} is not", quoted(text)))
    })
}
