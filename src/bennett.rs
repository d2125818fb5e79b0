//! `forno bennett`

use crate::flags::functions::{BuildFlags, Definition, FunctionFlags, TestFlags};
use crate::flags::programs::{FILE, OneProgram};
use crate::output::outcome::Outcome;

/// Apply Bennett's trick: print a program that keeps x, puts f(x) in fx, and leaves nothing else
#[derive(clap::Args)]
#[command(after_help = "Example:\n  forno bennett examples/bijections/gray.forno")]
#[command(mut_arg(FILE, |file| file.help("A program or a Turing machine for f")))]
pub struct Args {
    #[command(flatten)]
    program: OneProgram,
    #[command(flatten)]
    function: FunctionFlags,
    #[command(flatten)]
    build: BuildFlags,
    #[command(flatten)]
    test: TestFlags,
}

impl Args {
    pub fn execute(self) -> Outcome {
        let definition = Definition::read(self.program.origin(), self.function.start.as_deref())?;
        let alphabet = self.test.alphabet(&[&definition]);
        let f = definition.function(&self.function, &alphabet)?;
        self.build.deliver(&forno_constructions::bennett(&f, &alphabet), || {
            let failure = "f, as given, is not a function on words";
            let covered = self.test.run(&alphabet, failure, |words| words.total(&f))?;
            Ok(format!("f gives a word for {covered}"))
        })
    }
}
