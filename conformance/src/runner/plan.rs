//! The cases of a run, and how they are dealt to the workers.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::ops::Range;
use std::time::{Duration, Instant};

use forno_oracle::Limits;

use crate::corpus::Case;
use crate::diagnosis::Failure;
use crate::protocol::{Manner, Message, Request, Unsendable, id_of};

/// Neighbours stay on one process, so that cases about state leaking between requests meet.
const BLOCK: u64 = 64;
/// Where each case has its own process, only the pair that is generated together stays together.
const EACH_BLOCK: u64 = 2;
/// A fault that needs more earlier requests than this is reported as random.
const LONGEST_HISTORY: u64 = 20_000;

pub(super) type Numbered<'a> = (u64, Cow<'a, Case>);
pub(super) type Cases<'a> = Box<dyn Iterator<Item = Numbered<'a>> + 'a>;

/// The cases of a run, by number. They are made again when a failure's history is needed.
pub(super) struct Plan<'a> {
    pub count: u64,
    pub manner: Manner,
    /// Those with a number in the range. A number may have none.
    pub cases: &'a (dyn Fn(Range<u64>) -> Cases<'a> + Sync),
    pub deadline: Option<Instant>,
    /// The time for the diagnosis, once the cases are done.
    pub tracing_time: Duration,
    /// Whether cases are made on demand, so that none is listed and the run may stop once it has
    /// failures enough.
    pub generated: bool,
}

impl<'a> Plan<'a> {
    fn block_size(&self) -> u64 {
        if self.manner.is_each() { EACH_BLOCK } else { BLOCK }
    }

    pub fn blocks(&self) -> u64 {
        self.count.div_ceil(self.block_size())
    }

    pub fn block(&self, block: u64) -> Cases<'a> {
        let size = self.block_size();
        (self.cases)(block * size..self.count.min((block + 1).saturating_mul(size)))
    }

    pub fn is_late_by(&self, grace: Duration) -> bool {
        self.deadline.is_some_and(|deadline| deadline.elapsed() > grace)
    }

    /// What the process that failed had been sent before, by the worker that has every `jobs`-th block.
    pub fn history(&self, failure: &Failure, jobs: usize, skipped: &BTreeSet<u64>) -> Vec<Message> {
        if !failure.case.history.is_empty() || self.manner.is_each() {
            return self.own_history(&failure.case);
        }
        let blocks = (0..=failure.number / BLOCK).rev().step_by(jobs);
        let backwards =
            blocks.flat_map(|block| self.block(block).collect::<Vec<_>>().into_iter().rev());
        let earlier = backwards.filter(|(number, case)| {
            *number < failure.number && case.history.is_empty() && !skipped.contains(number)
        });
        let mut messages: Vec<_> = earlier
            .take(failure.answered_before.min(LONGEST_HISTORY) as usize)
            .map(|(number, case)| self.message_of(number, &case))
            .collect();
        messages.reverse();
        messages
    }

    pub fn message_of(&self, number: u64, case: &Case) -> Message {
        let place = if case.history.is_empty() { number } else { case.history.len() as u64 };
        self.manner.message(id_of(place), &case.request, case.tags)
    }

    /// The requests that the case itself wants sent first.
    pub fn own_history(&self, case: &Case) -> Vec<Message> {
        let message = |(id, request): (u32, &Request)| {
            let tags = request.expectation(Limits::RUN).map_or(case.tags, |oracle| oracle.tags);
            self.manner.message(id, request, tags)
        };
        (1..).zip(&case.history).map(message).collect()
    }

    /// Checks that the case can be sent.
    pub fn admit(&self, case: &Case) -> Result<(), Unsendable> {
        if case.reverse && !self.manner.reverse {
            return Err(Unsendable::Backward);
        }
        self.manner.admit(&case.request, case.tags)
    }
}
