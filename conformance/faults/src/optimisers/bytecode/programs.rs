//! Compiles programs, and keeps them for later requests.

use std::collections::HashMap;
use std::iter::once;
use std::mem::take;

use super::backend::Compiled;
use super::ir::{Block, Node, Turns};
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
        let mut shape = program.clone();
        if slips.has(ProgramKeyOmitsDirection) {
            erase_directions(&mut shape);
        }
        if slips.has(ProgramKeyOmitsBraces) {
            shape = flattened(shape);
        }
        let entry = self.0.entry((shape, key(assumptions.clone(), slips)));
        let compiled =
            entry.or_insert_with(|| Compiled::of(&optimise(program, &assumptions, slips), slips));
        compiled.run(&job.start, slips)
    }
}

fn erase_directions(block: &mut Block) {
    for node in block {
        if let Node::Loop(it) = node {
            it.turns = Turns::Down;
        }
        node.blocks_mut().iter_mut().for_each(erase_directions);
    }
}

fn flattened(block: Block) -> Block {
    let flatten = |mut node: Node| {
        let inner: Block = node.blocks_mut().iter_mut().map(take).flat_map(flattened).collect();
        once(node).chain(inner)
    };
    block.into_iter().flat_map(flatten).collect()
}

fn key(mut assumptions: Assumptions, slips: &Slips) -> Assumptions {
    assumptions.sound |= slips.has(ProgramKeyOmitsSoundness) && !assumptions.constants.is_empty();
    if slips.has(ProgramKeyOmitsEmptiness) {
        assumptions.empty.clear();
    }
    if slips.has(ProgramKeyOmitsDepth) {
        assumptions.constants.values_mut().for_each(|known| known.whole = false);
    }
    if slips.has(ProgramKeyOmitsLowerValues) {
        let constants = assumptions.constants.values_mut();
        constants.flat_map(|known| known.values.iter_mut().rev().skip(1)).for_each(|n| *n = 0);
    }
    assumptions
}
