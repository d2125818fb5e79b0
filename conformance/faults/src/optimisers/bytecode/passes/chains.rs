//! Joins neighbouring selections on one register. None can write it, so one look at it is enough.

use std::collections::HashMap;

use crate::optimisers::bytecode::ir::{Block, Node, Reg};
use crate::optimisers::bytecode::slips::*;

const SHORTEST: usize = 3;

pub fn join_chains(block: Block, slips: &Slips) -> Block {
    let continues = |one: &Node, next: &Node| match (one, next) {
        (Node::If(one, ..), Node::If(next, ..)) => one == next,
        _ => false,
    };
    let join = |group: &[Node]| match group[0] {
        Node::If(reg, ..) if group.len() >= SHORTEST => vec![switch(reg, group, slips)],
        _ => group.to_vec(),
    };
    block.chunk_by(continues).flat_map(join).collect()
}

fn switch(reg: Reg, chain: &[Node], slips: &Slips) -> Node {
    let (mut values, mut arms) = (Vec::new(), Vec::<Block>::new());
    let mut place_of = HashMap::new();
    for node in chain {
        let Node::If(_, value, body) = node else { continue };
        let place = *place_of.entry(value).or_insert(arms.len());
        match arms.get_mut(place) {
            Some(_) if slips.has(ChainDropsRepeat) => {}
            Some(arm) if slips.has(ChainRunsRepeatFirst) => *arm = [&body[..], arm].concat(),
            Some(arm) => arm.extend_from_slice(body),
            None => {
                values.push(*value);
                arms.push(body.clone());
            }
        }
    }
    arms.push(Block::new());
    Node::Switch(reg, values, arms)
}
