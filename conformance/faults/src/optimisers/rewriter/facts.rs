//! Carries known tops and soundness forward, to decide selections and to mark writes as sure.

use std::collections::BTreeMap;

use super::slips::*;
use super::tree::{Block, Effects, Loop, Node, Slots, Write};
use crate::slips::Slips;

#[derive(Clone)]
struct Facts<'a> {
    sound: bool,
    tops: BTreeMap<usize, u64>,
    dead: &'a Slots,
    slips: &'a Slips,
}

/// The slots that start empty and that the program never writes.
pub fn dead_slots(block: &Block, stacks: &[Vec<u64>], slips: &Slips) -> Slots {
    let most = if slips.has(UnwrittenScanReadsOneBody) { 1 } else { usize::MAX };
    let blocks = std::slice::from_ref(block);
    let effects = Effects::within(blocks, |node| &node.bodies()[..most.min(node.bodies().len())]);
    let written = effects.written();
    effects.reads.difference(&written).copied().filter(|&slot| stacks[slot].is_empty()).collect()
}

pub fn rewrite(block: Block, sound: bool, dead: &Slots, slips: &Slips) -> Block {
    Facts { sound, tops: BTreeMap::new(), dead, slips }.block(block)
}

impl Facts<'_> {
    fn block(&mut self, block: Block) -> Block {
        let mut out = Block::new();
        for node in block {
            match node {
                Node::Write(write) => out.push(Node::Write(self.write(write))),
                Node::If(lead, ..) | Node::Loop(Loop { lead, .. }) if self.dead.contains(&lead) => {
                }
                Node::If(slot, value, body) => match self.tops.get(&slot) {
                    Some(&top) if top == value => out.extend(self.block(body)),
                    Some(_) => {}
                    None => out.push(Node::If(slot, value, self.selection(slot, value, body))),
                },
                Node::Loop(it) => out.push(Node::Loop(self.iteration(it))),
            }
        }
        out
    }

    fn write(&mut self, write: Write) -> Write {
        let on_top = self.tops.remove(&write.slot) == Some(write.value);
        self.sound &= write.push || on_top;
        let ends_on_top = match write.push {
            true => self.sound || on_top || self.slips.has(UnsoundPushSetsTop),
            false => on_top && self.slips.has(PopKeepsTop),
        };
        if ends_on_top {
            self.tops.insert(write.slot, write.value);
        }
        Write { sure: self.sound, ..write }
    }

    fn selection(&mut self, slot: usize, value: u64, body: Block) -> Block {
        let mut taken = self.clone();
        taken.tops.insert(slot, value);
        let body = taken.block(body);
        let any_value = self.slips.has(JoinIgnoresValues);
        self.tops.retain(|slot, top| taken.tops.get(slot).is_some_and(|it| it == top || any_value));
        self.sound &= taken.sound;
        body
    }

    /// Keeps only what holds after any number of steps.
    fn iteration(&mut self, it: Loop) -> Loop {
        let slips = self.slips;
        let killers = Effects::within(&it.bodies, |node| match node {
            Node::Loop(_) if slips.has(InnerLoopKeepsTops) => &[],
            _ => node.bodies(),
        });
        for write in killers.writes.iter().filter(|it| it.push || !slips.has(LoopPopKeepsTop)) {
            self.tops.remove(&write.slot);
        }
        let sound_at_first = self.sound;
        self.sound &= Effects::of(&it.bodies).writes.iter().all(|write| write.push);
        let last = it.bodies.len() - 1;
        let bodies = it.bodies.into_iter().enumerate().map(|(index, body)| {
            let mut step = self.clone();
            step.sound |= sound_at_first && slips.has(SoundnessIgnoresBackEdge);
            if index < last && slips.has(BodyIndexTakenForTop) {
                step.tops.insert(it.lead, index as u64);
            }
            step.block(body)
        });
        Loop { bodies: bodies.collect(), ..it }
    }
}
