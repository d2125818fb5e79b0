//! Splits a loop that makes several copies at once into a loop for each, to be done in bulk.

use super::bulk::copy;
use crate::optimisers::bytecode::effects::Effects;
use crate::optimisers::bytecode::ir::{Block, Loop, Node};
use crate::optimisers::bytecode::slips::*;

const MOST_COPIES: usize = 4;

pub fn split(it: &Loop, slips: &Slips) -> Option<Block> {
    let count = it.bodies[0].len();
    let fits =
        |body: &Block| body.len() == count || body.len() > count && slips.has(SplitCutsLongerBody);
    if !(2..=MOST_COPIES).contains(&count) || !it.bodies.iter().all(fits) {
        return None;
    }
    let part = |at: usize| {
        let bodies = it.bodies.iter().map(|body| vec![body[at].clone()]).collect();
        let part = Loop { bodies, ..*it };
        copy(&part, slips).map(|_| Node::Loop(part))
    };
    let parts: Block = (0..count).map(part).collect::<Option<_>>()?;
    let interferes = |at: usize| {
        let (earlier, own) = (Effects::of(&parts[..at]), Effects::of([&parts[at]]));
        earlier.shares_target(&own) && !slips.has(SplitThoughOneTarget)
            || earlier.shares_counter(&own) && !slips.has(SplitThoughBothCount)
    };
    (!(1..count).any(interferes)).then_some(parts)
}
