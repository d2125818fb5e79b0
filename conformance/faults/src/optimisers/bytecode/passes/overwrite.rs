//! Joins a pop and the next push on its register, since together they usually just change the top.

use crate::optimisers::bytecode::ir::{Atom, Block, Kernel, Node};

pub fn join_overwrites(block: Block) -> Block {
    let mut done = Block::new();
    for node in block {
        match (done.last().and_then(Node::atom), node.atom()) {
            (Some(pop @ Atom { pops: true, reg, .. }), Some(push @ Atom { pops: false, .. }))
                if reg == push.reg =>
            {
                let kernel = Kernel::Overwrite { reg, old: pop.value, new: push.value };
                done.pop();
                done.push(Node::Shortcut(kernel, vec![vec![Node::Atom(pop), node]]));
            }
            _ => done.push(node),
        }
    }
    done
}
