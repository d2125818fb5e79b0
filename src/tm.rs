//! `forno tm`

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Context, anyhow, bail};
use forno_constructions::{CompileError, Configuration, StepBound};
use forno_oracle::{LimitExceeded, Limits};
use forno_spec::{Stack, State, Term};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serde_json::json;

use crate::flags::engine::Engine;
use crate::flags::limits::{LimitFlags, refusal};
use crate::flags::machine::{CompileFlags, Job};
use crate::input;
use crate::output::outcome::{AtFault, Outcome};
use crate::output::print;

/// Compile a Turing machine to ForNo, or run it that way
#[derive(clap::Args)]
#[command(after_help = "Example:\n  forno tm run examples/machines/sort.txt --bound 3n^2")]
pub struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Print the ForNo program that simulates a machine
    #[command(after_help = "Example:\n  forno tm compile examples/machines/sort.txt --bound 3n^2")]
    Compile {
        #[command(flatten)]
        machine: MachineFlags,
        /// End with the whole tape in rgt, wherever the head stops
        #[arg(long)]
        rewind: bool,
    },
    /// Compile a machine, run the program, and print the last state and the tape
    #[command(
        after_help = "Example:\n  forno tm run examples/machines/sort.txt --bound 3n^2 --input 1010"
    )]
    Run(Run),
}

#[derive(clap::Args)]
struct MachineFlags {
    /// The machine: five-tuple text, turingmachine.io YAML, or one line such as 1RB1LB_1LA1RZ
    file: PathBuf,
    /// The most steps that the machine takes, such as n, 3n^2, 500 or 2n+1; n is max(1, |input|)
    #[arg(long)]
    bound: StepBound,
    #[command(flatten)]
    compile: CompileFlags,
}

#[derive(clap::Args)]
struct Run {
    #[command(flatten)]
    machine: MachineFlags,
    /// Print the result as JSON
    #[arg(long)]
    json: bool,
    /// Also print lft and rgt, and rgt after REMOVE-BLANKS
    #[arg(long)]
    registers: bool,
    /// The evaluator
    #[arg(long, value_enum, default_value_t)]
    engine: Engine,
    #[command(flatten)]
    limits: LimitFlags,
}

impl Args {
    pub fn execute(self) -> Outcome {
        match self.command {
            Command::Compile { machine, rewind } => {
                let listing = machine.load(rewind)?.compiled.listing();
                print(|out| write!(out, "{listing}"))
            }
            Command::Run(run) => run.execute(),
        }
    }
}

impl MachineFlags {
    fn load(&self, rewind: bool) -> anyhow::Result<Job> {
        self.compile.load(&self.file, &self.bound, rewind)
    }
}

impl Run {
    fn execute(self) -> Outcome {
        let job = self.machine.load(false)?;
        let start = job.compiled.start(&job.input).map_err(|error| match error {
            CompileError::UnknownSymbol(_) => anyhow!("{error}; add it to --alphabet"),
            other => other.into(),
        })?;
        // The bound says how long the run is, so only memory need limit it.
        let limits = self.limits.or(match self.engine {
            Engine::Fast => forno_engine::limits_of_memory(job.compiled.simulation(), &start),
            Engine::Oracle => self.engine.limits(),
        });
        let end = self.simulate(&job, &start, limits)?;
        let last = job.compiled.decode(&end).context("the registers hold no configuration")?;
        if !last.halted {
            let (name, bound) = (input::name_of(&self.machine.file), &self.machine.bound);
            bail!(AtFault(format!(
                "{name} has not halted within the bound {bound}: after {} it is in state `{}`",
                counted_steps(last.steps),
                last.state.escape_debug()
            )));
        }
        let mut stacks = Vec::new();
        if self.registers {
            let clean =
                self.engine.evaluate(job.compiled.clean_up(), &end, limits).map_err(refusal)?;
            let (lft, rgt) = ("lft".parse()?, "rgt".parse()?);
            stacks.push(("lft", end.store.get(&lft).clone()));
            stacks.push(("rgt", end.store.get(&rgt).clone()));
            stacks.push(("rgt after REMOVE-BLANKS", clean.store.get(&rgt).clone()));
        }
        let write = if self.json { write_json } else { write_text };
        print(|out| write(&last, &stacks, out))
    }

    fn simulate(&self, job: &Job, start: &State, limits: Limits) -> anyhow::Result<State> {
        // Each step of the bound leaves a value in p, qStart and aStart, so a hopeless run need not
        // start. As printed, only p is certain.
        let values_for_a_step = if job.compiled.options().as_printed { 1 } else { 3 };
        let run = match self.machine.bound.steps(job.input.cells.len()) {
            Some(steps) if steps <= limits.max_values / values_for_a_step => {
                let term = job.compiled.simulation();
                match self.engine {
                    Engine::Fast => run_with_a_bar(term, start, limits, steps),
                    Engine::Oracle => self.engine.evaluate(term, start, limits),
                }
            }
            _ => Err(LimitExceeded::Values(limits.max_values)),
        };
        run.map_err(|limit| {
            const STEPS_FOR_A_HINT: u64 = 1_000_000;
            let direct =
                job.machine.simulate(&job.input, job.compiled.options().tape, STEPS_FOR_A_HINT);
            let hint = if direct.halted {
                format!(", and this machine needs only {}", counted_steps(direct.steps))
            } else {
                String::new()
            };
            anyhow!(
                "{}\nThe program takes every step of the bound, even after the halt{hint}.",
                refusal(limit)
            )
        })
    }
}

/// The bar is hidden unless standard error is a terminal.
fn run_with_a_bar(
    term: &Term,
    start: &State,
    limits: Limits,
    steps: u64,
) -> Result<State, LimitExceeded> {
    let style = ProgressStyle::with_template("{bar:30} {human_pos}/{human_len} steps, {elapsed}");
    let bar = ProgressBar::new(steps)
        .with_style(style.expect("the template is valid"))
        .with_finish(ProgressFinish::AndClear);
    forno_engine::run_with_progress(term, start, limits, &mut |turn, turns| {
        // The main loop has a turn for each step. The loops before it only count out the bound.
        if turns as u64 == steps {
            bar.set_position(turn as u64);
        }
    })
}

fn counted_steps(steps: u64) -> String {
    format!("{steps} step{}", if steps == 1 { "" } else { "s" })
}

type Stacks = [(&'static str, Stack)];

fn write_json(last: &Configuration, stacks: &Stacks, out: &mut dyn Write) -> io::Result<()> {
    let mut result =
        json!({"format": 1, "state": last.state, "tape": last.tape(), "steps": last.steps});
    for (name, stack) in stacks {
        result["registers"][name] = json!(stack.to_vec());
    }
    writeln!(out, "{result}")
}

fn write_text(last: &Configuration, stacks: &Stacks, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "state {}\ntape  {}\nsteps {}", last.state, last.tape(), last.steps)?;
    stacks.iter().try_for_each(|(name, stack)| writeln!(out, "{name} = {stack}"))
}
