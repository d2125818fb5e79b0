//! A plain tree-walking interpreter, with the slips of a first draft as switches.

mod check;
mod invert;
mod lexer;
mod parser;
mod run;
mod slips;
mod switches;
#[cfg(test)]
mod tests;
mod widths;

use forno_conformance::{Given, Interpreter, Refusal, Tags};
use forno_spec::{State, Term};

use crate::fault::Stop;
use crate::slips::{Set, Slip};
use switches::Switches;

/// A slip's `kind` lists the rules that a right finding may blame, with `none` for no rule.
pub const SETS: &[Set] = slips::SETS;

/// With no slip it is right.
pub struct Draft {
    slips: Switches,
}

impl Draft {
    pub fn new(slips: &[&'static Slip], stop: fn(Stop) -> !) -> Draft {
        Draft { slips: Switches::new(slips, stop) }
    }
}

impl Interpreter for Draft {
    fn run(&mut self, given: Given<'_>, start: &State) -> Result<State, Refusal> {
        run::run(&self.slips, &parser::parse(&self.slips, given.source)?, start)
    }

    fn invert(&mut self, given: Given<'_>) -> Result<Term, Refusal> {
        Ok(invert::invert(&self.slips, &parser::parse(&self.slips, given.source)?))
    }

    fn check(&mut self, given: Given<'_>) -> Result<bool, Refusal> {
        Ok(check::is_program(&self.slips, &parser::parse(&self.slips, given.source)?))
    }

    fn parse(&mut self, source: &str, _tags: Tags) -> Result<Term, Refusal> {
        parser::parse(&self.slips, source)
    }
}
