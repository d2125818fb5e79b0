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

use forno_conformance::Given;
use forno_spec::State;

use crate::optimised::Optimiser;
use crate::slips::{Design, Slips};
use lower::Job;
use programs::Programs;
use results::Results;

pub const DESIGN: Design = Design {
    name: "bytecode",
    sets: slips::SETS,
    build: |slips| {
        Box::new(Bytecode { slips, programs: Programs::default(), results: Results::default() })
    },
};

struct Bytecode {
    slips: Slips,
    programs: Programs,
    results: Results,
}

impl Optimiser for Bytecode {
    fn run(&mut self, given: Given<'_>, start: &State) -> Option<State> {
        let job = Job::of(given.term, start)?;
        if let Some(end) = self.results.recall(&job, start, &self.slips) {
            return Some(end);
        }
        let end = job.answer(start, self.programs.run(&job, &self.slips));
        self.results.remember(given.term, job, start, &end, &self.slips);
        Some(end)
    }
}
