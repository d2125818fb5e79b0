//! `forno equivalent`

mod states;

use std::io::Write;

use anyhow::{bail, ensure};
use forno_constructions::StepBound;
use forno_spec::Register;

use crate::flags::functions::{Definition, FunctionFlags, TestFlags};
use crate::flags::programs::{FILE, Programs};
use crate::input::{self, origin::Origin};
use crate::output::outcome::{AtFault, Outcome, Verdict};
use crate::output::{print, print_verdict};

/// Look for a state from which two programs end differently, or a word that they map differently
#[derive(clap::Args)]
#[command(
    after_help = "With --in, --out or a Turing machine it compares functions on words, and ignores garbage.
Otherwise it compares whole states.

Examples:
  forno equivalent examples/copy.forno -e 'NORMAL x {FOR x {PUSH[0] y} {PUSH[1] y}}'
  forno equivalent examples/bijections/reverse.forno examples/bijections/short-reverse.forno --in x --out fx"
)]
#[command(mut_arg(FILE, |file| file.help("Two programs or Turing machines")))]
#[command(mut_arg("max_steps", |flag| flag.help(
    "The most steps in a run [default: on states 100000 and 10 for each command; on words as for `forno run`]"
)))]
pub struct Args {
    #[command(flatten)]
    programs: Programs<2>,
    #[command(flatten)]
    search: states::SearchFlags,
    #[command(flatten)]
    function: FunctionFlags,
    /// --in for the second, where it differs
    #[arg(long, value_name = "REGISTER")]
    second_in: Option<Register>,
    /// --out for the second, where it differs
    #[arg(long, value_name = "REGISTER")]
    second_out: Option<Register>,
    /// --bound for the second, where it differs
    #[arg(long, value_name = "BOUND")]
    second_bound: Option<StepBound>,
    /// --start for the second, where it differs
    #[arg(long, value_name = "STATE", allow_hyphen_values = true)]
    second_start: Option<String>,
    #[command(flatten)]
    test: TestFlags,
}

impl Args {
    pub fn execute(self) -> Outcome {
        let [first, second] = &self.programs[..] else {
            bail!("one program is given; give a second FILE or -e TEXT to compare it with");
        };
        let from_stdin =
            [first, second].map(|it| matches!(it, Origin::File(path) if input::is_stdin(path)));
        ensure!(from_stdin != [true; 2], "only one of the two can come from standard input");
        let second_flags = FunctionFlags {
            start: self.second_start.clone().or(self.function.start.clone()),
            ..self.function.except(&self.second_in, &self.second_out, &self.second_bound)
        };
        let first = Definition::read(first, self.function.start.as_deref())?;
        let second = Definition::read(second, second_flags.start.as_deref())?;
        let registers = &second_flags.registers;
        match (&first, &second) {
            (Definition::Program(first), Definition::Program(second))
                if registers.input.is_none() && registers.output.is_none() =>
            {
                ensure!(
                    !self.test.chooses_words()
                        && second_flags.bound.is_none()
                        && second_flags.start.is_none(),
                    "--alphabet, --length, --bound and --start are for functions on words; \
                     give --in and --out to compare the programs as such"
                );
                self.search.compare([first, second], &self.test)
            }
            _ => self.compare_on_words(&first, &second, &second_flags),
        }
    }

    fn compare_on_words(
        &self,
        first: &Definition,
        second: &Definition,
        second_flags: &FunctionFlags,
    ) -> Outcome {
        ensure!(
            !self.search.is_given(),
            "--seed and --cases are for comparing states; on words, --length says how far to look"
        );
        let alphabet = self.test.alphabet(&[first, second]);
        let f = first.function(&self.function, &alphabet)?;
        let g = second.function(second_flags, &alphabet)?;
        let (a, b) = (first.name(), second.name());
        let failure = format!("{a} and {b} do not compute the same function on words");
        match self.test.run(&alphabet, &failure, |words| words.same([(a, &f), (b, &g)])) {
            Ok(covered) => print(|out| writeln!(out, "{a} and {b} agree on {covered}")),
            // Here the counterexample is the result, so it goes to standard output.
            Err(error) => {
                let found: AtFault = error.downcast()?;
                print_verdict(Verdict::Failure, |out| writeln!(out, "{found}"))
            }
        }
    }
}
