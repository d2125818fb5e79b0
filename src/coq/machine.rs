//! `--machine`: the program that `forno tm compile` prints, as claims.

use std::path::PathBuf;

use forno_constructions::StepBound;
use forno_coq_export::Kind;

use super::plan::Plan;
use crate::flags::machine::{CompileFlags, Job};
use crate::input;

#[derive(clap::Args)]
#[command(next_help_heading = "A Turing machine", group(
    clap::ArgGroup::new("about_the_machine")
        .args(["bound", "input", "start", "alphabet", "tape", "as_printed", "rewind"])
        .multiple(true)
        .requires("machine")
))]
pub struct MachineFlags {
    /// Take the claim that the program of `forno tm compile` simulates this machine on all inputs,
    /// in place of the built-in corpus
    #[arg(long, value_name = "FILE", requires = "bound")]
    pub machine: Option<PathBuf>,
    /// The most steps that the machine takes, such as n, 3n^2, 500 or 2n+1; n is max(1, |input|)
    #[arg(long)]
    bound: Option<StepBound>,
    #[command(flatten)]
    compile: CompileFlags,
    /// End with the whole tape in rgt, wherever the head stops
    #[arg(long)]
    rewind: bool,
}

impl MachineFlags {
    pub fn add_to(&self, plan: &mut Plan) -> anyhow::Result<()> {
        let (Some(file), Some(bound)) = (&self.machine, &self.bound) else { return Ok(()) };
        let Job { compiled, input, .. } = self.compile.load(file, bound, self.rewind)?;
        let (name, as_printed) = (input::name_of(file), compiled.options().as_printed);
        let counterexample = as_printed.then(|| compiled.counterexample(&input)).flatten();
        if as_printed && counterexample.is_none() {
            let why = "the theorem does not cover --as-printed, and a search of short inputs found \
                       no counterexample";
            plan.withhold(&name, Kind::Simulation, why.into());
        }
        plan.project.set_machine(&name, compiled, counterexample);
        Ok(())
    }
}
