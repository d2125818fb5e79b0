//! Unrolls an innermost loop: wholly over a short constant, or else some turns at a time.

use super::Assumptions;
use crate::optimisers::bytecode::effects::Effects;
use crate::optimisers::bytecode::ir::{Block, Loop, Node, Turns, Value};
use crate::optimisers::bytecode::slips::*;

/// The most nodes that may come of one loop.
const BUDGET: usize = 16;
const LONGEST_STRIDE: usize = 4;

pub fn unroll(it: &Loop, assumptions: &Assumptions, slips: &Slips) -> Option<Block> {
    if Effects::of(it.bodies.iter().flatten()).has_loops() {
        return None;
    }
    match assumptions.constants.get(&it.lead) {
        Some(known) if known.whole => wholly(it, &known.values, slips),
        _ => by_strides(it, slips),
    }
}

fn wholly(it: &Loop, stack: &[Value], slips: &Slips) -> Option<Block> {
    let mut unrolled = Block::new();
    for pick in it.picks(stack) {
        if Effects::of(&unrolled).size > BUDGET {
            return slips.has(UnrollKeepsPartialWork).then_some(unrolled);
        }
        unrolled.extend_from_slice(&it.bodies[pick]);
    }
    Some(unrolled)
}

fn by_strides(it: &Loop, slips: &Slips) -> Option<Block> {
    let [body] = &it.bodies[..] else { return None };
    let stride = BUDGET.checked_div(body.len())?.min(LONGEST_STRIDE);
    if stride < 2 || body.iter().any(|node| node.atom().is_none()) {
        return None;
    }
    let modulus = if slips.has(LeftoversByMask) { stride.next_power_of_two() } else { stride };
    let part = |turns, body| Node::Loop(Loop { lead: it.lead, turns, bodies: vec![body] });
    Some(vec![
        part(Turns::Strides(stride), vec![body.clone(); stride].concat()),
        part(Turns::Leftovers(modulus), body.clone()),
    ])
}
