//! The passes, and the order in which they run.

mod assumptions;
mod bodies;
mod bulk;
mod cancel;
mod chains;
mod facts;
mod fuse;
mod held;
mod hoist;
mod interchange;
mod macros;
mod overwrite;
mod propagate;
mod regroup;
mod runs;
mod split;
mod unroll;
mod unswitch;

use std::mem::take;

use super::ir::{Block, Loop, Node};
use super::slips::Slips;
pub use assumptions::Assumptions;
pub use macros::recognise_macros;

/// How many nodes back a peephole looks.
const WINDOW: usize = 8;

pub fn optimise(program: Block, assumptions: &Assumptions, slips: &Slips) -> Block {
    let peepholes = |block| {
        let block = cancel::cancel(bodies::prune(block, slips), slips);
        regroup::gather_pushes(regroup::merge_selections(block, slips), slips)
    };
    let mut program = each_block(program, &peepholes);
    program = each_block(propagate::propagate(&program, assumptions, slips), &peepholes);
    program = each_loop(program, |it| hoist::hoist(it, slips));
    program = each_block(program, &|block| fuse::fuse(block, slips));
    program = each_loop(program, |it| interchange::interchange(it, slips));
    program = each_loop(program, |it| unswitch::unswitch(it, slips));
    program = each_loop(program, |it| split::split(it, slips));
    program = each_loop(program, |it| bulk::in_bulk(it, slips));
    program = held::drop_unreachable(program, assumptions, slips);
    program = each_loop(program, |it| unroll::unroll(it, assumptions, slips));
    program =
        each_block(program, &|block| chains::join_chains(runs::join_runs(block, slips), slips));
    each_block(program, &overwrite::join_overwrites)
}

/// Rewrites from the inside out. A shortcut's blocks must go on matching its kernel, so they stay.
fn each_block(mut block: Block, rewrite: &impl Fn(Block) -> Block) -> Block {
    let open = block.iter_mut().filter(|node| !matches!(node, Node::Shortcut(..)));
    for inner in open.flat_map(Node::blocks_mut) {
        *inner = each_block(take(inner), rewrite);
    }
    rewrite(block)
}

/// Replaces each loop for which `rewrite` has something better.
fn each_loop(program: Block, rewrite: impl Fn(&Loop) -> Option<Block>) -> Block {
    let replace = |node: Node| {
        let better = if let Node::Loop(it) = &node { rewrite(it) } else { None };
        better.unwrap_or_else(|| vec![node])
    };
    each_block(program, &|block| block.into_iter().flat_map(replace).collect())
}

/// The place of the last partner in `earlier`, if every node after it can be passed.
fn reach_back(
    earlier: &[Node],
    is_partner: impl Fn(&Node) -> bool,
    can_pass: impl Fn(&Node) -> bool,
) -> Option<usize> {
    let at = (0..earlier.len()).rev().take(WINDOW).find(|&at| is_partner(&earlier[at]))?;
    earlier[at + 1..].iter().all(can_pass).then_some(at)
}
