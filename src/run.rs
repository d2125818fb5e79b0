//! `forno run`

mod places;
mod trace;
mod unsound;
mod wording;

use std::io::{self, Write};

use forno_spec::State;

use crate::flags::engine::Engine;
use crate::flags::limits::{LimitFlags, refusal};
use crate::flags::programs::OneProgram;
use crate::flags::state::{Run, StateFlags};
use crate::output::outcome::Outcome;
use crate::output::{print, say};

/// Run a program and print its final state
#[derive(clap::Args)]
#[command(after_help = "Examples:
  forno run examples/copy.forno --set x=0,1,1
  forno run -e 'PUSH[1] x; POP[0] x' --trace")]
pub struct Args {
    #[command(flatten)]
    program: OneProgram,
    #[command(flatten)]
    start: StateFlags,
    /// The evaluator
    #[arg(long, value_enum, default_value_t)]
    engine: Engine,
    /// Print the state as JSON, which --state reads
    #[arg(long)]
    json: bool,
    /// First print each push and pop as it happens; with --json, as an object a line
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    limits: LimitFlags,
}

impl Args {
    pub fn execute(self) -> Outcome {
        let run = self.start.load(self.program.origin())?;
        let end = self.evaluate(&run)?;
        let verdict =
            print(|out| if self.json { write_json(&end, out) } else { write_text(&end, out) })?;
        if run.start.counter.is_zero() && !end.counter.is_zero() {
            // The search for the place builds this state again.
            drop(end);
            unsound::note(&run).into_iter().for_each(say);
        } else {
            // The exit frees a large state far faster than its parts can be dropped.
            std::mem::forget((run, end));
        }
        Ok(verdict)
    }

    fn evaluate(&self, run: &Run) -> anyhow::Result<State> {
        if self.trace {
            let end = trace::print(run, self.limits.or(Engine::Fast.limits()), self.json)?;
            if self.engine == Engine::Fast {
                return Ok(end);
            }
        }
        let limits = self.limits.or(self.engine.limits());
        self.engine.evaluate(&run.term, &run.start, limits).map_err(refusal)
    }
}

fn write_json(state: &State, out: &mut impl Write) -> io::Result<()> {
    forno_spec::write_state(state, out)?;
    writeln!(out)
}

fn write_text(state: &State, out: &mut impl Write) -> io::Result<()> {
    for (register, stack) in state.store.in_order() {
        writeln!(out, "{register} = {stack}")?;
    }
    writeln!(out, "counter {}", state.counter)
}
