//! The flags that say how to compile a Turing machine.

use std::path::Path;

use forno_constructions::{Alphabet, Compiled, Input, Machine, Options, StepBound, compile};

use crate::input;
use crate::input::machine::{self, Tape};
use crate::output::say;

#[derive(clap::Args)]
pub struct CompileFlags {
    /// The input, in place of the file's own
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    input: Option<String>,
    /// The start state, in place of the file's own
    #[arg(long, value_name = "STATE", allow_hyphen_values = true)]
    start: Option<String>,
    /// The input symbols, in the order of their codes [default: those of the table and the input]
    #[arg(long, value_name = "SYMBOLS", value_parser = machine::alphabet, allow_hyphen_values = true)]
    alphabet: Option<Alphabet>,
    /// The kind of tape
    #[arg(long, value_enum, default_value_t)]
    tape: Tape,
    /// Leave out the repairs of errata 1 and 2, and be wrong where the paper is
    #[arg(long)]
    as_printed: bool,
}

/// A machine, its input, and its program.
pub struct Job {
    pub machine: Machine,
    pub input: Input,
    pub compiled: Compiled,
}

impl CompileFlags {
    pub fn load(&self, file: &Path, bound: &StepBound, rewind: bool) -> anyhow::Result<Job> {
        let machine = machine::parse(&input::read(file)?, self.start.as_deref())?;
        let input = match &self.input {
            Some(word) => {
                let input = machine.parse_input(word)?;
                if input.cells.len() + 1 < word.chars().count() {
                    say(
                        "warning: --input: the first `*` marks the head, and the others are dropped",
                    );
                }
                input
            }
            None => machine.input().clone(),
        };
        let mut options = Options::new(bound.clone());
        options.alphabet = Some(self.alphabet.clone().unwrap_or_else(|| machine.alphabet(&input)));
        (options.tape, options.head) = (self.tape.into(), input.head);
        (options.as_printed, options.rewind) = (self.as_printed, rewind);
        Ok(Job { compiled: compile(&machine, &options)?, machine, input })
    }
}
