//! Asks the interpreter, within a budget of work and of time.

use std::collections::HashMap;
use std::time::Duration;

use forno_oracle::{Limits, evaluate};
use forno_spec::{Register, State, Term};

use super::example::{Example, Question};
use super::prefix::is_spoilt;
use crate::protocol::{Manner, Message, Op, Request, Tags, id_of};
use crate::verdict::{FaultKind, Reply, loss};

/// The budget for one failure. A small request costs 5. Counting work and not time keeps the
/// findings the same on every machine.
const BUDGET: u64 = 40_000;
/// Tracing ends after this much work has found nothing new.
const FRUITLESS_WORK: u64 = 60_000;
const START_COST: u64 = 400;
const HANG_COST: u64 = 1_000;
/// How many times as much a request costs if it needs a process of its own.
const EACH_DEARNESS: u64 = 10;

/// All that the diagnosis knows of the interpreter.
pub(crate) trait Respondent {
    fn manner(&self) -> Manner;
    /// Makes the next request the first of a fresh process.
    fn restart(&mut self);
    /// Waits for the run's time-out, or for `hurry` if that is shorter. There is no reply once the
    /// time for the diagnosis is up.
    fn ask(&mut self, message: &Message, hurry: Option<Duration>) -> Option<Reply>;
    /// How long a fresh process takes to answer a small request.
    fn start_up(&self) -> Duration;
    /// Whether only enough time is left to rule out chance.
    fn is_short_of_time(&self) -> bool;
}

pub(super) struct Inquiry<'a> {
    respondent: &'a mut dyn Respondent,
    replies: HashMap<(Op, String), Reply>,
    sent: usize,
    /// The tags and limits that no question about the present failure may pass.
    tags: Tags,
    limits: Limits,
    work: u64,
    last_news: u64,
    work_limit: u64,
    is_wary: bool,
    /// Whether a fault in reading or writing states is known, which would hide every other.
    pub spoils_states: bool,
}

