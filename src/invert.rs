//! `forno invert`

use std::io::Write;

use crate::flags::programs::{FILE, OneProgram};
use crate::input::program::Source;
use crate::output::outcome::Outcome;
use crate::output::{print, say};

/// Print the inverse of a term
#[derive(clap::Args)]
#[command(after_help = "Example:\n  forno invert examples/copy.forno")]
#[command(mut_arg(FILE, |file| file.help("The term")))]
pub struct Args {
    #[command(flatten)]
    program: OneProgram,
}

impl Args {
    pub fn execute(self) -> Outcome {
        let source = Source::read(self.program.origin())?;
        if !source.term().meets_proviso_i() {
            say(format_args!(
                "warning: {} breaks proviso (i), so its inverse need not undo it; `forno check` shows where",
                source.input.name
            ));
        }
        print(|out| out.write_all(source.term().inverse().pretty().as_bytes()))
    }
}
