//! Joins neighbouring pushes, or pops, on one register.

use crate::optimisers::bytecode::ir::{Atom, Block, Node};
use crate::optimisers::bytecode::slips::*;

const SHORTEST: usize = 3;

pub fn join_runs(block: Block, slips: &Slips) -> Block {
    let continues = |one: &Node, next: &Node| {
        one.atom().zip(next.atom()).is_some_and(|(one, next)| {
            (one.reg, one.pops) == (next.reg, next.pops)
                && (one.sure == next.sure || slips.has(RunIsSureByItsFirst))
        })
    };
    let join = |group: &[Node]| match group[0] {
        Node::Atom(Atom { sure, .. }) if group.len() >= SHORTEST => {
            let atoms = group.iter().filter_map(Node::atom).map(|atom| Atom { sure, ..atom });
            vec![Node::Run(atoms.collect())]
        }
        _ => group.to_vec(),
    };
    block.chunk_by(continues).flat_map(join).collect()
}
