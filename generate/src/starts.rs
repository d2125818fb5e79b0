//! Start states for given terms: all the small ones, and drawn ones.

use std::collections::{BTreeMap, BTreeSet};

use forno_oracle::{Limits, evaluate};
use forno_spec::{Nat, Register, State, Store, Term};

use crate::dice::Dice;
use crate::terms::is_iteration;
use crate::vocabulary::Vocabulary;

/// The most values in a small store, however few such stores there are.
const LARGEST_SMALL: usize = 8;
const LONGEST_DRAWN: usize = 300;
/// For the backward run that fits a state to a term.
const FITTING_STEPS: u64 = 2_000;

/// The states that are worth trying on some terms.
pub struct Starts {
    /// The values that the terms tell apart in each register.
    tested: BTreeMap<Register, Vec<Nat>>,
    /// All of those, and one more that stands for any other.
    values: Vec<Nat>,
    inverses: Vec<Term>,
}

impl Starts {
    /// For the registers and values of these terms.
    pub fn of(terms: &[&Term]) -> Starts {
        let mut tested: BTreeMap<Register, BTreeSet<Nat>> = BTreeMap::new();
        for command in terms.iter().flat_map(|term| term.commands()) {
            let bodies = if is_iteration(command) { command.children().len() as u64 } else { 0 };
            for register in command.own_registers() {
                let values = tested.entry(register.clone()).or_default();
                values.extend((0..bodies).map(Nat::from).chain(command.own_value().cloned()));
            }
        }
        let mut values: BTreeSet<Nat> = tested.values().flatten().cloned().collect();
        values.extend((0u64..).map(Nat::from).find(|other| !values.contains(other)));
        Starts {
            tested: tested.into_iter().map(|(x, own)| (x, Vec::from_iter(own))).collect(),
            values: Vec::from_iter(values),
            inverses: terms.iter().map(|term| term.inverse()).collect(),
        }
    }

    /// The registers that the terms mention.
    pub fn registers(&self) -> impl ExactSizeIterator<Item = &Register> {
        self.tested.keys()
    }

    /// The values of the small stores.
    pub fn values(&self) -> &[Nat] {
        &self.values
    }

    /// The greatest size that keeps to `most` stores, and every store with up to that many values
    /// in all, smallest first.
    pub fn small_stores(&self, most: usize) -> (usize, Vec<Store>) {
        let registers: Vec<&Register> = self.registers().collect();
        let mut all = vec![Store::default()];
        // A store grows only in its last register or a later one, so none is made twice.
        let mut largest = vec![(Store::default(), 0)];
        for size in 0..LARGEST_SMALL {
            let places: usize = largest.iter().map(|(_, last)| registers.len() - last).sum();
            if places == 0
                || places.saturating_mul(self.values.len()) > most.saturating_sub(all.len())
            {
                return (size, all);
            }
            let mut larger = Vec::new();
            for (store, last) in &largest {
                for (place, x) in registers.iter().enumerate().skip(*last) {
                    let grown = |value: &Nat| store.with(x, store.get(x).pushed(value.clone()));
                    larger.extend(self.values.iter().map(|value| (grown(value), place)));
                }
            }
            all.extend(larger.iter().map(|(store, _)| store.clone()));
            largest = larger;
        }
        (LARGEST_SMALL, all)
    }

    /// State number `index` of the stream that `seed` names, with counter 0 or with a higher one.
    pub fn drawn(&self, seed: u64, index: u64, sound: bool) -> State {
        let dice = &mut Dice::seeded(seed, index);
        let bignum = dice.percent(10);
        let mut words = Vocabulary::new(dice, bignum);
        let strangers = words.values.clone();
        let filled = dice.weighted(&[(3, 100), (2, 50), (1, 20)]);
        let mut state = State::default();
        for (x, own) in &self.tested {
            words.values = match dice.below(10) {
                0..7 if !own.is_empty() => own.clone(),
                9 => [own, &strangers[..]].concat(),
                _ => (0..3).map(|_| dice.pick(&self.values).clone()).collect(),
            };
            if dice.percent(filled) {
                let long = dice.percent(10).then(|| dice.size(8, LONGEST_DRAWN));
                let stack = match long {
                    Some(len) => words.stack(dice, len),
                    None => words.short_stack(dice),
                };
                state.store.set(x, stack);
            }
        }
        if dice.percent(30) {
            state = self.fitted(dice, state);
        }
        if !sound {
            state.counter = if dice.percent(40) { 1.into() } else { words.raised_counter(dice) };
        }
        state
    }

    /// Undoes the first commands of a term, which leaves the values that their pops want.
    fn fitted(&self, dice: &mut Dice, state: State) -> State {
        let inverse = dice.pick(&self.inverses).as_sequence();
        let skipped = if dice.percent(50) { 0 } else { dice.below(inverse.len()) };
        let undoing = Term::seq(inverse[skipped..].iter().cloned());
        match evaluate(&undoing, &state, Limits::RUN.with_max_steps(FITTING_STEPS)) {
            Ok(run) => State { store: run.end.store, counter: Nat::ZERO },
            Err(_) => state,
        }
    }
}
