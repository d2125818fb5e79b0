//! Makes one loop of two neighbours that have the same lead and do not interfere.

use crate::optimisers::bytecode::effects::Effects;
use crate::optimisers::bytecode::ir::{Block, Loop, Node};
use crate::optimisers::bytecode::slips::*;

const LARGEST: usize = 64;

pub fn fuse(mut block: Block, slips: &Slips) -> Block {
    block.dedup_by(|second, first| {
        let (Node::Loop(first), Node::Loop(second)) = (first, second) else { return false };
        fused(first, second, slips).map(|both| *first = both).is_some()
    });
    block
}

fn fused(first: &Loop, second: &Loop, slips: &Slips) -> Option<Loop> {
    // The direction of a loop with one body does not matter.
    let turns = match (first.bodies.len(), second.bodies.len()) {
        (1, _) if !slips.has(FuseKeepsFirstDirection) => second.turns,
        (1, _) | (_, 1) => first.turns,
        _ if slips.has(FuseOpposedDirections) => first.turns,
        _ => (first.turns == second.turns).then_some(first.turns)?,
    };
    let count = first.bodies.len().max(second.bodies.len());
    if first.lead != second.lead || count > LARGEST || interfere(first, second, slips) {
        return None;
    }
    let body = |it: &Loop, index: usize| {
        let is_cut = it.bodies.len() > 1 && slips.has(FusePadsWithSkip);
        it.bodies.get(index).or(it.bodies.last().filter(|_| !is_cut)).cloned().unwrap_or_default()
    };
    let bodies = (0..count).map(|index| [body(first, index), body(second, index)].concat());
    Some(Loop { lead: first.lead, turns, bodies: bodies.collect() })
}

fn interfere(first: &Loop, second: &Loop, slips: &Slips) -> bool {
    let is_seen =
        |node: &&Node| !(matches!(node, Node::Loop(_)) && slips.has(FuseMissesInnerLoops));
    let [ours, theirs] =
        [first, second].map(|it| Effects::of(it.bodies.iter().flatten().filter(is_seen)));
    let collide_in_a_turn = || {
        let mut pairs = first.bodies.iter().zip(&second.bodies);
        pairs.any(|(ours, theirs)| Effects::of(ours).shares_target(&Effects::of(theirs)))
    };
    ours.size + theirs.size > LARGEST
        || ours.feeds(&theirs) && !slips.has(FuseThoughSecondReads)
        || theirs.feeds(&ours) && !slips.has(FuseThoughFirstReads)
        || ours.shares_counter(&theirs) && !slips.has(FuseThoughBothCount)
        || ours.shares_target(&theirs)
            && (!slips.has(FuseComparesBodyByBody) || collide_in_a_turn())
}
