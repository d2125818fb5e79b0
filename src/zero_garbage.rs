//! `forno zero-garbage`

use std::io::Write;
use std::path::PathBuf;

use crate::flags::functions::{RegisterFlags, TestFlags};
use crate::input::program::Source;
use crate::output::outcome::Outcome;
use crate::output::print;

/// Test on every short word that a program and its inverse leave zero garbage (Definition 1)
#[derive(clap::Args)]
#[command(after_help = "Example:\n  forno zero-garbage examples/bijections/short-reverse.forno")]
pub struct Args {
    /// The program
    file: PathBuf,
    #[command(flatten)]
    registers: RegisterFlags,
    #[command(flatten)]
    test: TestFlags,
}

impl Args {
    pub fn execute(self) -> Outcome {
        let source = Source::read(&self.file)?;
        source.require_program("")?;
        let (input, output) = self.registers.of(&source)?;
        let name = &source.input.name;
        let failure = format!("{name} is no zero-garbage bijection from {input} to {output}");
        let covered = self.test.run(&self.test.alphabet(&[]), &failure, |words| {
            words.zero_garbage(source.term(), &input, &output)
        })?;
        print(|out| writeln!(out, "zero garbage from {input} to {output} and back, on {covered}"))
    }
}
