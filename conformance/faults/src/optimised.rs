//! An interpreter that has an optimiser for the runs that it can compile, and is plain otherwise.

use forno_conformance::{Given, Interpreter, Refusal, Tags};
use forno_spec::{State, Term};

use crate::fault::{Faults, Stop};
use crate::interpreter::Faulty;
use crate::slips::{Design, Slip, Slips};

pub trait Optimiser {
    /// The end of the run, unless this optimiser does not take such a term or such numbers.
    fn run(&mut self, given: Given<'_>, start: &State) -> Option<State>;
}

pub struct Optimised {
    optimiser: Box<dyn Optimiser>,
    plain: Faulty,
}

impl Optimised {
    /// `stop` is how the plain interpreter gives up on an endless run.
    pub fn new(design: &Design, slips: &[&'static Slip], stop: fn(Stop) -> !) -> Optimised {
        Optimised {
            optimiser: (design.build)(Slips::of(slips)),
            plain: Faulty::new(Faults::of(&[]), stop),
        }
    }
}

impl Interpreter for Optimised {
    fn run(&mut self, given: Given<'_>, start: &State) -> Result<State, Refusal> {
        self.optimiser.run(given, start).map_or_else(|| self.plain.run(given, start), Ok)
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
