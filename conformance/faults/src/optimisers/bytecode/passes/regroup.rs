//! Moves a node back to join an earlier one of its kind.

use super::reach_back;
use crate::optimisers::bytecode::effects::Effects;
use crate::optimisers::bytecode::ir::{Block, Node};
use crate::optimisers::bytecode::slips::*;

/// No selection writes its own guard, so a second one with the same test can share it.
pub fn merge_selections(block: Block, slips: &Slips) -> Block {
    let mut kept = Block::new();
    for node in block {
        if let Node::If(reg, value, body) = &node {
            let is_partner =
                |earlier: &Node| matches!(earlier, Node::If(r, v, _) if (r, v) == (reg, value));
            let can_pass = |between: &Node| {
                let mut moved = Effects::of(body);
                if slips.has(MergeMissesInnerRead) {
                    (moved.tests, moved.leads) = Default::default();
                }
                moved.tests.extend((!slips.has(MergePassesGuardWrite)).then_some(reg));
                moved.uses_counter &= !(slips.has(MergePassesCounter) && between.atom().is_none());
                let mut passed = Effects::of([between]);
                if slips.has(MergeMissesReadBetween) {
                    (passed.tests, passed.leads) = Default::default();
                }
                if slips.has(MergeMissesSharedTarget) && !passed.feeds(&moved) {
                    passed.pushes.clear();
                }
                moved.commutes(&passed, slips)
            };
            if let Some(at) = reach_back(&kept, is_partner, can_pass) {
                kept[at].blocks_mut()[0].extend_from_slice(body);
                continue;
            }
        }
        kept.push(node);
    }
    kept
}

/// Brings the sure pushes on one register together, so that they can become a run.
pub fn gather_pushes(block: Block, slips: &Slips) -> Block {
    let takes_any = slips.has(GatherIgnoresCounter);
    let target =
        |node: &Node| node.atom().filter(|it| (it.sure || takes_any) && !it.pops).map(|it| it.reg);
    let mut kept = Block::new();
    for node in block {
        let is_partner =
            |earlier: &Node| target(&node).is_some() && target(earlier) == target(&node);
        let can_pass = |between: &Node| {
            let mut effects = Effects::of([between]);
            if let Node::Loop(it) = between
                && slips.has(GatherChecksFirstBody)
            {
                effects.pushes = Effects::of(&it.bodies[0]).pushes;
            }
            if slips.has(GatherPassesLead) {
                effects.leads.clear();
            }
            effects.uses_counter &= target(between).is_none();
            effects.commutes(&Effects::of([&node]), slips)
        };
        let place = reach_back(&kept, is_partner, can_pass).map_or(kept.len(), |at| at + 1);
        kept.insert(place, node);
    }
    kept
}
