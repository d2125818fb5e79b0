//! The way from a state into the machine, and back.

use forno_oracle::Limits;
use forno_spec::{Nat, Stack, State};

use crate::code::Code;
use crate::machine::{self, Observer};
use crate::pile::{Cell, Pile};
use crate::replay::Patience;
use crate::values::{self, Values};

/// A counter moves by at most one a step, so from this height it reaches neither 0 nor 2^64. The
/// machine works on this much of a larger counter, and the rest is added back at the end.
const COUNTER_WINDOW: u64 = 1 << 63;

pub struct Job<'a> {
    pub code: &'a Code,
    pub values: &'a Values,
    pub start: &'a State,
    pub limits: Limits,
    pub patience: Patience,
}

/// The cells of each slot at the start.
pub enum Piles {
    Bytes(Vec<Vec<u8>>),
    Words(Vec<Vec<u32>>),
}

impl Piles {
    pub fn load(code: &Code, start: &State, values: &mut Values) -> Piles {
        let stacks = || code.slots.iter().map(|slot| slot.stack_in(start));
        match values.fit_bytes().then(|| stacks().map(values::to_bytes).collect()).flatten() {
            Some(bytes) => Piles::Bytes(bytes),
            None => Piles::Words(stacks().map(|stack| values.encode_stack(stack)).collect()),
        }
    }

    pub fn run<O: Observer>(self, job: &Job<'_>, observer: &mut O) -> Result<State, O::Stop> {
        match self {
            Piles::Bytes(cells) => job.run(cells, observer, Stack::from_bytes),
            Piles::Words(cells) => {
                job.run(cells, observer, |words| job.values.decode_stack(&words))
            }
        }
    }
}

impl Job<'_> {
    /// The counter for which the machine has `counter`.
    pub fn whole_counter(&self, counter: u64) -> Nat {
        self.start.counter.minus(COUNTER_WINDOW).unwrap_or_default().plus(counter)
    }

    fn run<C: Cell, O: Observer>(
        &self,
        cells: Vec<Vec<C>>,
        observer: &mut O,
        decode: impl Fn(Vec<C>) -> Stack,
    ) -> Result<State, O::Stop> {
        let Job { code, start, limits, patience, .. } = *self;
        let mut piles: Vec<Pile<C>> = cells.into_iter().map(Pile::new).collect();
        let counter = start.counter.to_u64().map_or(COUNTER_WINDOW, |c| c.min(COUNTER_WINDOW));
        let counter = machine::execute(code, &mut piles, counter, limits, patience, observer)?;

        let mut store = start.store.clone();
        for (slot, pile) in code.slots.iter().zip(piles) {
            if let Some(register) = slot.register.as_ref().filter(|_| slot.writes > 0) {
                store.set(register, decode(pile.into_cells()));
            }
        }
        Ok(State { store, counter: self.whole_counter(counter) })
    }
}
