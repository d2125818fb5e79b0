//! Compiles programs, and keeps them for later requests.

use std::collections::HashMap;

use super::backend::Compiled;
use super::ir::Block;
use super::lower::{Image, Job};
use super::passes::{Assumptions, optimise, recognise_macros};
use super::slips::*;

const MOST_KEPT: usize = 64;

#[derive(Default)]
pub struct Programs(HashMap<(Block, Assumptions), Compiled>);

impl Programs {
    pub fn run(&mut self, job: &Job, slips: &Slips) -> Image {
        if self.0.len() >= MOST_KEPT {
            self.0.clear();
        }
        let program = recognise_macros(&job.program, slips);
        let assumptions = Assumptions::of(&program, &job.start, slips);
        let entry = self.0.entry((program, key(assumptions.clone(), slips)));
        let compiled = entry.or_insert_with_key(|(program, _)| {
            Compiled::of(&optimise(program.clone(), &assumptions, slips), slips)
        });
        compiled.run(&job.start, slips)
    }
}

fn key(mut assumptions: Assumptions, slips: &Slips) -> Assumptions {
    assumptions.sound |= slips.has(ProgramKeyOmitsSoundness) && !assumptions.constants.is_empty();
    if slips.has(ProgramKeyOmitsEmptiness) {
        assumptions.empty.clear();
    }
    if slips.has(ProgramKeyOmitsDepth) {
        assumptions.constants.values_mut().for_each(|known| known.whole = false);
    }
    assumptions
}
