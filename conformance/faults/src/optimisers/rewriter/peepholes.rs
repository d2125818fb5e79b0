//! Removes commands that undo each other, and bodies that repeat the last one.

use super::slips::*;
use super::tree::{Block, Node};
use crate::slips::Slips;

pub fn rewrite(block: Block, slips: &Slips) -> Block {
    let mut out = Block::new();
    for node in block {
        let mut node = node.map_bodies(|body| rewrite(body, slips));
        if let Node::Loop(it) = &mut node {
            drop_repeats(&mut it.bodies, slips);
        }
        if !node.bodies().is_empty() && node.bodies().iter().all(Vec::is_empty) {
            continue;
        }
        match &out[..] {
            [.., last] if alike(last, &node, true, slips) => drop(out.pop()),
            [.., first, middle] if cancels_across(first, middle, &node, slips) => {
                out.remove(out.len() - 2);
            }
            _ => out.push(node),
        }
    }
    out
}

/// The last body serves every larger value, so copies of it at the end add nothing.
fn drop_repeats(bodies: &mut Vec<Block>, slips: &Slips) {
    if slips.has(MergesInnerEqualBodies) {
        bodies.dedup();
    }
    while matches!(&bodies[..], [.., a, b] if blocks_alike(a, b, false, slips)) {
        bodies.pop();
    }
}

/// Writes to different slots commute only while the state stays sound.
fn cancels_across(first: &Node, middle: &Node, last: &Node, slips: &Slips) -> bool {
    let (Node::Write(outer), Node::Write(inner)) = (first, middle) else { return false };
    outer.push
        && outer.slot != inner.slot
        && (outer.sure || slips.has(CancelsAcrossWhenUnsound))
        && (inner.push || inner.sure || slips.has(CancelsAcrossAPop))
        && alike(first, last, true, slips)
}

/// Whether `b` is the same as `a`, or with `inverse` whether it is the inverse of `a`.
fn alike(a: &Node, b: &Node, inverse: bool, slips: &Slips) -> bool {
    let heads = match (a, b) {
        (Node::Write(a), Node::Write(b)) => {
            (a.slot, a.value) == (b.slot, b.value) && (a.push != b.push) == inverse
        }
        (Node::If(x, m, _), Node::If(y, n, _)) => {
            x == y && (m == n || inverse && slips.has(InverseIgnoresGuardValue))
        }
        (Node::Loop(a), Node::Loop(b)) => {
            let any_way = if inverse { InverseIgnoresDirection } else { EqualityIgnoresDirection };
            a.lead == b.lead
                && ((a.backward != b.backward) == inverse || slips.has(any_way))
                && (a.bodies.len() == b.bodies.len() || inverse && slips.has(InverseZipsBodies))
        }
        _ => false,
    };
    heads && a.bodies().iter().zip(b.bodies()).all(|(a, b)| blocks_alike(a, b, inverse, slips))
}

fn blocks_alike(a: &Block, b: &Block, inverse: bool, slips: &Slips) -> bool {
    let mirrored = inverse && !slips.has(InverseKeepsOrder);
    let partner = |at: usize| &b[if mirrored { b.len() - 1 - at } else { at }];
    a.len() == b.len() && (0..a.len()).all(|at| alike(&a[at], partner(at), inverse, slips))
}
