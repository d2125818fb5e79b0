//! Runs the kernels. Each does the usual case, and leaves the rest to its plain code.

use super::machine::Machine;
use crate::optimisers::bytecode::ir::{Atom, Kernel, Reg, Row, Transfer, Value};
use crate::optimisers::bytecode::slips::*;

/// The block of the shortcut that has to run next, if any.
type Next = Option<usize>;
const PLAIN: Next = Some(0);
const DONE: Next = None;

/// Over a shorter stack the plain loop is as quick.
const SHORTEST_LEAD: usize = 6;

impl Machine<'_> {
    pub fn run_kernel(&mut self, kernel: &Kernel) -> Next {
        match kernel {
            Kernel::To(row) => self.move_top(row),
            Kernel::Empty(row) => self.flag_emptiness(row),
            Kernel::Dispatch { state, symbol, cells } => self.dispatch(state, symbol, cells),
            Kernel::Copy(transfer) => self.copy(transfer),
            Kernel::Power(leads, atom) => self.power(leads, *atom),
            Kernel::Tally(lead, bodies) => self.tally(*lead, bodies),
            Kernel::Overwrite { reg, old, new } => self.change_top(*reg, *old, *new),
        }
    }

    fn letter(&self, row: &Row) -> Option<Value> {
        let letters = &row.alphabet;
        self.top(row.from).filter(|top| {
            letters.contains(top)
                || self.slips.has(AlphabetAsRange)
                    && (letters.first()..letters.last()).contains(&Some(top))
                || self.slips.has(AlphabetMaskWraps) && letters.iter().any(|it| it % 64 == top % 64)
        })
    }

    fn change_top(&mut self, reg: Reg, old: Value, new: Value) -> Next {
        if self.top(reg) != Some(old) {
            return if self.sound() && self.slips.has(FailedOverwriteIsIdle) {
                DONE
            } else {
                PLAIN
            };
        }
        if !self.sound() && !self.slips.has(OverwriteForgetsCounter) {
            return if self.slips.has(IdlePopSkipsItsPush) { DONE } else { PLAIN };
        }
        self.overwrite(reg, new);
        DONE
    }

    fn move_top(&mut self, row: &Row) -> Next {
        if !self.sound() && !self.slips.has(ToForgetsCounter) {
            return PLAIN;
        }
        let top = self.top(row.from);
        match self.letter(row).or(top.filter(|_| self.slips.has(ToMovesAnyValue))) {
            Some(letter) => {
                self.store(row.to, letter, 1);
                self.remove(row.from, 1);
                DONE
            }
            None if top.is_none() && self.slips.has(ToIdlesOnEmptySource) => DONE,
            None => PLAIN,
        }
    }

    fn flag_emptiness(&mut self, row: &Row) -> Next {
        let is_full = self.letter(row).is_some()
            || self.slips.has(EmptyTestsLength) && self.len(row.from) > 0;
        if self.sound() {
            self.store(row.to, 0, 1);
        } else if !self.slips.has(EmptyUnsoundPushesOnce) {
            return PLAIN;
        }
        if is_full || !self.sound() {
            self.apply(Atom { pops: false, reg: row.to, value: is_full.into(), sure: false });
        }
        DONE
    }

    fn dispatch(&mut self, state: &Row, symbol: &Row, cells: &[(Value, Value)]) -> Next {
        match (self.sound(), self.letter(state), self.letter(symbol)) {
            (true, Some(q), Some(a)) => {
                let shift = if self.slips.has(DispatchKeyPacksBytes) { 8 } else { Value::BITS };
                let key = |(q, a): (Value, Value)| u64::from(q) << shift | u64::from(a);
                let cell = cells.iter().position(|&cell| key(cell) == key((q, a)));
                if cell.is_some() || !self.slips.has(DispatchMissSkipsLatches) {
                    self.store(state.to, q, 1);
                    self.store(symbol.to, a, 1);
                }
                cell.map(|cell| cell + 1)
            }
            (true, None, Some(a)) if self.slips.has(DispatchIdlesWhenHalted) => {
                self.store(symbol.to, a, 1);
                DONE
            }
            _ => PLAIN,
        }
    }

    fn copy(&mut self, transfer: &Transfer) -> Next {
        let &Transfer { lead, turns, target, pops, last_letter, filters } = transfer;
        if !self.sound() && !self.slips.has(CopyForgetsCounter) || self.len(lead) < SHORTEST_LEAD {
            return PLAIN;
        }
        let mut word = turns.order(&self.lead(lead));
        let is_letter = |value: &Value| *value <= last_letter;
        if filters && self.slips.has(CopyStopsAtInnerBlank) {
            word = word.into_iter().skip_while(|n| !is_letter(n)).take_while(is_letter).collect();
        } else if filters {
            word.retain(is_letter);
        } else if !self.slips.has(CopyDoesNotClamp) {
            word.iter_mut().for_each(|value| *value = last_letter.min(*value));
        }
        let looks_equal = self.slips.has(EraseTrustsLength) && self.len(target) == word.len();
        if !pops {
            word.into_iter().for_each(|value| self.store(target, value, 1));
        } else if looks_equal || self.matching(target, word.iter().copied()) == word.len() {
            self.remove(target, word.len());
        } else {
            if self.slips.has(EraseFallsBackLate) {
                self.remove(target, self.matching(target, word.into_iter()));
            }
            return PLAIN;
        }
        DONE
    }

    fn power(&mut self, leads: &[Reg], atom: Atom) -> Next {
        let is_uniform = self.slips.has(PowComparesEndLeads) && leads.first() == leads.last();
        let mut lengths =
            leads.iter().map(|&lead| self.len(if is_uniform { leads[0] } else { lead }));
        let count = lengths.try_fold(1, |count: u32, len| count.checked_mul(len.try_into().ok()?));
        let Some(mut count) = count else { return PLAIN };
        if self.slips.has(PowCountIn16SignedBits) {
            count = (count as i16).max(0) as u32;
        }
        self.repeat(atom, count as usize);
        DONE
    }

    fn tally(&mut self, lead: Reg, bodies: &[Vec<Atom>]) -> Next {
        if self.len(lead) < SHORTEST_LEAD {
            return PLAIN;
        }
        let mut counts = vec![0; bodies.len() + 1];
        self.lead(lead).iter().for_each(|&value| counts[bodies.len().min(value as usize)] += 1);
        let (last, beyond) = (counts[bodies.len() - 1], counts[bodies.len()]);
        let is_overwritten = bodies.len() > 1 && beyond > 0 && self.slips.has(TallyOverwritesLast);
        counts[bodies.len() - 1] = if is_overwritten { beyond } else { last + beyond };
        for (body, count) in bodies.iter().zip(counts) {
            let count = if self.slips.has(TallyCountIn8Bits) { count % 256 } else { count };
            body.iter().for_each(|atom| self.store(atom.reg, atom.value, count));
        }
        DONE
    }
}
