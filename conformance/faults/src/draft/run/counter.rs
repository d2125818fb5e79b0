//! The error counter.

use std::collections::HashMap;
use std::mem;

use forno_spec::{Nat, Register};

use crate::draft::slips::*;
use crate::draft::switches::Switches;
use crate::draft::widths::wrapped;

pub struct Counter<'a> {
    slips: &'a Switches,
    pub value: Nat,
    /// Where each register has a counter: whose `value` is, and those of the others.
    owner: Option<Register>,
    others: HashMap<Register, Nat>,
}

impl<'a> Counter<'a> {
    pub fn new(slips: &'a Switches, value: Nat) -> Counter<'a> {
        Counter { slips, value, owner: None, others: HashMap::new() }
    }

    pub fn is_zero(&self) -> bool {
        self.value.is_zero()
    }

    pub fn raise(&mut self) {
        self.value = self.value.plus(1);
        if self.slips.has(CounterWrapsAt32Bits) {
            self.value = wrapped(&self.value, 32);
        }
    }

    pub fn lower(&mut self) {
        self.value = self.value.minus(1).unwrap_or_default();
    }

    /// Precedes a write. The first register to be written takes over the start counter.
    pub fn turn_to(&mut self, register: &Register) {
        if self.slips.has(CounterPerRegister)
            && let Some(previous) = self.owner.replace(register.clone())
        {
            self.others.insert(previous, mem::take(&mut self.value));
            self.value = self.others.remove(register).unwrap_or_default();
        }
    }

    pub fn total(&self) -> Nat {
        let mut parts: Vec<&Nat> = self.others.values().chain([&self.value]).collect();
        parts.sort();
        let greatest = parts.pop().cloned().unwrap_or_default();
        parts.iter().fold(greatest, |sum, part| sum.plus(part.to_u64().unwrap_or(u64::MAX)))
    }
}
