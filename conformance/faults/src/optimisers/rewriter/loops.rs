//! Fuses neighbouring loops, and hoists out of a loop what all its bodies share.

use super::slips::*;
use super::tree::{Block, Effects, Loop, Node, Write};
use crate::slips::Slips;

/// Fusion copies last bodies, so nested fusions would grow exponentially without a bound.
const LARGEST_FUSED: usize = 64;

pub fn rewrite(block: Block, slips: &Slips) -> Block {
    let mut out = Block::new();
    for node in block {
        match (out.last_mut(), node.map_bodies(|body| rewrite(body, slips))) {
            (Some(Node::Loop(first)), Node::Loop(it)) if can_fuse(first, &it, slips) => {
                first.bodies = fused_bodies(first, &it, slips);
            }
            (_, Node::Loop(mut it)) => match shared_bracket(&it, slips) {
                Some(open) => {
                    for body in it.bodies.iter_mut().filter(|body| bracket(body) == Some(open)) {
                        *body = body[1..body.len() - 1].to_vec();
                    }
                    let close = Write { push: !open.push, ..open };
                    out.extend([Node::Write(open), Node::Loop(it), Node::Write(close)]);
                }
                None => out.push(hoist_guard(it, slips)),
            },
            (_, node) => out.push(node),
        }
    }
    out
}

/// Steps may be interleaved if they share neither a written slot nor the counter.
fn can_fuse(first: &Loop, second: &Loop, slips: &Slips) -> bool {
    let (a, b) = (Effects::of(&first.bodies), Effects::of(&second.bodies));
    let leaves_counter = |write: &Write| write.push && (write.sure || slips.has(FusesWhenUnsound));
    first.lead == second.lead
        && (first.backward == second.backward || slips.has(FusesOppositeDirections))
        && (a.size + first.bodies.len()).max(b.size + second.bodies.len()) <= LARGEST_FUSED
        && a.writes.iter().chain(&b.writes).all(leaves_counter)
        && a.written().is_disjoint(&b.reads)
        && b.written().is_disjoint(&a.reads)
        && (a.written().is_disjoint(&b.written()) || slips.has(FusesSharedTarget))
}

fn fused_bodies(first: &Loop, second: &Loop, slips: &Slips) -> Vec<Block> {
    let body = |it: &Loop, index: usize| {
        let default = it.bodies.last().filter(|_| !slips.has(FusionPadsWithSkip));
        it.bodies.get(index).or(default).cloned().unwrap_or_default()
    };
    let count = first.bodies.len().max(second.bodies.len());
    (0..count).map(|index| [body(first, index), body(second, index)].concat()).collect()
}

/// The first write of a body whose last write undoes it.
fn bracket(body: &Block) -> Option<Write> {
    let [Node::Write(open), .., Node::Write(close)] = body[..] else { return None };
    let undone = (open.slot, open.value, open.push) == (close.slot, close.value, !close.push);
    undone.then_some(Write { sure: false, ..open })
}

/// Between two steps such a bracket cancels, so once around the loop is enough.
fn shared_bracket(it: &Loop, slips: &Slips) -> Option<Write> {
    let open = bracket(&it.bodies[0])?;
    let shares = |body: &Block| bracket(body) == Some(open) || slips.has(HoistReadsOneBody);
    it.bodies.iter().all(shares).then_some(open)
}

/// A body cannot write the slot of its own guard, so a guard on every body is invariant.
fn hoist_guard(mut it: Loop, slips: &Slips) -> Node {
    let [Node::If(slot, value, _)] = it.bodies[0][..] else { return Node::Loop(it) };
    let any_value = slips.has(HoistIgnoresGuardValue);
    let unguarded = it.bodies.iter().map(|body| match &body[..] {
        [Node::If(x, n, inner)] if *x == slot && (*n == value || any_value) => Some(inner.clone()),
        _ => None,
    });
    let Some(bodies) = unguarded.collect() else { return Node::Loop(it) };
    it.bodies = bodies;
    Node::If(slot, value, vec![Node::Loop(it)])
}
