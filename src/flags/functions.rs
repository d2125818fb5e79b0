//! What `bennett`, `two-way` and `zero-garbage` share: functions on words, and tests on every word.

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, anyhow, ensure};
use forno_constructions::{Alphabet, Function, Listing, Machine, StepBound, TestError, WordTest};
use forno_spec::{Register, State, Term};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::engine::Engine;
use super::limits::{LimitFlags, refusal};
use crate::input;
use crate::input::machine::{self, Tape};
use crate::input::program::Source;
use crate::output::outcome::{AtFault, Outcome, Verdict};
use crate::output::{print, say, write_file};

/// A file that is to compute a function.
pub enum Definition {
    Program(Source),
    Machine(String, Machine),
}

#[derive(Clone, clap::Args)]
pub struct RegisterFlags {
    /// The register in which a program finds its argument
    #[arg(long = "in", value_name = "REGISTER", default_value = "x")]
    pub input: Register,
    /// The register in which it leaves its value [default: fx if it has one, or else that of --in]
    #[arg(long = "out", value_name = "REGISTER")]
    pub output: Option<Register>,
}

/// How to take a function from a file.
#[derive(Clone, clap::Args)]
pub struct FunctionFlags {
    #[command(flatten)]
    pub registers: RegisterFlags,
    /// The most steps that a machine takes, such as n, 3n^2, 500 or 2n+1
    #[arg(long)]
    pub bound: Option<StepBound>,
    /// A machine's start state, in place of its file's own
    #[arg(long, value_name = "STATE", allow_hyphen_values = true)]
    pub start: Option<String>,
    /// The kind of a machine's tape
    #[arg(long, value_enum, default_value_t)]
    tape: Tape,
}

#[derive(clap::Args)]
pub struct TestFlags {
    /// The symbols of the words, in the order of their codes [default: those of the machines, or 01]
    #[arg(long, value_name = "SYMBOLS", value_parser = machine::alphabet, allow_hyphen_values = true)]
    alphabet: Option<Alphabet>,
    /// Test every word up to this length [default: 8, or less if that is over 10000 words]
    #[arg(long, value_name = "N")]
    length: Option<usize>,
    /// The evaluator
    #[arg(long, value_enum, default_value_t)]
    engine: Engine,
    #[command(flatten)]
    limits: LimitFlags,
}

#[derive(clap::Args)]
pub struct BuildFlags {
    /// Write the program to this file, not to standard output
    #[arg(short = 'o', long, value_name = "FILE")]
    save: Option<PathBuf>,
    /// Build the program without testing it
    #[arg(long, conflicts_with = "length")]
    no_test: bool,
}

impl Definition {
    /// Reads a program or a machine, whichever the file holds.
    pub fn read(path: &Path, start: Option<&str>) -> anyhow::Result<Definition> {
        let file = input::read(path)?;
        let is_program = path.extension().is_some_and(|extension| extension == "forno")
            || forno_spec::parse(&file.text).is_ok();
        if !is_program {
            match machine::parse(&file, start) {
                Ok(machine) => return Ok(Definition::Machine(file.name, machine)),
                // A program with a slip in it deserves the message of the right reader.
                Err(_) if file.text.contains("PUSH[") || file.text.contains("POP[") => {}
                Err(error) => return Err(error),
            }
        }
        let source = Source::parse(file)?;
        source.require_program("")?;
        Ok(Definition::Program(source))
    }

    pub fn function(&self, flags: &FunctionFlags, alphabet: &Alphabet) -> anyhow::Result<Function> {
        match self {
            Definition::Program(source) => {
                let (input, output) = flags.registers.of(source)?;
                Ok(Function::from_program(source.term().clone(), input, output))
            }
            Definition::Machine(name, machine) => {
                let bound = flags.bound.clone();
                let bound =
                    bound.with_context(|| format!("{name} is a machine, so give --bound"))?;
                Function::from_machine(machine, bound, flags.tape.into(), alphabet)
                    .with_context(|| format!("cannot compile {name}"))
            }
        }
    }
}

impl RegisterFlags {
    /// The input and output registers of a program.
    pub fn of(&self, source: &Source) -> anyhow::Result<(Register, Register)> {
        let (mentioned, fx) = (source.term().registers(), "fx".parse()?);
        let usual_output = if mentioned.contains(&fx) { &fx } else { &self.input };
        let output = self.output.as_ref().unwrap_or(usual_output);
        // With a misspelt register any program would pass for the identity.
        for (x, flag) in [(&self.input, "--in"), (output, "--out")] {
            ensure!(
                mentioned.is_empty() || mentioned.contains(x),
                "{} has no register `{x}`; name the right one with {flag}",
                source.input.name
            );
        }
        Ok((self.input.clone(), output.clone()))
    }
}

impl TestFlags {
    pub fn alphabet(&self, definitions: &[&Definition]) -> Alphabet {
        if let Some(alphabet) = &self.alphabet {
            return alphabet.clone();
        }
        let mut symbols = Vec::new();
        for definition in definitions {
            if let Definition::Machine(_, machine) = definition {
                symbols.extend(machine.alphabet(machine.input()).symbols());
            }
        }
        symbols.sort_unstable();
        if symbols.is_empty() { "01".chars().collect() } else { symbols.into_iter().collect() }
    }

    /// Runs a test, and says which words it covered. A counterexample comes after `failure`.
    pub fn run(
        &self,
        alphabet: &Alphabet,
        failure: &str,
        test: impl FnOnce(&WordTest<'_>) -> Result<(), TestError>,
    ) -> anyhow::Result<String> {
        let limits = self.limits.or(self.engine.limits());
        let progress = ProgressBar::new_spinner()
            .with_style(ProgressStyle::with_template("testing: {pos} runs in {elapsed}")?)
            .with_finish(ProgressFinish::AndClear);
        let evaluate = |term: &Term, start: &State| {
            progress.inc(1);
            self.engine.evaluate(term, start, limits)
        };
        let outcome = WordTest::new(alphabet, self.length, &evaluate)
            .and_then(|words| test(&words).map(|()| (words.length(), words.words())));
        let (length, words) = outcome.map_err(|error| match error {
            TestError::Counterexample { .. } => {
                let hint = if self.alphabet.is_some() { "" } else { "; --alphabet gives others" };
                AtFault(format!("{failure}\n{error}\nThe symbols are {alphabet}{hint}.")).into()
            }
            TestError::Limit(limit) => refusal(limit),
            other => anyhow!("{other}; lower --length"),
        })?;
        Ok(format!("every word over {alphabet} up to length {length} ({words} in all)"))
    }
}

impl BuildFlags {
    /// Writes the program once `test` has passed, and says what the test found.
    pub fn deliver(
        &self,
        listing: &Listing,
        test: impl FnOnce() -> anyhow::Result<String>,
    ) -> Outcome {
        let commands = listing.term().commands().count();
        let limit = forno_spec::limits::MAX_COMMANDS;
        ensure!(commands <= limit, "the program is past the limit of {limit} commands");
        if !self.no_test {
            say(test()?);
        }
        match self.save.as_deref().filter(|path| !input::is_stdin(path)) {
            Some(path) => write_file(path, listing.to_string()).map(|()| Verdict::Success),
            None => print(|out| write!(out, "{listing}")),
        }
    }
}
