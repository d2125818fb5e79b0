//! `FOR` and `ROF`.

use forno_spec::{Nat, Register, Term};

use super::Machine;
use crate::catalogue::Fault::*;
use crate::fault::Stop;
use crate::widths::low_bits;

impl Machine<'_> {
    pub(super) fn iteration(
        &mut self,
        register: &Register,
        bodies: &[Term],
        rof: bool,
    ) -> Result<(), Stop> {
        let slot = self.slot(register)?;
        if self.has(Loops8Deep) && self.loop_depth >= 8 {
            return Ok(());
        }
        if self.slots[slot].values.is_empty() {
            self.faults.crash(BaseCrashes, true)?;
            if self.has(BaseCounts) {
                self.count_failure();
            } else if self.has(BaseRunsFirstBody) {
                self.block(&bodies[0])?;
            }
        }
        let order = if rof { self.bottom_first(slot) } else { self.top_first(slot) };
        let shows_reversed = rof && self.has(RofShowsReversedStack);
        if shows_reversed {
            self.slots[slot].values.reverse();
        }
        self.loop_depth += 1;
        self.turns(slot, &order, bodies, rof)?;
        self.loop_depth -= 1;
        if shows_reversed || rof && self.has(RofLeavesStackReversed) {
            self.slots[slot].values.reverse();
        }
        if self.has(LoopConsumesStack) {
            self.slots[slot].values.clear();
        }
        Ok(())
    }

    fn top_first(&self, slot: usize) -> Vec<Nat> {
        let mut order = self.slots[slot].values.clone();
        if !self.has(ForStartsAtBottom) {
            order.reverse();
        }
        if self.has(ForSkipsRepeats) {
            order.dedup();
        }
        if self.has(ForCountIs8Bits) {
            order.truncate(order.len() % 256);
        }
        order
    }

    fn bottom_first(&mut self, slot: usize) -> Vec<Nat> {
        let mut order = self.slots[slot].values.clone();
        let len = order.len();
        if self.has(RofStartsAtTop) {
            order.reverse();
        } else if self.has(RofSwapsEndsOnly) && len > 2 {
            order[1..len - 1].reverse();
        } else if self.has(RofMissesTop) {
            order.pop();
        } else if self.has(RofBuffer512) {
            order.truncate(512);
        } else if self.has(RofCachesReversal) {
            return self.slots[slot].reversal.get_or_insert(order).clone();
        }
        order
    }

    fn turns(
        &mut self,
        slot: usize,
        order: &[Nat],
        bodies: &[Term],
        rof: bool,
    ) -> Result<(), Stop> {
        let faults = self.faults;
        let only_for = |fault| !rof && faults.has(fault);
        let mut read = Vec::new();
        let mut index = 0;
        loop {
            let live = &self.slots[slot].values;
            let next = if only_for(ForReadsLiveStack) {
                live.iter().nth_back(index)
            } else {
                order.get(index)
            };
            let Some(value) = next.cloned() else { break };
            if self.has(StepStopsAtZero) && value.is_zero() {
                break;
            }
            self.last_index = index;
            self.turn(
                &if self.has(StepUsesPosition) { Nat::from(index as u64) } else { value },
                bodies,
                rof,
            )?;
            index = 1 + if self.has(LoopsShareIndex) { self.last_index } else { index };
            read.extend(self.slots[slot].values.pop_if(|_| only_for(ForShowsCurrentValue)));
            if only_for(ForStopsWhenUnsound) && !self.sound() {
                break;
            }
        }
        self.last_index = index;
        self.slots[slot].values.extend(read.into_iter().rev());
        Ok(())
    }

    fn turn(&mut self, value: &Nat, bodies: &[Term], rof: bool) -> Result<(), Stop> {
        if self.has(StepSkippedWhenUnsound) && !self.sound() {
            return Ok(());
        }
        let Some(mut chosen) = self.choose(value, bodies.len())? else { return Ok(()) };
        if rof && self.has(RofReversesBodies) {
            chosen = bodies.len() - 1 - chosen;
        }
        let counter = self.counter.clone();
        let end = if self.has(StepFallsThrough) { bodies.len() } else { chosen + 1 };
        bodies[chosen..end].iter().try_for_each(|body| self.block(body))?;
        if self.has(StepRestoresCounter) {
            self.counter = counter;
        }
        Ok(())
    }

    /// The body that a value runs.
    fn choose(&self, value: &Nat, bodies: usize) -> Result<Option<usize>, Stop> {
        let last = match bodies - 1 {
            last if self.has(Bodies16) => last.min(15),
            last if self.has(Bodies256) => last.min(255),
            last => last,
        };
        let index = match value.at_most(usize::MAX) {
            _ if self.has(StepIndex8Bits) => low_bits(value, 8).at_most(usize::MAX),
            _ if self.has(StepIndex32Bits) => low_bits(value, 32).at_most(usize::MAX),
            index if self.has(StepCountsFromOne) => index.saturating_sub(1),
            index => index,
        };
        self.faults.crash(StepCrashesPastLast, index > last)?;
        Ok(match index {
            _ if self.has(StepComparesText) && value.to_string() >= last.to_string() => Some(last),
            _ if self.has(StepComparesText) && index > last => None,
            _ if index <= last => Some(index),
            _ if self.has(StepWrapsIndex) => Some(index % bodies),
            _ if self.has(StepSkipsPastLast) => None,
            _ if self.has(StepFirstPastLast) => Some(0),
            _ => Some(last),
        })
    }
}
