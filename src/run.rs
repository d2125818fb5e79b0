//! `forno run`

use std::io::{self, Write};
use std::path::PathBuf;

use forno_spec::State;

use crate::flags::engine::Engine;
use crate::flags::limits::{LimitFlags, refusal};
use crate::flags::state::StateFlags;
use crate::output::outcome::Outcome;
use crate::output::print;

/// Run a program and print its final state
#[derive(clap::Args)]
#[command(after_help = "Example:\n  forno run examples/copy.forno --set x=0,1,1")]
pub struct Args {
    /// The program
    file: PathBuf,
    #[command(flatten)]
    start: StateFlags,
    /// The evaluator
    #[arg(long, value_enum, default_value_t)]
    engine: Engine,
    /// Print the state as JSON, which --state reads
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    limits: LimitFlags,
}

impl Args {
    pub fn execute(self) -> Outcome {
        let (term, start) = self.start.load(&self.file)?;
        let limits = self.limits.or(self.engine.limits());
        let end = self.engine.evaluate(&term, &start, limits).map_err(refusal)?;
        let outcome =
            print(|out| if self.json { write_json(&end, out) } else { write_text(&end, out) });
        // The exit frees a large state far faster than its parts can be dropped.
        std::mem::forget((start, end));
        outcome
    }
}

fn write_json(state: &State, out: &mut impl Write) -> io::Result<()> {
    serde_json::to_writer(&mut *out, state)?;
    writeln!(out)
}

fn write_text(state: &State, out: &mut impl Write) -> io::Result<()> {
    for (register, stack) in state.store.in_order() {
        writeln!(out, "{register} = {stack}")?;
    }
    writeln!(out, "counter {}", state.counter)
}
