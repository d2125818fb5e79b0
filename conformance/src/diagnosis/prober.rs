//! Asks the interpreter whether a request still shows the fault, within a budget.

use std::time::{Duration, Instant};

use forno_oracle::{Limits, Usage};
use forno_spec::Term;

use super::Failure;
use super::features::Features;
use crate::driver::{FaultKind, Reply, Session, StartError};
use crate::runner::judge;
use crate::{Message, Op, Outcome, Request, Response, Tags, Target};

/// The budget for one failure, in small requests. It counts work and not time, so that the
/// findings do not depend on the machine.
const BUDGET: u64 = 40_000;
const RESTART_COST: u64 = 400;
const TIMEOUT_COST: u64 = 4_000;
/// Only a very slow interpreter meets this bound on the whole diagnosis.
const PATIENCE: Duration = Duration::from_secs(60);
const SHORTEST_TIMEOUT: Duration = Duration::from_millis(300);

/// How a failure shows. Shrinking keeps it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Symptom {
    /// A wrong or malformed result, or an `error`.
    BadAnswer,
    Unsupported,
    Crash,
    Timeout,
    /// Lines that are no answers to the requests.
    Noise,
    Surplus,
}

impl Symptom {
    fn of(reply: &Reply) -> Symptom {
        match reply.as_ref().map_err(|fault| fault.kind) {
            Ok(Response::Unsupported(_)) => Symptom::Unsupported,
            Ok(_) | Err(FaultKind::Malformed) => Symptom::BadAnswer,
            Err(FaultKind::Crash) => Symptom::Crash,
            Err(FaultKind::Timeout) => Symptom::Timeout,
            Err(FaultKind::Garbage | FaultKind::WrongId) => Symptom::Noise,
            Err(FaultKind::Surplus) => Symptom::Surplus,
        }
    }
}

/// A request that the interpreter was seen to fail.
#[derive(Clone)]
pub(super) struct Evidence {
    pub message: Message,
    pub expected: Response,
    pub reply: Reply,
    pub usage: Usage,
    pub symptom: Symptom,
    pub features: Features,
}

impl Evidence {
    pub fn of(failure: &Failure) -> Evidence {
        let (message, expected) = (failure.message.clone(), failure.case.expect.clone());
        let usage =
            message.request.expectation(Limits::RUN).map(|oracle| oracle.usage).unwrap_or_default();
        let features = Features::of(&message.request, &expected, &usage);
        Evidence {
            message,
            expected,
            reply: failure.reply.clone(),
            usage,
            symptom: Symptom::of(&failure.reply),
            features,
        }
    }

    /// The term that it is about, unless that is a text to reject.
    pub fn term(&self) -> Option<&Term> {
        self.message.request.subject(&self.expected)
    }

    /// Orders examples of one fault. One without tags comes first, as every interpreter must pass it.
    pub fn rank(&self) -> impl Ord + use<> {
        (!self.message.tags.is_empty(), self.size())
    }

    /// Orders examples by their commands, then core and sound ones first, then by their length.
    pub fn size(&self) -> impl Ord + use<> {
        let request = &self.message.request;
        let commands = self.term().map_or(1, |term| term.commands().count());
        let state = request.state().map_or(0, |state| state.to_string().len());
        let unsound = !self.usage.highest_counter.is_zero();
        (
            commands,
            !self.message.tags.is_empty(),
            request.op(),
            unsound,
            state + request.source().len(),
        )
    }
}

pub(super) struct Prober<'a> {
    session: Session<'a>,
    full_timeout: Duration,
    /// What a fresh process needs for a trivial request, several times over.
    short_timeout: Option<Duration>,
    started: Instant,
    next_id: u32,
    /// Whether each probe gets a fresh process, because this interpreter remembers.
    pub isolates: bool,
    /// What the probes must keep of the failure under investigation.
    aim: Aim,
    spent: u64,
}

struct Aim {
    symptom: Symptom,
    tags: Tags,
    limits: Limits,
    forbidden: Vec<Features>,
}

