//! `IF` and `NORMAL`.

use forno_conformance::Refusal;
use forno_spec::{Nat, Register, Term};

use super::store::Stack;
use super::{Machine, Outcome};
use crate::draft::slips::*;

impl Machine<'_> {
    pub(super) fn selects(&self, lead: &Register, value: &Nat) -> bool {
        let slips = self.slips;
        if slips.has(IfLooksUpUnknownRegister) {
            self.store.demand(lead);
        }
        if slips.has(IfNeedsSoundState) && !self.counter.is_zero() {
            return false;
        }
        let stack = self.store.get(lead);
        let reads_bottom = slips.has(IfReadsBottom) && stack.len() > 1;
        let tested = if reads_bottom { stack.front() } else { stack.back() };
        let also_passes = match tested {
            Some(tested) => slips.has(IfTestsAtLeast) && tested > value,
            None => slips.has(IfEmptyRunsBody) || (slips.has(IfEmptyEqualsZero) && value.is_zero()),
        };
        also_passes
            || if reads_bottom { tested == Some(value) } else { self.top_matches(stack, value) }
    }

    pub(super) fn select(&mut self, lead: &Register, value: &Nat, body: &Term) -> Outcome {
        let slips = self.slips;
        if !self.selects(lead, value) {
            if slips.has(IfMismatchRaisesCounter) {
                self.counter.raise();
            }
            return Ok(());
        }
        let mut hidden = None;
        if slips.has(IfConsumesTop) {
            self.store.update(lead, |stack| drop(stack.pop_back()));
        }
        if slips.has(IfHidesTopFromBody) {
            self.store.update(lead, |stack| hidden = stack.pop_back());
        }
        let entry_counter = self.counter.value.clone();
        self.execute(body)?;
        if slips.has(IfLosesBodyCounter) {
            self.counter.value = entry_counter;
        }
        if let Some(top) = hidden {
            self.store.update(lead, |stack| stack.push_back(top));
        }
        Ok(())
    }

    pub(super) fn normal(&mut self, listed: &[Register], body: &Term) -> Outcome {
        let slips = self.slips;
        if slips.has(NormalNeedsKnownRegisters) && !listed.iter().all(|it| self.store.knows(it)) {
            return Err(Refusal::Error("NORMAL lists an undefined register".into()));
        }
        let mut saved = Vec::new();
        if slips.has(NormalRestoresListed) {
            for register in listed {
                self.spend(self.store.get(register).len() / 16);
                saved.push((register, self.store.get(register).clone()));
            }
        }
        if slips.has(NormalInitialisesListed) {
            listed.iter().for_each(|register| self.store.update(register, Stack::clear));
        }
        let (entry_counter, created) = (self.counter.value.clone(), self.store.created());
        if slips.has(NormalClearsCounter) {
            self.counter.value = Nat::ZERO;
        }
        let runs = if slips.has(NormalRunsBodyPerRegister) { listed.len() } else { 1 };
        for _ in 0..runs {
            self.execute(body)?;
        }
        if slips.has(NormalLosesBodyCounter) {
            self.counter.value = entry_counter;
        }
        if slips.has(NormalDropsNewRegisters) {
            self.store.clear_since(created);
        }
        for (register, old) in saved {
            self.store.update(register, |stack| *stack = old);
        }
        Ok(())
    }
}
