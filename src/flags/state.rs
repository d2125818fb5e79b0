//! The flags that say what to run, and from which state.

use std::path::PathBuf;

use anyhow::Context;
use forno_spec::{Nat, Register, Stack, State, Term};

use crate::input;
use crate::input::origin::Origin;
use crate::input::program::Source;
use crate::input::spelling::note_unnamed;

#[derive(clap::Args)]
pub struct StateFlags {
    /// The start state, as JSON: {"store": {"x": [0, 1]}, "counter": 0}
    #[arg(long, value_name = "FILE")]
    state: Option<PathBuf>,
    /// A register's stack, top first, over what --state gives; may be repeated
    #[arg(long, value_name = "x=0,1", value_parser = assignment)]
    set: Vec<(Register, Stack)>,
    /// The start counter, over what --state gives
    #[arg(long, value_name = "N")]
    counter: Option<Nat>,
    /// Take the inverse of the program
    #[arg(long)]
    reverse: bool,
    /// Admit any raw term, not only programs
    #[arg(long)]
    raw: bool,
}

/// What to run.
pub struct Run {
    pub source: Source,
    /// The source's term, or its inverse if `is_reversed`.
    pub term: Term,
    pub is_reversed: bool,
    pub start: State,
}

impl StateFlags {
    pub fn load(&self, program: &Origin) -> anyhow::Result<Run> {
        let source = Source::read(program)?;
        if !self.raw {
            source.require_program("--raw admits any raw term")?;
        }
        let term = if self.reverse { source.term().inverse() } else { source.term().clone() };
        note_unnamed(&source, self.set.iter().map(|(register, _)| register));
        Ok(Run { source, term, is_reversed: self.reverse, start: self.start()? })
    }

    fn start(&self) -> anyhow::Result<State> {
        let mut state = match &self.state {
            Some(path) => {
                let file = input::read(path)?;
                forno_spec::state_from_file(&file.text)
                    .with_context(|| format!("{} is not a state", file.name))?
            }
            None => State::default(),
        };
        for (register, stack) in &self.set {
            state = state.with(register, stack.clone());
        }
        Ok(State { counter: self.counter.clone().unwrap_or(state.counter), ..state })
    }
}

/// `x=0,1`, or `x = [0, 1]` as `forno run` prints it.
fn assignment(text: &str) -> anyhow::Result<(Register, Stack)> {
    let (name, values) =
        text.split_once('=').context("expected a register, `=` and values, such as x=0,1")?;
    let values = values.trim();
    let values =
        values.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(values).trim();
    let stack = match values {
        "" => Stack::EMPTY,
        _ => {
            values.split(',').map(|value| value.trim().parse::<Nat>()).collect::<Result<_, _>>()?
        }
    };
    Ok((name.trim().parse()?, stack))
}
