//! What a command gives back: standard output, standard error, files, and its exit status.

mod file;
pub mod live;
pub mod outcome;
mod start_flags;

use std::fmt::Display;
use std::io::{self, BufWriter, StdoutLock, Write};

use anyhow::Context;

pub use file::{plain_file, write_file};
use outcome::{Outcome, Verdict, is_closed_pipe};
pub use start_flags::start_flags;

/// Prints a message on standard error. Unlike `eprintln!` it survives a closed pipe.
pub fn say(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// Prints a result on standard output.
pub fn print(
    result: impl FnOnce(&mut BufWriter<StdoutLock<'static>>) -> io::Result<()>,
) -> Outcome {
    print_verdict(Verdict::Success, result)
}

/// Prints a result whose verdict stands even if nobody reads on.
pub fn print_verdict(
    verdict: Verdict,
    result: impl FnOnce(&mut BufWriter<StdoutLock<'static>>) -> io::Result<()>,
) -> Outcome {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match result(&mut out).and_then(|()| out.flush()) {
        Err(error) if !is_closed_pipe(&error) => {
            Err(error).context("cannot write to standard output")
        }
        _ => Ok(verdict),
    }
}

/// Whether standard output is a terminal that may have colour. It respects `NO_COLOR`.
pub fn wants_colour() -> bool {
    anstream::AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never
}
