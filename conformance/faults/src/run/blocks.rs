//! Selection and `NORMAL`.

use std::collections::HashSet;

use forno_spec::{Nat, Register, Term};

use super::Machine;
use crate::catalogue::Fault::*;
use crate::fault::Stop;
use crate::widths::{low_bits, through_double};

impl Machine<'_> {
    pub(super) fn fires(&mut self, register: &Register, value: &Nat) -> Result<bool, Stop> {
        let (slot, value) = (self.slot(register)?, &self.narrow(value));
        let hidden = self.has(NormalHidesUnlisted)
            && !self.listed.is_empty()
            && !self.listed.contains(&slot);
        let values = if hidden { &[] } else { &self.slots[slot].values[..] };
        self.faults.crash(IfEmptyCrashes, values.is_empty())?;
        Ok(match if self.has(IfComparesBottom) { values.first() } else { values.last() } {
            _ if self.has(IfSkippedWhenUnsound) && !self.sound() => false,
            None => self.has(IfEmptyFires) || self.has(IfEmptyMatchesZero) && value.is_zero(),
            Some(top) if self.has(IfZeroIsFalse) && top.is_zero() => false,
            Some(top) if self.has(IfAcceptsGreater) => top >= value,
            Some(_) if self.has(IfSearchesStack) => values.contains(value),
            Some(top) if self.has(IfComparesPrefix) => {
                top.to_string().starts_with(&value.to_string())
            }
            Some(top) if self.has(IfComparesLowByte) => low_bits(top, 8) == low_bits(value, 8),
            Some(top) if self.has(IfComparesDoubles) => {
                through_double(top) == through_double(value)
            }
            Some(top) => top == value,
        })
    }

    pub(super) fn selection(
        &mut self,
        register: &Register,
        value: &Nat,
        body: &Term,
    ) -> Result<(), Stop> {
        if !self.fires(register, value)? {
            if self.has(IfMissCounts) {
                self.count_failure();
            }
            return Ok(());
        }
        let (slot, counter) = (self.slot(register)?, self.counter.clone());
        let takes_top = self.has(IfConsumesTop) || self.has(IfHidesTop);
        let top = self.slots[slot].values.pop_if(|_| takes_top);
        self.block(if self.has(IfRunsFirstCommand) { &body.as_sequence()[0] } else { body })?;
        if self.has(IfHidesTop) {
            self.slots[slot].values.extend(top);
        }
        if self.has(IfRestoresCounter) {
            self.counter = counter;
        }
        if self.has(IfAssertsGuard) && !self.fires(register, value)? {
            self.count_failure();
        }
        if self.has(IfLoops) && self.fires(register, value)? {
            return Err(Stop::Hang);
        }
        Ok(())
    }

    pub(super) fn normal(&mut self, registers: &[Register], body: &Term) -> Result<(), Stop> {
        let faults = self.faults;
        faults.crash(NormalList8Crashes, registers.len() > 8)?;
        if faults.has(NormalRepeatCrashes)
            && HashSet::<_>::from_iter(registers).len() < registers.len()
        {
            return Err(Stop::Crash);
        }
        let slots = registers.iter().map(|name| self.slot(name)).collect::<Result<Vec<_>, _>>()?;
        if faults.has(NormalSkippedWhenUnsound) && !self.sound()
            || faults.has(NormalSkippedWhenEmpty) && self.slots[slots[0]].values.is_empty()
        {
            return Ok(());
        }
        let (counter, known, outer) = (self.counter.clone(), self.slots.len(), self.listed.len());
        let kept = slots.iter().filter(|_| faults.has(NormalUndoesWrites));
        let kept: Vec<_> = kept.map(|&slot| (slot, self.slots[slot].values.clone())).collect();
        if faults.has(NormalStartsSound) {
            self.counter = Nat::ZERO;
        }

        self.listed.extend(&slots);
        for _ in 0..if faults.has(NormalRunsForEachRegister) { slots.len() } else { 1 } {
            self.block(body)?;
        }
        self.listed.truncate(outer);

        if faults.has(NormalRestoresCounter) {
            self.counter = counter;
        } else if faults.has(NormalStartsSound) {
            self.counter = counter.plus(self.counter.at_most(usize::MAX) as u64);
        }
        if faults.has(NormalDropsNewRegisters) {
            self.slots[known..].iter_mut().for_each(|slot| slot.values.clear());
        }
        for (slot, values) in kept {
            self.slots[slot].values = values;
        }
        for slot in slots {
            self.slots[slot].locked = faults.has(NormalLocksForEver);
            if faults.has(NormalClearsRegisters) {
                self.slots[slot].values.clear();
            }
        }
        Ok(())
    }
}
