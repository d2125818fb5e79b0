//! Runs selected code on the stacks and the counter.

use std::collections::HashMap;
use std::rc::Rc;

use super::Contents;
use super::code::{Iteration, Op};
use super::slips::*;
use super::stack::Stack;
use super::tiers::Profile;
use super::tree::Write;
use crate::slips::Slips;

pub struct Machine<'a> {
    pub slips: &'a Slips,
    pub counter: u64,
    pub stacks: Vec<Stack>,
    /// This rises whenever a stack may have changed.
    pub edits: u64,
    /// The code outlives the machine, so the address of a loop identifies it.
    pub profiles: HashMap<*const Iteration, Profile>,
    /// The values of each slot in either direction, kept until its next edit.
    walks: Vec<[Option<Rc<[u64]>>; 2]>,
}

impl<'a> Machine<'a> {
    pub fn new((counter, stacks): &Contents, slips: &'a Slips) -> Machine<'a> {
        let walks = vec![[None, None]; stacks.len()];
        let stacks = stacks.iter().map(|values| Stack::new(values, slips)).collect();
        Machine { slips, counter: *counter, stacks, edits: 0, profiles: HashMap::new(), walks }
    }

    pub fn contents(&self) -> Contents {
        (self.counter, self.stacks.iter().map(|stack| stack.values().collect()).collect())
    }

    pub fn top(&self, slot: usize) -> Option<u64> {
        self.stacks[slot].values().next()
    }

    pub fn edit(&mut self, slot: usize) -> &mut Stack {
        self.edits += 1;
        if !self.slips.has(WalkCheckedByLength) {
            self.walks[slot] = [None, None];
        }
        &mut self.stacks[slot]
    }

    /// The values of a slot in the order that a loop meets them.
    pub fn walk(&mut self, slot: usize, backward: bool) -> Rc<[u64]> {
        let (stack, kept) = (&self.stacks[slot], &mut self.walks[slot][usize::from(backward)]);
        kept.take_if(|walk| walk.len() != stack.len());
        let fresh =
            || if backward { stack.values().rev().collect() } else { stack.values().collect() };
        kept.get_or_insert_with(fresh).clone()
    }

    pub fn run(&mut self, code: &[Op]) {
        for op in code {
            match op {
                Op::Write(write) => self.write(*write),
                Op::Repeat(write, count) => self.repeat(*write, *count),
                Op::Word(writes) => self.word(writes),
                Op::Chain(chain) => {
                    self.run(chain.arm(self.top(chain.slot), self.slips).unwrap_or(&[]))
                }
                Op::Loop(it) => self.iterate(it),
                Op::Shortcut(shortcut, slow) => {
                    shortcut.run(self).unwrap_or_else(|| self.run(slow))
                }
            }
        }
    }

    pub fn on_top(&self, write: Write) -> bool {
        self.stacks[write.slot].has_top(write.value, self.slips)
    }

    fn write(&mut self, write: Write) {
        let slips = self.slips;
        match (write.push, write.sure || self.counter == 0) {
            (true, true) => self.edit(write.slot).push(write.value, slips),
            (false, true) if write.sure || self.on_top(write) => self.edit(write.slot).drop_top(1),
            _ if self.on_top(write) => {}
            (true, _) => self.counter -= 1,
            (false, _) => self.counter += 1,
        }
    }

    pub fn repeat(&mut self, write: Write, count: usize) {
        let slips = self.slips;
        if self.counter > 0 && self.on_top(write) {
            return;
        }
        if write.push {
            let repairs = self.counter.min(count as u64);
            self.counter -= repairs;
            let surplus = count - repairs as usize;
            if surplus > 0 && !(repairs > 0 && slips.has(RepairDropsSurplusPushes)) {
                self.edit(write.slot).push_copies(write.value, surplus, slips);
            }
        } else {
            let values = self.stacks[write.slot].values().take(count);
            let popped = values.take_while(|&value| value == write.value).count();
            if popped > 0 {
                self.edit(write.slot).drop_top(popped);
            }
            let all_fail = popped < count && slips.has(ShortRunFailsEveryPop);
            self.counter += if all_fail { count } else { count - popped } as u64;
        }
    }

    /// Does in bulk the part of the word that is sure to succeed, and the rest one by one.
    fn word(&mut self, mut writes: &[Write]) {
        let (slips, Write { push, slot, .. }) = (self.slips, writes[0]);
        if push && slips.has(PushWordSpendsCounter) {
            let repairs = self.counter.min(writes.len() as u64);
            self.counter -= repairs;
            writes = &writes[repairs as usize..];
        } else if !push && self.counter == 0 {
            let pairs = self.stacks[slot].values().zip(writes);
            let popped = pairs.take_while(|(value, write)| *value == write.value).count();
            self.edit(slot).drop_top(popped);
            writes = &writes[popped..];
            if slips.has(PopWordFailsTheRest) {
                self.counter += std::mem::take(&mut writes).len() as u64;
            }
        }
        writes.iter().for_each(|&write| self.write(write));
    }
}
