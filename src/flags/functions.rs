//! What `bennett`, `two-way`, `zero-garbage` and `equivalent` share: functions on words, and their tests.

use std::cell::Cell;
use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context, anyhow, ensure};
use forno_constructions::{Alphabet, Function, Listing, Machine, StepBound, TestError, WordTest};
use forno_spec::{Register, State, Term};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::engine::Engine;
use super::limits::{LimitFlags, refusal};
use crate::input;
use crate::input::machine::{self, Tape};
use crate::input::origin::Origin;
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
    /// The register in which a program finds its argument [default: x]
    #[arg(long = "in", value_name = "REGISTER")]
    pub input: Option<Register>,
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
    pub tape: Tape,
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
    pub engine: Engine,
    #[command(flatten)]
    pub limits: LimitFlags,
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
    /// Reads a program or a machine, whichever the file holds. The text of `-e` is a program.
    pub fn read(origin: &Origin, start: Option<&str>) -> anyhow::Result<Definition> {
        let file = origin.read()?;
        let is_program = matches!(origin, Origin::Text { .. })
            || origin.path().and_then(|path| path.extension()).is_some_and(|it| it == "forno")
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

    pub fn name(&self) -> &str {
        match self {
            Definition::Program(source) => &source.input.name,
            Definition::Machine(name, _) => name,
        }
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
        let input = self.input.clone().unwrap_or("x".parse()?);
        let usual_output = if mentioned.contains(&fx) { &fx } else { &input };
        let output = self.output.as_ref().unwrap_or(usual_output);
        // With a misspelt register any program would pass for the identity.
        for (x, flag) in [(&input, "--in"), (output, "--out")] {
            ensure!(
                mentioned.is_empty() || mentioned.contains(x),
                "{} has no register `{x}`; name the right one with {flag}",
                source.input.name
            );
        }
        Ok((input.clone(), output.clone()))
    }
}

impl FunctionFlags {
    /// The flags for a second function, which has its own where they are given.
    pub fn except(
        &self,
        input: &Option<Register>,
        output: &Option<Register>,
        bound: &Option<StepBound>,
    ) -> FunctionFlags {
        let mut flags = self.clone();
        flags.registers.input = input.clone().or(flags.registers.input);
        flags.registers.output = output.clone().or(flags.registers.output);
        flags.bound = bound.clone().or(flags.bound);
        flags
    }
}

pub fn progress_of_runs() -> anyhow::Result<ProgressBar> {
    let style = ProgressStyle::with_template("testing: {pos} runs in {elapsed}")?;
    Ok(ProgressBar::new_spinner().with_style(style).with_finish(ProgressFinish::AndClear))
}

impl TestFlags {
    pub fn chooses_words(&self) -> bool {
        self.alphabet.is_some() || self.length.is_some()
    }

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
        self.run_with_advice(alphabet, failure, test, |_, _| String::new())
    }

    /// Also ends a counterexample with `advice` on the last run, which is the one that failed.
    pub fn run_with_advice(
        &self,
        alphabet: &Alphabet,
        failure: &str,
        test: impl FnOnce(&WordTest<'_>) -> Result<(), TestError>,
        advice: impl FnOnce(&Term, &State) -> String,
    ) -> anyhow::Result<String> {
        let limits = self.limits.or(self.engine.limits());
        let last_run = Cell::new(None);
        let progress = progress_of_runs()?;
        let evaluate = |term: &Term, start: &State| {
            progress.inc(1);
            last_run.set(Some((term.clone(), start.clone())));
            self.engine.evaluate(term, start, limits)
        };
        let outcome = WordTest::new(alphabet, self.length, &evaluate)
            .and_then(|words| test(&words).map(|()| (words.length(), words.words())));
        let (length, words) = outcome.map_err(|error| match error {
            TestError::Counterexample { .. } => {
                let hint = if self.alphabet.is_some() { "" } else { "; --alphabet gives others" };
                let advice = last_run.take().map(|(term, start)| advice(&term, &start));
                let symbols = format!("The symbols are {alphabet}{hint}.");
                AtFault(format!("{failure}\n{error}\n{symbols}{}", advice.unwrap_or_default()))
                    .into()
            }
            TestError::Limit(limit) => refusal(limit),
            other => anyhow!("{other}; lower --length"),
        })?;
        Ok(format!("every word over {alphabet} up to length {length} ({words} in all)"))
    }

    /// The flags with which `forno run` evaluates as this test does, each after a space.
    pub fn for_run(&self) -> String {
        let usual = self.engine.limits();
        let limits = self.limits.or(usual);
        let mut flags = String::new();
        if self.engine == Engine::Oracle {
            flags += " --engine oracle";
        }
        if limits.max_steps != usual.max_steps {
            flags += &format!(" --max-steps {}", limits.max_steps);
        }
        if limits.max_values != usual.max_values {
            flags += &format!(" --max-values {}", limits.max_values);
        }
        flags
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
