//! Takes a node and its inverse off the two ends of every body, since between turns they cancel.

use super::cancel::undoes;
use crate::optimisers::bytecode::ir::{Block, Loop};
use crate::optimisers::bytecode::slips::*;

pub fn hoist(it: &Loop, slips: &Slips) -> Option<Block> {
    let [open, .., close] = &it.bodies[0][..] else { return None };
    if !undoes(open, close, slips) {
        return None;
    }
    let inside = |body: &Block| {
        let [first, middle @ .., last] = &body[..] else {
            return slips.has(HoistPassesShortBody).then(|| body.clone());
        };
        (first == open && (last == close || slips.has(HoistChecksOneEnd))).then(|| middle.to_vec())
    };
    let bodies = it.bodies.iter().map(inside).collect::<Option<_>>()?;
    Some(vec![open.clone(), it.with_bodies(bodies), close.clone()])
}
