//! What is known of the state at one point of a program.

use std::collections::BTreeMap;

use crate::optimisers::bytecode::effects::Effects;
use crate::optimisers::bytecode::ir::{Atom, Reg, Value};
use crate::optimisers::bytecode::slips::*;

/// How many values of one stack are followed.
const DEPTH: usize = 8;

/// The upper part of a stack.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Known {
    /// The top is last.
    pub values: Vec<Value>,
    /// Whether nothing lies below them.
    pub whole: bool,
}

#[derive(Clone)]
pub struct Facts {
    pub stacks: BTreeMap<Reg, Known>,
    pub sound: bool,
    /// The counter is at least this.
    pub debt: u64,
}

impl Known {
    /// Whether this value is on top, if that can be told.
    pub fn has_top(&self, value: Value) -> Option<bool> {
        self.values.last().map(|&top| top == value).or(self.whole.then_some(false))
    }

    fn push(&mut self, value: Value, slips: &Slips) {
        self.values.push(value);
        if self.values.len() > DEPTH {
            self.values.remove(0);
            self.whole &= slips.has(DeepPushKeepsWhole);
        }
    }

    fn join(&self, other: &Known, slips: &Slips) -> Option<Known> {
        let pairs = self.values.iter().rev().zip(other.values.iter().rev());
        let shared = pairs.take_while(|(ours, theirs)| ours == theirs).count();
        if self == other || shared > 0 && slips.has(JoinComparesTopsOnly) {
            return Some(self.clone());
        }
        if self.whole && self.values.is_empty() && slips.has(JoinOfEmptyTakesOther) {
            return Some(Known { whole: false, ..other.clone() });
        }
        if slips.has(JoinAlignsBottoms) {
            let pairs =
                self.values.iter().zip(&other.values).take_while(|(ours, theirs)| ours == theirs);
            return Some(Known { values: pairs.map(|(&ours, _)| ours).collect(), whole: false });
        }
        let values = self.values[self.values.len() - shared..].to_vec();
        let whole = slips.has(JoinKeepsWhole) && self.whole && other.whole;
        (shared > 0).then_some(Known { values, whole })
    }
}

impl Facts {
    pub fn know_top(&mut self, reg: Reg, value: Value) {
        self.stacks.insert(reg, Known { values: vec![value], whole: false });
    }

    /// Keeps what holds on both paths.
    pub fn join(&mut self, other: &Facts, slips: &Slips) {
        let join = |(&reg, ours): (&Reg, &Known)| {
            let theirs = other.stacks.get(&reg).or(slips.has(JoinKeepsForgotten).then_some(ours));
            Some((reg, ours.join(theirs?, slips)?))
        };
        self.stacks = self.stacks.iter().filter_map(join).collect();
        self.sound &= other.sound;
        if other.debt == 0 || !slips.has(JoinKeepsOlderDebt) {
            self.debt = self.debt.min(other.debt);
        }
    }

    /// Keeps what still holds of the stacks and the debt after any amount of such code.
    pub fn forget(&mut self, effects: &Effects) {
        self.stacks.retain(|&reg, _| !effects.writes(reg));
        if !effects.pushes.is_empty() {
            self.debt = 0;
        }
    }

    /// Steps over an atom, and gives what is left of it.
    pub fn step(&mut self, atom: Atom, slips: &Slips) -> Option<Atom> {
        let known = self.stacks.entry(atom.reg).or_default();
        let matches = known.has_top(atom.value);
        let sure = self.sound && (!atom.pops || matches == Some(true));
        match (atom.pops, matches) {
            (false, _) if sure => known.push(atom.value, slips),
            (true, _) if sure => {
                known.values.pop();
                known.whole |= known.values.is_empty() && slips.has(UnknownBelowIsEmpty);
            }
            (_, Some(true)) if self.debt > 0 || slips.has(DoubtIsTakenForDebt) => return None,
            (true, Some(false)) => self.debt += 1,
            (true, _) if self.debt > 0 => self.debt += u64::from(slips.has(DebtCountsAnyPop)),
            (false, _) if self.debt > 0 => {
                self.debt -= 1;
                let is_paid = self.debt == 0 && matches == Some(false);
                self.sound = is_paid && slips.has(PaidDebtMeansSound);
                if is_paid && slips.has(MendingPushSetsTop) {
                    known.push(atom.value, slips);
                }
            }
            (true, Some(true)) if slips.has(DoubtfulPopUncovers) => drop(known.values.pop()),
            (false, Some(true)) => self.know_top(atom.reg, atom.value),
            (false, _) if slips.has(DoubtfulPushSetsTop) => self.know_top(atom.reg, atom.value),
            _ => *known = Known::default(),
        }
        self.sound &= sure || !atom.pops;
        Some(Atom { sure, ..atom })
    }
}
