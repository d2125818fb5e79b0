//! `forno invert`

use std::io::Write;
use std::path::PathBuf;

use crate::input::program::Source;
use crate::output::outcome::Outcome;
use crate::output::{print, say};

/// Print the inverse of a term
#[derive(clap::Args)]
#[command(after_help = "Example:\n  forno invert examples/copy.forno")]
pub struct Args {
    /// The term
    file: PathBuf,
}

impl Args {
    pub fn execute(self) -> Outcome {
        let source = Source::read(&self.file)?;
        if !source.term().meets_proviso_i() {
            say(format_args!(
                "warning: {} breaks proviso (i), so its inverse need not undo it; `forno check` shows where",
                source.input.name
            ));
        }
        print(|out| out.write_all(source.term().inverse().pretty().as_bytes()))
    }
}
