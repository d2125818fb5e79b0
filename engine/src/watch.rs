//! A run that tells of each push and pop.

use std::ops::ControlFlow;

use forno_oracle::{LimitExceeded, Limits};
use forno_spec::{Nat, State, Term};

use crate::compile::{Origins, compile_to_watch};
use crate::job::{Job, Piles};
use crate::machine::{Observer, Write};
use crate::replay::Patience;
use crate::values::Values;

/// A push or a pop that has just been done. What costs anything is worked out on demand.
pub struct Event<'a, 'term> {
    write: Write<'a>,
    job: &'a Job<'a>,
    origins: &'a Origins<'term>,
}

/// The turn that an open loop is in.
pub struct Turn<'term> {
    /// The `FOR` or `ROF`.
    pub iteration: &'term Term,
    /// It counts from 1.
    pub number: usize,
    /// How many turns the loop has.
    pub of: usize,
    /// The value that this turn has read.
    pub value: Nat,
}

impl<'term> Event<'_, 'term> {
    /// The `PUSH` or `POP`, as a part of the term that runs.
    pub fn command(&self) -> &'term Term {
        self.origin(self.write.place)
    }

    /// The top that it met, unless the stack was empty.
    pub fn top(&self) -> Option<Nat> {
        self.write.top.map(|word| self.job.values.decode(word))
    }

    /// The counter that it met.
    pub fn counter_before(&self) -> Nat {
        self.job.whole_counter(self.write.counter_before)
    }

    /// The counter that it left.
    pub fn counter_after(&self) -> Nat {
        self.job.whole_counter(self.write.counter_after)
    }

    /// Whether it took the counter from 0 to 1.
    pub fn leaves_zero(&self) -> bool {
        self.write.counter_before == 0 && self.write.counter_after != 0
    }

    /// The open loops, outermost first.
    pub fn turns(&self) -> Vec<Turn<'term>> {
        let turns = (self.write.loops)().into_iter().map(|(cursor, word)| Turn {
            iteration: self.origin(cursor.head()),
            number: cursor.turns - cursor.unread,
            of: cursor.turns,
            value: self.job.values.decode(word),
        });
        turns.collect()
    }

    fn origin(&self, place: usize) -> &'term Term {
        self.origins[place].expect("each write and each loop has an origin")
    }
}

/// [`run`](crate::run), with a call for each push and pop in order. It gives no state if `watcher`
/// breaks off. It takes no shortcuts, so it may count more steps.
pub fn watch<'term>(
    term: &'term Term,
    start: &State,
    limits: Limits,
    watcher: &mut dyn FnMut(&Event<'_, 'term>) -> ControlFlow<()>,
) -> Result<Option<State>, LimitExceeded> {
    let mut values = Values::default();
    let (code, origins) = compile_to_watch(term, &mut values);
    let piles = Piles::load(&code, start, &mut values);
    let job = Job { code: &code, values: &values, start, limits, patience: Patience::default() };
    match piles.run(&job, &mut Watching { job: &job, origins: &origins, watcher }) {
        Ok(end) => Ok(Some(end)),
        Err(None) => Ok(None),
        Err(Some(limit)) => Err(limit),
    }
}

struct Watching<'a, 'term> {
    job: &'a Job<'a>,
    origins: &'a Origins<'term>,
    watcher: &'a mut dyn FnMut(&Event<'_, 'term>) -> ControlFlow<()>,
}

impl Observer for Watching<'_, '_> {
    /// No limit, if the watcher has broken off.
    type Stop = Option<LimitExceeded>;
    const SEES_WRITES: bool = true;

    fn written(&mut self, write: Write<'_>) -> Result<(), Self::Stop> {
        let event = Event { write, job: self.job, origins: self.origins };
        (self.watcher)(&event).continue_value().ok_or(None)
    }
}
