//! `forno two-way`

use forno_constructions::StepBound;
use forno_spec::Register;

use crate::flags::functions::{BuildFlags, Definition, FunctionFlags, TestFlags};
use crate::flags::programs::{FILE, Programs};
use crate::output::outcome::Outcome;

/// Build R_f of Theorem 4, which takes a word in x to its image in fx with zero garbage
#[derive(clap::Args)]
#[command(after_help = "Example:
  forno two-way examples/bijections/increment.yaml examples/bijections/decrement.yaml --bound 2n+1")]
#[command(mut_arg(FILE, |file| file.help(
    "A program or a Turing machine for f, and then one for its inverse g, unless that is f too"
)))]
pub struct Args {
    #[command(flatten)]
    programs: Programs<2>,
    #[command(flatten)]
    function: FunctionFlags,
    /// --in for g, where it differs
    #[arg(long, value_name = "REGISTER")]
    inverse_in: Option<Register>,
    /// --out for g, where it differs
    #[arg(long, value_name = "REGISTER")]
    inverse_out: Option<Register>,
    /// --bound for g, where it differs
    #[arg(long, value_name = "BOUND")]
    inverse_bound: Option<StepBound>,
    /// --start for g, where it differs
    #[arg(long, value_name = "STATE", allow_hyphen_values = true)]
    inverse_start: Option<String>,
    #[command(flatten)]
    build: BuildFlags,
    #[command(flatten)]
    test: TestFlags,
}

impl Args {
    pub fn execute(self) -> Outcome {
        let (start, inverse_start) =
            (self.function.start.as_deref(), self.inverse_start.as_deref());
        let there = Definition::read(&self.programs[0], start)?;
        // One file can hold both machines, each with a start state of its own.
        let back = self.programs.get(1).or(inverse_start.map(|_| &self.programs[0]));
        let back = back.map(|file| Definition::read(file, inverse_start.or(start))).transpose()?;
        let back = back.as_ref().unwrap_or(&there);
        let alphabet = self.test.alphabet(&[&there, back]);
        let f = there.function(&self.function, &alphabet)?;
        let flags = self.function.except(&self.inverse_in, &self.inverse_out, &self.inverse_bound);
        let g = back.function(&flags, &alphabet)?;
        let listing = forno_constructions::two_way(&f, &g, &alphabet);
        self.build.deliver(&listing, || {
            let (x, fx) = ("x".parse()?, "fx".parse()?);
            let failure = "f and g, as given, are not inverse functions";
            let covered = self.test.run(&alphabet, failure, |words| {
                words.inverses(&f, &g)?;
                words.zero_garbage(listing.term(), &x, &fx)
            })?;
            Ok(format!("R_f and -R_f leave zero garbage on {covered}"))
        })
    }
}
