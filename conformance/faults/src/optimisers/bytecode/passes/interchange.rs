//! Moves a loop with one body inside the loop that is that body, where it may be done in bulk.

use crate::optimisers::bytecode::effects::Effects;
use crate::optimisers::bytecode::ir::{Block, Loop, Node};
use crate::optimisers::bytecode::slips::*;

const MOST_BODIES: usize = 8;

pub fn interchange(outer: &Loop, slips: &Slips) -> Option<Block> {
    let [body] = &outer.bodies[..] else { return None };
    let [Node::Loop(inner)] = &body[..] else { return None };
    if !(2..=MOST_BODIES).contains(&inner.bodies.len()) {
        return None;
    }
    let mut effects: Vec<_> = inner.bodies.iter().map(Effects::of).collect();
    if slips.has(InterchangeIgnoresCounter) {
        effects.iter_mut().for_each(|it| it.uses_counter = false);
    }
    if slips.has(InterchangeIgnoresReads) {
        effects.iter_mut().for_each(|it| it.tests.clear());
    }
    let reach = if slips.has(InterchangeChecksNeighbours) { 1 } else { MOST_BODIES };
    let commute = effects.iter().enumerate().all(|(at, one)| {
        effects[at + 1..].iter().take(reach).all(|other| one.commutes(other, slips))
    });
    let repeated = |body: &Block| vec![outer.with_bodies(vec![body.clone()])];
    commute.then(|| vec![inner.with_bodies(inner.bodies.iter().map(repeated).collect())])
}
