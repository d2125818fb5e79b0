//! From a state to slots and back: where names collide and values narrow.

use forno_spec::{Nat, Register, State, Term};

use super::{Machine, Slot};
use crate::catalogue::Fault::*;
use crate::fault::Stop;
use crate::widths::{low_bits, through_double, through_single};

impl Machine<'_> {
    pub(super) fn load(&mut self, state: &State) -> Result<(), Stop> {
        let entries = state.store.entries();
        for (at, &(register, stack)) in entries.iter().enumerate() {
            if self.has(EqualStacksAreShared)
                && let Some((twin, _)) = entries[..at].iter().find(|(_, other)| *other == stack)
            {
                self.bind(register, self.slot_of[*twin]);
                continue;
            }
            let kept = if self.has(StateKeeps1000Values) { 1_000 } else { usize::MAX };
            let mut values: Vec<Nat> = stack.iter().take(kept).map(|n| self.narrow(n)).collect();
            if !self.has(StacksReadBottomFirst) {
                values.reverse();
            }
            let slot = self.allocate(register)?;
            self.slots[slot].values = values;
        }
        self.counter = match &state.counter {
            _ if self.has(CounterStartsAtZero) => Nat::ZERO,
            counter if self.has(CounterThroughFloat) => through_double(counter),
            counter => counter.clone(),
        };
        Ok(())
    }

    pub(super) fn unload(&self, term: &Term) -> State {
        let mentioned = self.has(UnmentionedAreLost).then(|| term.registers());
        let mut state = State { counter: self.counter.clone(), ..State::default() };
        if self.has(CounterReportedAsFlag) {
            state.counter = state.counter.min(1.into());
        }
        for slot in &self.slots {
            let mut values = slot.values.clone();
            if !self.has(StacksReadBottomFirst) {
                values.reverse();
            }
            for register in &slot.names {
                let name = register.as_str();
                let lost = self.has(NameProtoIsLost) && name == "__proto__"
                    || self.has(NameCounterIsLost) && name == "counter"
                    || self.has(NamesPrivateAreLost) && name.starts_with('_')
                    || mentioned.as_ref().is_some_and(|names| !names.contains(register));
                if !lost {
                    state = state.with(register, values.clone().into());
                }
            }
        }
        state
    }

    pub(super) fn narrow(&self, value: &Nat) -> Nat {
        match value {
            _ if self.has(Values8Bits) => low_bits(value, 8),
            _ if self.has(Values16Bits) => low_bits(value, 16),
            _ if self.has(Values30Bits) => low_bits(value, 30),
            _ if self.has(Values32Bits) => low_bits(value, 32),
            _ if self.has(Values64Bits) => low_bits(value, 64),
            _ if self.has(ValuesSaturateAtInt64) => value.clone().min((u64::MAX / 2).into()),
            _ if self.has(ValuesThroughSingle) => through_single(value),
            _ if self.has(ValuesThroughDouble) => through_double(value),
            _ => value.clone(),
        }
    }

    pub(super) fn slot(&mut self, register: &Register) -> Result<usize, Stop> {
        if let Some(&slot) = self.slot_of.get(register) {
            return Ok(slot);
        }
        self.faults.crash(NameConstructorCrashes, register.as_str() == "constructor")?;
        self.allocate(register)
    }

    fn allocate(&mut self, register: &Register) -> Result<usize, Stop> {
        let known = self.slot_of.len();
        self.faults.crash(Registers256Crash, known >= 256)?;
        let free = if self.has(Registers64Slots) { known % 64 } else { self.slots.len() };
        let slot = match self.key(register.as_str()) {
            Some(key) => *self.slot_of_key.entry(key).or_insert(free),
            None => free,
        };
        if slot == self.slots.len() {
            let (names, values) = (Vec::new(), Vec::new());
            self.slots.push(Slot { names, values, locked: false, failed_pops: 0, reversal: None });
        }
        self.bind(register, slot);
        Ok(slot)
    }

    fn bind(&mut self, register: &Register, slot: usize) {
        self.slot_of.insert(register.clone(), slot);
        self.slots[slot].names.push(register.clone());
    }

    /// What is kept of a name, if not all of it.
    fn key(&self, name: &str) -> Option<String> {
        let prefix = |len: usize| name[..name.len().min(len)].to_owned();
        Some(match name {
            _ if self.has(NamesFoldCase) => name.to_ascii_lowercase(),
            _ if self.has(NamesKeep1) => prefix(1),
            _ if self.has(NamesKeep8) => prefix(8),
            _ if self.has(NamesKeep63) => prefix(63),
            _ if self.has(NamesByHash) => {
                let step = |hash: u32, byte: u8| hash.wrapping_mul(31).wrapping_add(byte.into());
                name.bytes().fold(0, step).to_string()
            }
            _ if self.has(NamesByNumber) => {
                let stem = name.trim_end_matches(char::is_numeric);
                format!("{stem} {}", name[stem.len()..].parse::<u64>().ok()?)
            }
            _ => return None,
        })
    }
}
