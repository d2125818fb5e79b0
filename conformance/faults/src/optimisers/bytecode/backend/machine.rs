//! The state of a run, and pushes and pops on it, singly or many at once.

use std::rc::Rc;

use crate::optimisers::bytecode::ir::{Atom, Reg, Value};
use crate::optimisers::bytecode::lower::Image;
use crate::optimisers::bytecode::slips::*;
use crate::optimisers::bytecode::stack::Stack;

/// A slip can lengthen a loop, so a run with slips gives up after more work than any case needs.
const PATIENCE: usize = 8_000_000;
/// A leading stack of this length is worth keeping unpacked.
const LONG_LEAD: usize = 8;

pub struct Machine<'a> {
    pub slips: &'a Slips,
    stacks: Vec<Stack>,
    unpacked: Vec<Option<Rc<[Value]>>>,
    pub counter: u64,
    /// The least that the counter has been since this was last set.
    pub lowest: u64,
    work: usize,
}

impl<'a> Machine<'a> {
    pub fn of(start: &Image, slips: &'a Slips) -> Machine<'a> {
        let stacks = start.stacks.iter().map(|values| Stack::of(values, slips)).collect();
        let unpacked = vec![None; start.stacks.len()];
        Machine { slips, stacks, unpacked, counter: start.counter, lowest: 0, work: 0 }
    }

    pub fn image(&self) -> Image {
        Image { stacks: self.stacks.iter().map(Stack::to_vec).collect(), counter: self.counter }
    }

    pub fn spend(&mut self, work: usize) {
        self.work = self.work.saturating_add(work);
        assert!(self.work <= PATIENCE || self.slips.is_empty(), "the run is too long");
    }

    pub fn sound(&self) -> bool {
        self.counter == 0
    }

    pub fn len(&self, reg: Reg) -> usize {
        self.stacks[reg].len()
    }

    pub fn top(&self, reg: Reg) -> Option<Value> {
        self.stacks[reg].top()
    }

    pub fn top_down(&self, reg: Reg) -> impl Iterator<Item = Value> {
        self.stacks[reg].values().rev()
    }

    /// How many of these values lie on top of the stack, in this order.
    pub fn matching(&self, reg: Reg, values: impl Iterator<Item = Value>) -> usize {
        self.top_down(reg).zip(values).take_while(|(held, wanted)| held == wanted).count()
    }

    /// A leading stack, bottom first.
    pub fn lead(&mut self, reg: Reg) -> Rc<[Value]> {
        self.spend(self.len(reg) / 16);
        let stack = &self.stacks[reg];
        let looks_fresh = |held: &Rc<[Value]>| {
            !self.slips.has(LeadCheckedByLengthAndTop)
                || (held.len(), held.last().copied()) == (stack.len(), stack.top())
        };
        let held = self.unpacked[reg].take().filter(looks_fresh);
        let kept = if self.slips.has(LeadUnpackedToBytes) { 0xFF } else { Value::MAX };
        let values = held.unwrap_or_else(|| stack.values().map(|value| value & kept).collect());
        self.unpacked[reg] = (values.len() >= LONG_LEAD).then(|| values.clone());
        values
    }

    fn changing(&mut self, reg: Reg, count: usize) -> &mut Stack {
        self.spend(count);
        let is_unnoticed = self.slips.has(LeadCheckedByLengthAndTop)
            || count > 1 && self.slips.has(LeadSurvivesBulkWrite);
        self.unpacked[reg].take_if(|_| !is_unnoticed);
        &mut self.stacks[reg]
    }

    pub fn store(&mut self, reg: Reg, value: Value, count: usize) {
        let slips = self.slips;
        self.changing(reg, count).push(value, count, slips);
    }

    pub fn remove(&mut self, reg: Reg, count: usize) {
        let slips = self.slips;
        self.changing(reg, count).remove(count, slips);
    }

    /// The stack must have a top.
    pub fn overwrite(&mut self, reg: Reg, value: Value) {
        let slips = self.slips;
        let stack = if slips.has(LeadSurvivesOverwrite) {
            &mut self.stacks[reg]
        } else {
            self.changing(reg, 1)
        };
        stack.overwrite(value, slips);
    }

    fn mend(&mut self, count: u64) {
        self.counter -= count;
        self.lowest = self.lowest.min(self.counter);
    }

    pub fn apply(&mut self, Atom { pops, reg, value, sure }: Atom) {
        let matches = || self.top(reg) == Some(value);
        match (pops, self.sound()) {
            (false, sound) if sure || sound => self.store(reg, value, 1),
            (true, sound) if sure || sound && matches() => self.remove(reg, 1),
            _ if matches() => {}
            (false, _) => self.mend(1),
            (true, _) => self.counter += 1,
        }
    }

    pub fn repeat(&mut self, Atom { pops, reg, value, sure }: Atom, count: usize) {
        let is_stuck = !self.sound() && self.top(reg) == Some(value);
        match pops {
            false if sure => self.store(reg, value, count),
            true if sure => self.remove(reg, count),
            false if is_stuck && !(count > 2 && self.slips.has(RepeatedPushAlwaysMends)) => {}
            true if is_stuck && !self.slips.has(RepeatedPopForgetsCounter) => {}
            false => {
                let mended = self.counter.min(count as u64);
                if self.slips.has(BulkMendGoesUnmeasured) {
                    self.counter -= mended;
                } else {
                    self.mend(mended);
                }
                let is_lost = mended > 1 && self.slips.has(RepeatedPushLosesSurplus);
                self.store(reg, value, if is_lost { 0 } else { count - mended as usize });
            }
            true => {
                let mut found = self.matching(reg, std::iter::repeat_n(value, count));
                if found > 0 && self.len(reg) >= count && self.slips.has(RepeatedPopChecksTopOnly) {
                    found = count;
                }
                self.remove(reg, found);
                let counts_once = found > 0 && self.slips.has(RepeatedPopFailsOnce);
                self.counter += (count - found).min(if counts_once { 1 } else { count }) as u64;
            }
        }
    }

    /// A run whose values are not all equal.
    pub fn word(&mut self, atoms: &[Atom]) {
        match atoms[0] {
            Atom { pops: true, sure: true, reg, .. } => self.remove(reg, atoms.len()),
            Atom { pops: true, reg, .. } => self.pop_word(reg, atoms),
            Atom { reg, sure, .. } => {
                let mut top = self.top(reg);
                let restarts = self.slips.has(WordPushResumesFromStart);
                let mut from_start = atoms.iter().filter(|_| restarts);
                let never_stores = !self.sound() && self.slips.has(WordPushStaysUnsound);
                for atom in atoms {
                    if sure || self.sound() {
                        let value = from_start.next().unwrap_or(atom).value;
                        self.store(reg, value, usize::from(!never_stores));
                    } else if top != Some(atom.value) || self.slips.has(WordPushAlwaysMends) {
                        self.mend(1);
                    }
                    if self.slips.has(WordPushTracksTop) {
                        top = Some(atom.value);
                    }
                }
            }
        }
    }

    fn pop_word(&mut self, reg: Reg, atoms: &[Atom]) {
        let values = atoms.iter().map(|atom| atom.value);
        if self.sound() && self.slips.has(WordPopGoesOnRemoving) {
            return atoms.iter().for_each(|&atom| {
                self.apply(Atom { sure: self.top(reg) == Some(atom.value), ..atom })
            });
        }
        let can_remove = self.sound() || self.slips.has(WordPopForgetsCounter);
        let mut found = if can_remove { self.matching(reg, values.clone()) } else { 0 };
        if found < atoms.len() && found > 1 && self.slips.has(WordPopIsAllOrNothing) {
            found = 0;
        }
        let old_top = self.top(reg);
        self.remove(reg, found);
        // From the first failure on the top stays, and a pop that matches it does nothing.
        let top = if self.slips.has(WordPopKeepsOldTop) { old_top } else { self.top(reg) };
        let top = top.filter(|_| found == 0 || !self.slips.has(WordPopCountsAllTheRest));
        if found == 0 || self.len(reg) > 0 || !self.slips.has(WordPopEndsAtBottom) {
            self.counter += values.skip(found).filter(|&value| Some(value) != top).count() as u64;
        }
    }
}
