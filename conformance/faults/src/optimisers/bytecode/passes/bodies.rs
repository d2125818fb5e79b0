//! Removes bodies that repeat the one before at the end of a list, and blocks that do nothing.

use crate::optimisers::bytecode::ir::{Block, Node};
use crate::optimisers::bytecode::slips::*;

pub fn prune(mut block: Block, slips: &Slips) -> Block {
    block.retain_mut(|node| match node {
        Node::If(_, _, body) => !body.is_empty(),
        Node::Loop(it) => {
            shorten(&mut it.bodies, slips);
            let ends = [&it.bodies[0], &it.bodies[it.bodies.len() - 1]];
            let looks_dead = slips.has(DeadLoopByItsEnds) && ends.iter().all(|end| end.is_empty());
            !(looks_dead || it.bodies.iter().all(Vec::is_empty))
        }
        _ => true,
    });
    block
}

fn shorten(bodies: &mut Vec<Block>, slips: &Slips) {
    let before = bodies.len();
    while matches!(&bodies[..], [.., one, other] if same(one, other, slips)) {
        bodies.pop();
    }
    if slips.has(TrailingSkipsAllDropped) && (2..before).contains(&bodies.len()) {
        bodies.pop_if(|last| last.is_empty());
    }
    if slips.has(EqualBodiesMergedAnywhere) {
        bodies.dedup();
    }
}

fn same(one: &[Node], other: &[Node], slips: &Slips) -> bool {
    let may_differ = slips.has(BodiesEqualByPrefix) && !one.is_empty() && !other.is_empty();
    (one.len() == other.len() || may_differ)
        && one.iter().zip(other).all(|pair| match pair {
            (Node::Loop(one), Node::Loop(other)) if slips.has(BodiesEqualInAnyDirection) => {
                one.lead == other.lead && one.bodies == other.bodies
            }
            (Node::Loop(one), Node::Loop(other)) if slips.has(BodiesEqualWithAnyLead) => {
                one.turns == other.turns && one.bodies == other.bodies
            }
            (Node::If(r, v, _), Node::If(reg, value, _)) if slips.has(BodiesEqualByTests) => {
                (r, v) == (reg, value)
            }
            (one, other) => one == other,
        })
}