impl<'a> Prober<'a> {
    pub fn new(target: &'a Target<'a>, timeout: Duration) -> Prober<'a> {
        Prober {
            session: Session::new(target, timeout),
            full_timeout: timeout,
            short_timeout: None,
            started: Instant::now(),
            next_id: 0,
            isolates: false,
            aim: Aim {
                symptom: Symptom::BadAnswer,
                tags: Tags::default(),
                limits: Limits::TREE,
                forbidden: Vec::new(),
            },
            spent: 0,
        }
    }

    /// Turns to another failure, with a new budget. Requests with forbidden features are not tried.
    pub fn begin(&mut self, failure: &Evidence, forbidden: Vec<Features>) {
        let limits = Limits::TREE.with_max_steps(4 * failure.usage.nodes + 1_000);
        self.aim = Aim { symptom: failure.symptom, tags: failure.message.tags, limits, forbidden };
        self.spent = 0;
    }

    pub fn restarts(&self) -> u64 {
        self.session.starts
    }

    pub fn is_out_of_time(&self) -> bool {
        self.started.elapsed() > PATIENCE + self.full_timeout
    }

    pub fn is_spent(&self) -> bool {
        self.spent > BUDGET || self.is_out_of_time()
    }

    /// The first of the requests that fails as the failure under investigation does.
    pub fn first_failing(
        &mut self,
        requests: impl IntoIterator<Item = Request>,
    ) -> Result<Option<Evidence>, StartError> {
        for request in requests {
            if self.is_spent() {
                break;
            }
            if let Some(evidence) = self.probe(request)? {
                return Ok(Some(evidence));
            }
        }
        Ok(None)
    }

    /// One request, whatever is left of the budget.
    pub fn probe(&mut self, request: Request) -> Result<Option<Evidence>, StartError> {
        self.spent += 1 + request.source().len() as u64 / 400;
        let Ok(oracle) = request.expectation(self.aim.limits) else {
            self.spent += self.aim.limits.max_steps / 2_000;
            return Ok(None);
        };
        self.spent += oracle.usage.nodes / 2_000;
        let is_raw_parse = request.op() == Op::Parse
            && request.subject(&oracle.response).is_some_and(|term| !term.is_program());
        if !oracle.tags.is_subset_of(self.aim.tags) || is_raw_parse {
            return Ok(None);
        }
        let features = Features::of(&request, &oracle.response, &oracle.usage);
        if self.aim.forbidden.iter().any(|forbidden| forbidden.is_subset_of(features)) {
            return Ok(None);
        }
        self.next_id = self.next_id % i32::MAX as u32 + 1;
        let message = Message { id: self.next_id, request, tags: oracle.tags };
        let reply = self.ask(Vec::new(), &message, self.isolates, false)?;
        let (expected, symptom) = (oracle.response, self.aim.symptom);
        let fails = self.shows_fault(&message, &expected, &reply);
        Ok(fails.then_some(Evidence {
            message,
            expected,
            reply,
            usage: oracle.usage,
            symptom,
            features,
        }))
    }

    /// What the interpreter's `parse` makes of the example's source, if that is not its term.
    pub fn misreading(&mut self, evidence: &Evidence) -> Result<Option<Reply>, StartError> {
        let Some(term) = evidence.message.request.term() else { return Ok(None) };
        let request = Request::Parse { source: evidence.message.request.source().into() };
        if !term.is_program() {
            return Ok(None);
        }
        let message = Message { request, ..evidence.message.clone() };
        let reply = self.ask(Vec::new(), &message, self.isolates, false)?;
        let outcome = judge(&message, &Response::Term(term.clone()), &reply, false);
        Ok((outcome == Outcome::Failed).then_some(reply))
    }

    /// Whether it fails as the first request of a fresh process.
    pub fn repeats_alone(
        &mut self,
        evidence: &Evidence,
        patiently: bool,
    ) -> Result<bool, StartError> {
        let reply = self.ask(Vec::new(), &evidence.message, true, patiently)?;
        Ok(self.shows_fault(&evidence.message, &evidence.expected, &reply))
    }

    /// How it fails in a fresh process after these requests, if it does.
    pub fn fails_after(
        &mut self,
        earlier: &[Message],
        evidence: &Evidence,
    ) -> Result<Option<Reply>, StartError> {
        let reply = self.ask(earlier.to_vec(), &evidence.message, true, false)?;
        Ok(self.shows_fault(&evidence.message, &evidence.expected, &reply).then_some(reply))
    }

    fn shows_fault(&self, message: &Message, expected: &Response, reply: &Reply) -> bool {
        judge(message, expected, reply, false) == Outcome::Failed
            && Symptom::of(reply) == self.aim.symptom
    }

    fn ask(
        &mut self,
        earlier: Vec<Message>,
        message: &Message,
        fresh: bool,
        patiently: bool,
    ) -> Result<Reply, StartError> {
        // Waiting out the user's time-out at each step would make shrinking a hang take minutes.
        let hurries = self.aim.symptom == Symptom::Timeout && !patiently;
        self.session.timeout = if hurries { self.short_timeout()? } else { self.full_timeout };
        if fresh {
            self.session.kill();
        }
        let values = message.request.state().map_or(0, |state| {
            state.store.entries().iter().map(|(_, stack)| 3 + stack.len()).sum()
        });
        self.spent += (4 + earlier.len() / 4 + values / 200) as u64;
        let starts = self.session.starts;
        let reply = self.session.ask_after(earlier, message)?;
        self.spent += RESTART_COST * (self.session.starts - starts);
        self.spent += if Symptom::of(&reply) == Symptom::Timeout { TIMEOUT_COST } else { 0 };
        Ok(reply)
    }

    fn short_timeout(&mut self) -> Result<Duration, StartError> {
        if let Some(known) = self.short_timeout {
            return Ok(known);
        }
        self.session.kill();
        self.session.timeout = self.full_timeout;
        let request = Request::of(Op::Run, Term::Skip, Default::default());
        let started = Instant::now();
        self.session
            .ask_after(Vec::new(), &Message { id: 0, request, tags: Tags::default() })?
            .ok();
        Ok(*self
            .short_timeout
            .insert((4 * started.elapsed()).max(SHORTEST_TIMEOUT).min(self.full_timeout)))
    }
}