impl<'a> Inquiry<'a> {
    pub fn new(respondent: &'a mut dyn Respondent) -> Inquiry<'a> {
        Inquiry {
            respondent,
            replies: HashMap::new(),
            sent: 0,
            tags: Tags::default(),
            limits: Limits::TREE,
            work: 0,
            last_news: 0,
            work_limit: 0,
            is_wary: false,
            spoils_states: false,
        }
    }

    pub fn manner(&self) -> Manner {
        self.respondent.manner()
    }

    /// How many requests have been sent, but for those of a history.
    pub fn sent(&self) -> usize {
        self.sent
    }

    pub fn dearness(&self) -> u64 {
        if self.manner().is_each() { EACH_DEARNESS } else { 1 }
    }

    /// Turns to another failure, with a new budget, if there is still hope of news.
    pub fn begin(&mut self, failed: &Question) -> Option<()> {
        self.limits = Limits::RUN.with_max_steps(4 * failed.usage.nodes + 1_000);
        (self.tags, self.work_limit) = (failed.tags, self.work + BUDGET);
        (self.work - self.last_news < FRUITLESS_WORK && !self.is_spent()).then_some(())
    }

    pub fn renew_hope(&mut self) {
        self.last_news = self.work;
    }

    pub fn lose_some_hope(&mut self) {
        self.work += FRUITLESS_WORK / 12;
    }

    pub fn is_spent(&self) -> bool {
        self.work > self.work_limit || self.respondent.is_short_of_time()
    }

    /// From now on a failure counts only if fresh processes repeat it. Says whether that is new.
    pub fn grow_wary(&mut self) -> bool {
        self.replies.clear();
        !std::mem::replace(&mut self.is_wary, true)
    }

    /// The question, if the protocol allows it and it is no harder than the present failure.
    pub fn pose(&mut self, request: Request) -> Option<Question> {
        let oracle = request.expectation(self.limits);
        let nodes = oracle.as_ref().map_or(self.limits.max_steps, |oracle| oracle.usage.nodes);
        self.work += 1 + nodes / 2_000 + weight(&request);
        let oracle = oracle.ok().filter(|oracle| oracle.tags.is_subset_of(self.tags))?;
        self.manner().admit(&request, oracle.tags).ok()?;
        let (tags, expected, usage) = (oracle.tags, oracle.response, oracle.usage);
        let asked = Question { request, tags, expected, usage };
        (asked.request.op() != Op::Parse || asked.term().is_none_or(|term| term.is_program()))
            .then_some(asked)
    }

    /// How the running process answers. A question is sent only once.
    pub fn reply(&mut self, asked: &Question) -> Option<Reply> {
        let sent = self.manner().with_prefix(&asked.request).ok()?;
        let state = sent.state().map(State::to_string).unwrap_or_default();
        let memo = (sent.op(), format!("{state}|{}", sent.source()));
        if let Some(reply) = self.replies.get(&memo) {
            return Some(reply.clone());
        }
        let mut reply = self.send(asked, false)?;
        for _ in 0..3 {
            if self.is_wary && asked.is_failed_by(&reply) {
                reply = self.afresh(&[], asked, false)?;
            }
        }
        Some(self.replies.entry(memo).or_insert(reply).clone())
    }

    pub fn failing(&mut self, asked: Question) -> Option<Example> {
        let reply = self.reply(&asked).filter(|reply| asked.is_failed_by(reply))?;
        if is_spoilt(self, &asked) {
            return None;
        }
        let example = Example { asked, reply, is_beyond_states: false };
        Some(Example { is_beyond_states: self.is_beyond_states(&example), ..example })
    }

    /// Whether states are known to get spoilt, and yet the answer is right neither for the start
    /// nor for the end as `SKIP` hands them back.
    pub fn is_beyond_states(&mut self, example: &Example) -> bool {
        let mut after_skip = |state: &State| {
            let skip = self.spoils_states.then(|| Request::of(Op::Run, Term::Skip, state.clone()));
            let skip = self.pose(skip?)?;
            self.reply(&skip)?.ok()?.state().cloned()
        };
        let mut judge = || {
            let (term, start) = example.asked.run()?;
            let (due, got) =
                (example.asked.expected.state()?, example.reply.as_ref().ok()?.state()?);
            let (read, written) = (after_skip(start)?, after_skip(due)?);
            let is_so = |x: &&Register| got.store.get(x) == written.store.get(x);
            let is_miswritten = [&due.counter, &written.counter].contains(&&got.counter)
                && got.store.differences(&due.store).iter().all(is_so);
            Some(!is_miswritten && evaluate(term, &read, Limits::TREE).ok()?.end != *got)
        };
        judge() == Some(true)
    }

    /// The first of the requests that fails in a way that `counts`.
    pub fn first_failing(
        &mut self,
        requests: impl IntoIterator<Item = Request>,
        is_worth_asking: impl Fn(&Question) -> bool,
        counts: impl Fn(&Example) -> bool,
    ) -> Option<Example> {
        let mut requests = requests.into_iter();
        while !self.is_spent() {
            let asked = self.pose(requests.next()?).filter(&is_worth_asking);
            if let Some(example) = asked.and_then(|asked| self.failing(asked)).filter(&counts) {
                return Some(example);
            }
        }
        None
    }

    /// How a fresh process answers after these requests.
    pub fn afresh(
        &mut self,
        history: &[Message],
        asked: &Question,
        patient: bool,
    ) -> Option<Reply> {
        self.respondent.restart();
        self.work +=
            if self.manner().is_each() { 0 } else { START_COST } + history.len() as u64 / 4;
        for message in history {
            self.respondent.ask(message, None).map(drop)?;
        }
        self.send(asked, patient)
    }

    /// Waiting out the user's time-out at each step would make tracing a hang take minutes, so
    /// only a `patient` question does.
    pub fn send(&mut self, asked: &Question, patient: bool) -> Option<Reply> {
        let id = id_of(self.sent as u64);
        self.sent += 1;
        let weight = weight(&asked.request);
        let by_size = Duration::from_micros(50 * (asked.usage.nodes + 400 * weight));
        let hurry = Duration::from_millis(200) + 3 * self.respondent.start_up() + by_size;
        let message = self.manner().message(id, &asked.request, asked.tags);
        let reply = self.respondent.ask(&message, (!patient).then_some(hurry))?;
        self.work += match loss(&reply) {
            Some(FaultKind::Timeout) => HANG_COST,
            Some(_) if !self.manner().is_each() => START_COST,
            _ => 4 * self.dearness() + weight,
        };
        Some(reply)
    }
}

fn weight(request: &Request) -> u64 {
    let stacks = request.state().map(|state| state.store.entries()).unwrap_or_default();
    let values: usize = stacks.iter().map(|(_, stack)| 3 + stack.len()).sum();
    ((request.source().len() + 2 * values) / 400) as u64
}
