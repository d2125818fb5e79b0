//! From many failures to a few causes.
//!
//! ```text
//! failure ─confirm─▶ alone, or with its history ─descend─▶ the node at fault
//!         ─shrink─▶ a normal form ─probe─▶ the pattern that it needs ─▶ key
//! ```
//!
//! A failure whose derivation meets a known pattern takes that pattern's key, and is traced only
//! if there is budget to spare.

mod causes;
mod conditions;
mod confirm;
mod descend;
mod example;
mod inquiry;
mod key;
mod pattern;
mod prefix;
mod probe;
mod shrink;
mod size;
mod trace;

pub(crate) use causes::{Cause, Diagnosis, Forecast};
pub(crate) use conditions::CONDITIONS;
pub(crate) use example::{Question, Symptom};
pub(crate) use inquiry::Respondent;
pub(crate) use key::Key;
pub(crate) use pattern::Place;
pub(crate) use shrink::{PASSES, candidates, rank};
pub(crate) use size::Measure;

use crate::corpus::Case;
use crate::protocol::{Message, Op};
use crate::verdict::Reply;
use example::Example;
use inquiry::Inquiry;

/// One fault can hide another, so predicted failures are traced too: twice this many of the
/// smallest, and this many of the rest.
const SECOND_LOOKS: usize = 250;
/// With a process for each, second looks get a request for each failure, but at least this many.
const LEAST_DEAR_REQUESTS: usize = 50;
/// Beyond this many derivation nodes and bytes of source, a second look is too dear.
const LARGEST_SECOND_LOOK: u64 = 3_000;

/// A case that failed.
#[derive(Clone)]
pub(crate) struct Failure {
    pub number: u64,
    pub case: Case,
    pub reply: Reply,
    /// How many requests its process had answered.
    pub answered_before: u64,
}

impl Failure {
    fn example(&self) -> Example {
        Example {
            asked: Question::of(&self.case),
            reply: self.reply.clone(),
            is_beyond_states: false,
        }
    }

    /// Faults of the core come first, and of these the ones that can cause the others.
    fn turn(&self) -> (usize, Symptom, bool) {
        let symptom = match Symptom::of(&self.case.request, &self.reply) {
            Symptom::Crash(_) => Symptom::Crash(Vec::new()),
            other => other,
        };
        (self.case.tags.iter().count(), symptom, self.case.request.op() != Op::Parse)
    }
}

impl Diagnosis {
    /// Gives a cause to as many of the failures as the budget allows.
    pub fn explain(
        &mut self,
        respondent: &mut dyn Respondent,
        failures: &[Failure],
        history_of: &dyn Fn(&Failure) -> Vec<Message>,
    ) {
        let mut failures: Vec<&Failure> =
            failures.iter().filter(|one| !self.has_placed(one)).collect();
        failures.sort_by_cached_key(|failure| {
            let request = &failure.case.request;
            let state = request.state().map_or(0, |state| state.to_string().len());
            (failure.turn(), request.source().len() + state, failure.number)
        });
        let (inquiry, mut predicted) = (&mut Inquiry::new(respondent), Vec::new());
        for alike in failures.chunk_by(|one, other| one.turn() == other.turn()) {
            inquiry.renew_hope();
            for &failure in alike {
                let example = failure.example();
                let bulk = example.asked.usage.nodes + example.asked.request.source().len() as u64;
                let cause = match (Key::evident_in(&example), self.predicted(&example)) {
                    (Some(key), _) => Some(self.record(Cause::untraced(key, example))),
                    (None, None) => self.trace(inquiry, example, &|| history_of(failure)),
                    (None, cause) => {
                        let is_cheap =
                            example.symptom() == Symptom::Wrong && bulk <= LARGEST_SECOND_LOOK;
                        predicted.extend(is_cheap.then_some((bulk, failure)));
                        cause
                    }
                };
                self.place(failure, cause);
            }
        }
        inquiry.renew_hope();
        predicted.sort_by_key(|&(bulk, _)| bulk);
        let looks = SECOND_LOOKS / inquiry.dearness() as usize;
        let (small, rest) = predicted.split_at(predicted.len().min(2 * looks));
        // Where each request needs a process, a short run must not end in a long diagnosis.
        let most_sent = inquiry.sent() + failures.len().max(LEAST_DEAR_REQUESTS);
        for (_, failure) in small.iter().chain(rest.iter().step_by(1 + rest.len() / looks)) {
            if inquiry.manner().is_each() && inquiry.sent() >= most_sent {
                break;
            }
            let cause = self.trace(inquiry, failure.example(), &|| history_of(failure));
            self.place(failure, cause);
        }
    }
}
