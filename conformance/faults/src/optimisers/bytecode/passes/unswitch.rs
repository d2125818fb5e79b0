//! Makes a test once, before a loop that cannot change its outcome.

use crate::optimisers::bytecode::effects::Effects;
use crate::optimisers::bytecode::ir::{Block, Loop, Node};
use crate::optimisers::bytecode::slips::*;

const LARGEST: usize = 32;

pub fn unswitch(it: &Loop, slips: &Slips) -> Option<Block> {
    let mut effects = Effects::of(it.bodies.iter().flatten());
    if effects.has_loops() || effects.size > LARGEST {
        return None;
    }
    if slips.has(UnswitchMissesPops) {
        effects.pops.clear();
    }
    if slips.has(UnswitchMissesNestedWrite) {
        effects = Effects::of(it.bodies.iter().flatten().filter(|node| node.atom().is_some()));
    }
    let (reg, value) = it.bodies.iter().find_map(|body| {
        let own = slips.has(UnswitchChecksOwnBody).then(|| Effects::of(body));
        body.iter().find_map(|node| match *node {
            Node::If(reg, value, _) if !own.as_ref().unwrap_or(&effects).writes(reg) => {
                Some((reg, value))
            }
            _ => None,
        })
    })?;
    let version = |holds: bool| {
        let is_the_test =
            |body: &Block| matches!(body[..], [Node::If(r, v, _)] if (r, v) == (reg, value));
        if !holds && slips.has(UnswitchSkipsOtherBodies) && it.bodies.iter().any(is_the_test) {
            return Block::new();
        }
        let decides_all = holds || slips.has(UnswitchDropsOtherValues);
        let decide = |node: &Node| match node {
            Node::If(r, v, body) if (*r, *v) == (reg, value) && holds => body.clone(),
            Node::If(r, v, _) if *r == reg && (*v == value || decides_all) => Block::new(),
            _ => vec![node.clone()],
        };
        let bodies = it.bodies.iter().map(|body| body.iter().flat_map(decide).collect());
        vec![it.with_bodies(bodies.collect())]
    };
    Some(vec![Node::Switch(reg, vec![value], vec![version(true), version(false)])])
}
