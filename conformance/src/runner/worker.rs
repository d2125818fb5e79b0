//! One worker's share of a run.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::time::Instant;

use forno_oracle::Limits;

use super::brake::Brake;
use super::deep_json::DeepJson;
use super::{BLOCK, Numbered, Plan, judge, message_of};
use crate::diagnosis::Failure;
use crate::driver::{Parting, Reply, Session, StartError};
use crate::{
    Case, Message, Outcome, Progress, Request, Response, Section, Settings, Summary, Target,
};

#[derive(Default)]
pub(super) struct Tally {
    pub sections: BTreeMap<Section, Summary>,
    pub outcomes: Vec<(u64, Outcome)>,
    pub failures: Vec<Failure>,
    pub note: Option<String>,
}

struct Exchange<'a> {
    case: Numbered<'a>,
    message: Message,
    reply: Reply,
    answered_before: u64,
}

pub(super) struct Worker<'a, 'p> {
    plan: &'a Plan<'p>,
    settings: &'a Settings,
    brake: &'a Brake<'a>,
    deep_json: &'a DeepJson<'a>,
    tally: Tally,
    /// The latest exchange, if it went well. It is counted once no stray line has followed it.
    unsettled: Option<Exchange<'p>>,
}

impl<'a, 'p> Worker<'a, 'p> {
    pub fn new(
        plan: &'a Plan<'p>,
        settings: &'a Settings,
        brake: &'a Brake<'a>,
        deep_json: &'a DeepJson<'a>,
    ) -> Worker<'a, 'p> {
        Worker { plan, settings, brake, deep_json, tally: Tally::default(), unsettled: None }
    }

    /// Runs every `jobs`-th block of cases.
    pub fn run(
        mut self,
        target: &Target<'_>,
        first_block: u64,
        jobs: usize,
    ) -> Result<Tally, StartError> {
        let outcome = self.run_blocks(target, first_block, jobs);
        outcome.inspect_err(|error| self.brake.pull(error.to_string()))?;
        Ok(self.tally)
    }

    fn run_blocks(
        &mut self,
        target: &Target<'_>,
        first_block: u64,
        jobs: usize,
    ) -> Result<(), StartError> {
        let (plan, brake) = (self.plan, self.brake);
        let in_time = |block: &u64| {
            *block == 0 || plan.deadline.is_none_or(|deadline| Instant::now() < deadline)
        };
        let blocks = (first_block..plan.count.div_ceil(BLOCK)).step_by(jobs).take_while(in_time);
        let mut with_history = Vec::new();
        let independent =
            blocks.flat_map(|block| plan.block(block)).filter_map(|(number, case)| {
                if case.history.is_empty() {
                    return Some((message_of(number, &case), (number, case)));
                }
                with_history.push((number, case));
                None
            });
        let mut session = Session::new(target, self.settings.timeout);
        session.stream(independent, |message, case, reply, answered_before| {
            self.take(Exchange { case, message, reply, answered_before });
            if self.brake.is_on() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
        self.part(&mut session);
        for (number, case) in with_history.into_iter().take_while(|_| !brake.is_on()) {
            let earlier = history_of(&case);
            let message = Message { id: earlier.len() as u32 + 1, ..message_of(number, &case) };
            let reply = session.ask_after(earlier, &message)?;
            self.take(Exchange { case: (number, case), message, reply, answered_before: 0 });
            self.part(&mut session);
        }
        Ok(())
    }

    fn take(&mut self, mut exchange: Exchange<'p>) {
        if self.deep_json.excuses(&exchange.message, &exchange.reply) {
            exchange.reply = Ok(Response::Unsupported("it cannot read JSON this deep".into()));
        }
        if let Some(earlier) = self.unsettled.take() {
            self.settle(earlier);
        }
        let outcome = self.outcome_of(&exchange);
        self.brake.observe(&exchange.reply, outcome);
        match outcome {
            Outcome::Passed | Outcome::Unsupported => self.unsettled = Some(exchange),
            _ => self.settle(exchange),
        }
    }

    fn part(&mut self, session: &mut Session<'_>) {
        let mut last = self.unsettled.take();
        match (session.part(), &mut last) {
            (Parting::ExtraOutput(fault), Some(exchange)) => exchange.reply = Err(fault),
            (Parting::ExtraOutput(fault), None) => self.tally.note = Some(fault.message),
            (Parting::Untidy(note), _) => self.tally.note = Some(note),
            (Parting::Clean, _) => {}
        }
        last.into_iter().for_each(|exchange| self.settle(exchange));
    }

    fn outcome_of(&self, exchange: &Exchange<'_>) -> Outcome {
        let Exchange { case: (_, case), message, reply, .. } = exchange;
        match judge(message, &case.expect, reply, self.settings.strict) {
            Outcome::Failed if self.settings.known.contains(&case.name) => Outcome::Known,
            outcome => outcome,
        }
    }

    fn settle(&mut self, exchange: Exchange<'_>) {
        let outcome = self.outcome_of(&exchange);
        let Exchange { case: (number, case), message, reply, answered_before } = exchange;
        self.tally.sections.entry(case.section()).or_default().count(outcome);
        if !self.plan.generated {
            self.tally.outcomes.push((number, outcome));
        }
        if outcome == Outcome::Failed {
            let own_history = history_of(&case);
            self.tally.failures.push(Failure {
                number,
                case: case.into_owned(),
                message,
                reply,
                answered_before,
                own_history,
            });
        }
        (self.settings.progress)(Progress::Judged(outcome));
    }
}

fn history_of(case: &Case) -> Vec<Message> {
    let tags = |request: &Request| {
        request.expectation(Limits::RUN).map_or(case.tags, |oracle| oracle.tags)
    };
    (1..)
        .zip(&case.history)
        .map(|(id, request)| Message { id, request: request.clone(), tags: tags(request) })
        .collect()
}
