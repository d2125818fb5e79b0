//! Push and pop.

use forno_spec::{Nat, Register};

use super::Machine;
use crate::catalogue::Fault::*;
use crate::fault::Stop;
use crate::widths::low_bits;

impl Machine<'_> {
    pub(super) fn push(&mut self, value: &Nat, register: &Register) -> Result<(), Stop> {
        let (slot, value) = (self.slot(register)?, self.narrow(value));
        if self.slots[slot].locked {
            return Ok(());
        }
        let matches = match self.slots[slot].values.last() {
            Some(top) => *top == value,
            None => self.has(PushEmptyMatchesZero) && value.is_zero(),
        };
        let mends_others = self.has(CounterPerRegister) && self.slots[slot].failed_pops == 0;
        let stores = if self.sound() {
            !(matches && self.has(PushSkipsDuplicate))
        } else if self.has(PushIgnoresCounter) || mends_others {
            true
        } else if matches {
            if self.has(PushRow3Decrements) {
                self.mend(slot);
            } else if self.has(PushRow3Increments) {
                self.count_failure();
            }
            self.has(PushRow3Pushes)
        } else {
            if self.has(PushRow4Resets) {
                self.counter = Nat::ZERO;
            } else if !self.has(PushRow4IsSilent) {
                self.mend(slot);
            }
            self.has(PushRow4AlsoPushes) || self.has(PushRow4PushesAtOne) && self.sound()
        };
        if stores { self.store(slot, value) } else { Ok(()) }
    }

    fn mend(&mut self, slot: usize) {
        self.counter = self.counter.minus(1).unwrap_or_default();
        self.slots[slot].failed_pops = self.slots[slot].failed_pops.saturating_sub(1);
    }

    fn store(&mut self, slot: usize, value: Nat) -> Result<(), Stop> {
        let len = self.slots[slot].values.len();
        self.faults.crash(PushCrashesPast1024, len >= 1024)?;
        self.faults.crash(PushCrashesPast4096, len >= 4096)?;
        if !(self.has(PushDropsPast256) && len >= 256) {
            let value = if self.has(PushKeeps16Bits) { low_bits(&value, 16) } else { value };
            let at = if self.has(PushAtBottom) { 0 } else { len };
            self.slots[slot].values.insert(at, value);
        }
        Ok(())
    }

    pub(super) fn pop(&mut self, value: &Nat, register: &Register) -> Result<(), Stop> {
        let (slot, value) = (self.slot(register)?, self.narrow(value));
        if self.slots[slot].locked {
            return Ok(());
        }
        let (faults, sound) = (self.faults, self.sound());
        let matches = self.pop_matches(&self.slots[slot].values, &value);
        let values = &mut self.slots[slot].values;
        let empty = values.is_empty();
        faults.crash(PopEmptyCrashes, empty)?;
        match (sound, matches) {
            (true, true) => {
                values.pop();
                while faults.has(PopRemovesRun) && values.pop_if(|top| *top == value).is_some() {}
            }
            (true, false) => {
                if faults.has(PopSearchesStack)
                    && let Some(at) = values.iter().rposition(|held| *held == value)
                {
                    values.remove(at);
                    return Ok(());
                }
                values.pop_if(|_| faults.has(PopFailedRemoves));
                if !(faults.has(PopFailedIsSilent) || empty && faults.has(PopEmptyIsSilent)) {
                    self.fail(slot);
                }
            }
            (false, true) => {
                values.pop_if(|_| faults.has(PopRow3Removes));
                if faults.has(PopRow3Increments) {
                    self.fail(slot);
                } else if faults.has(PopRow3Decrements) {
                    self.mend(slot);
                }
            }
            (false, false) => {
                values.pop_if(|_| faults.has(PopRow4Removes));
                if !(empty && faults.has(PopRow4EmptyIsSilent)) {
                    self.fail(slot);
                }
            }
        }
        Ok(())
    }

    fn pop_matches(&self, values: &[Nat], value: &Nat) -> bool {
        match if self.has(PopComparesBottom) { values.first() } else { values.last() } {
            None => self.has(PopEmptyMatchesZero) && value.is_zero(),
            Some(top) if self.has(PopAcceptsGreater) => top >= value,
            Some(top) if self.has(PopCompares32Bits) => low_bits(top, 32) == low_bits(value, 32),
            Some(top) if self.has(PopComparesIdentity) => top == value && top.at_most(257) < 257,
            Some(top) => top == value,
        }
    }

    fn fail(&mut self, slot: usize) {
        self.slots[slot].failed_pops += 1;
        self.counter = match self.counter.to_u64() {
            _ if self.has(CounterIsAFlag) => 1.into(),
            Some(255) if self.has(CounterSaturatesAt255) => 255.into(),
            Some(65_535) if self.has(CounterWrapsAt65536) => Nat::ZERO,
            Some(most @ 0x7FFF_FFFF) if self.has(CounterSaturatesAtInt32) => most.into(),
            _ => self.counter.plus(1),
        };
    }
}
