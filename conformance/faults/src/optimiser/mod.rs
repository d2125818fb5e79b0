//! An optimising interpreter, and the slips that its author could have made.
//!
//! A request is lowered to the [`ir`], rewritten by the [`passes`] under assumptions about its
//! start state, and run as bytecode by the [`backend`]. With no slip it is right.

mod backend;
mod effects;
mod ir;
mod lower;
mod passes;
mod programs;
mod results;
mod slips;
mod stack;
#[cfg(test)]
mod tests;

use forno_conformance::{Given, Interpreter, Refusal, Tags};
use forno_spec::{State, Term};

use crate::fault::{Faults, Stop};
use crate::interpreter::Faulty;
use lower::Job;
use programs::Programs;
use results::Results;
use slips::Slips;
pub use slips::{SETS, Set, Slip};

pub struct Optimiser {
    slips: Slips,
    /// It has no fault, and takes every request that is not compiled.
    plain: Faulty,
    programs: Programs,
    results: Results,
}

impl Optimiser {
    /// `stop` is how the plain interpreter gives up on an endless run.
    pub fn new(slips: &[&'static Slip], stop: fn(Stop) -> !) -> Optimiser {
        Optimiser {
            slips: Slips::of(slips),
            plain: Faulty::new(Faults::of(&[]), stop),
            programs: Programs::default(),
            results: Results::default(),
        }
    }
}

impl Interpreter for Optimiser {
    fn run(&mut self, given: Given<'_>, start: &State) -> Result<State, Refusal> {
        let Some(job) = Job::of(given.term, start) else { return self.plain.run(given, start) };
        if let Some(end) = self.results.recall(&job, start, &self.slips) {
            return Ok(end);
        }
        let end = job.answer(start, self.programs.run(&job, &self.slips));
        self.results.remember(given.term, job, start, &end, &self.slips);
        Ok(end)
    }

    fn invert(&mut self, given: Given<'_>) -> Result<Term, Refusal> {
        self.plain.invert(given)
    }

    fn check(&mut self, given: Given<'_>) -> Result<bool, Refusal> {
        self.plain.check(given)
    }

    fn parse(&mut self, source: &str, tags: Tags) -> Result<Term, Refusal> {
        self.plain.parse(source, tags)
    }
}
