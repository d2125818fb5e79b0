//! One worker's share of a run.

use std::collections::BTreeMap;
use std::time::Duration;

use super::brake::Brake;
use super::deep_json::DeepJson;
use super::plan::{Numbered, Plan};
use super::settings::{Progress, Settings};
use super::tracer::Tracer;
use crate::corpus::Section;
use crate::diagnosis::Failure;
use crate::driver::{Exchange, Listener, Parting, Patience, Session, StartError, Target};
use crate::protocol::{Response, Unsendable};
use crate::report::Summary;
use crate::verdict::{FaultKind, Outcome, judge, loss};

/// Past the deadline, a quick interpreter gets this long for the requests that it already has.
const GRACE: Duration = Duration::from_millis(300);

/// What the workers share.
pub(super) struct Crew<'a, 'p> {
    pub target: &'a Target<'a>,
    pub plan: &'a Plan<'p>,
    pub settings: &'a Settings,
    pub jobs: usize,
    pub patience: Patience<'a>,
    pub brake: &'a Brake<'a>,
    pub deep_json: &'a DeepJson<'a>,
    pub tracer: &'a Tracer<'a, 'p>,
}

#[derive(Default)]
pub(super) struct Tally {
    pub sections: BTreeMap<Section, (Summary, Duration)>,
    pub outcomes: Vec<(u64, (Outcome, Duration))>,
    pub failures: Vec<Failure>,
    pub note: Option<String>,
    pub unsendable: BTreeMap<Unsendable, u64>,
}

pub(super) struct Worker<'a, 'p> {
    crew: &'a Crew<'a, 'p>,
    tally: Tally,
    /// The latest exchange, if it went well. It is counted once no stray line has followed it.
    unsettled: Option<Exchange<Numbered<'p>>>,
}

impl<'a, 'p> Worker<'a, 'p> {
    /// Runs every `jobs`-th block of cases.
    pub fn run(crew: &'a Crew<'a, 'p>, first_block: u64) -> Result<Tally, StartError> {
        let mut worker = Worker { crew, tally: Tally::default(), unsettled: None };
        worker.run_blocks(first_block).inspect_err(|error| crew.brake.pull(error.to_string()))?;
        Ok(worker.tally)
    }

    fn run_blocks(&mut self, first_block: u64) -> Result<(), StartError> {
        let Crew { target, plan, brake, jobs, patience, .. } = *self.crew;
        let in_time = |number: &u64| *number == 0 || !plan.is_late_by(Duration::ZERO);
        let blocks = (first_block..plan.blocks()).step_by(jobs).take_while(in_time);
        let mut with_history = Vec::new();
        let independent =
            blocks.flat_map(|block| plan.block(block)).filter_map(|(number, case)| {
                if case.history.is_empty() {
                    return Some((plan.message_of(number, &case), (number, case)));
                }
                with_history.push((number, case));
                None
            });
        let mut session = Session::new(target, patience);
        session.stream(independent, self)?;
        self.part(&mut session);
        for (number, case) in with_history.into_iter().take_while(|_| !brake.is_on()) {
            // A case that cannot be sent is counted as skipped below.
            for earlier in plan.admit(&case).iter().flat_map(|()| plan.own_history(&case)) {
                session.ask(&earlier)?;
            }
            session.stream([(plan.message_of(number, &case), (number, case))].into_iter(), self)?;
            self.part(&mut session);
        }
        Ok(())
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

    fn outcome_of(&self, exchange: &Exchange<Numbered<'_>>) -> Outcome {
        let (case, settings) = (&exchange.item.1, self.crew.settings);
        match judge(case.section(), &case.expect, &exchange.reply, settings.strict) {
            Outcome::Failed if settings.known.lists(case, self.crew.plan.manner) => Outcome::Known,
            outcome => outcome,
        }
    }

    fn settle(&mut self, exchange: Exchange<Numbered<'_>>) {
        let outcome = self.outcome_of(&exchange);
        self.count(&exchange.item, outcome, exchange.time);
        if outcome == Outcome::Failed {
            let Exchange { item: (number, case), reply, answered_before, .. } = exchange;
            let mut case = case.into_owned();
            // The fault may be in the commands that build the start state.
            case.request = self.crew.plan.manner.with_prefix(&case.request).unwrap_or(case.request);
            let failure = Failure { number, case, reply, answered_before };
            if matches!(loss(&failure.reply), Some(FaultKind::Crash(_))) {
                self.crew.tracer.note_crash(&failure);
            }
            self.tally.failures.push(failure);
        }
    }

    fn count(&mut self, (number, case): &Numbered<'_>, outcome: Outcome, time: Duration) {
        let (summary, total) = self.tally.sections.entry(case.section()).or_default();
        summary.count(outcome);
        *total += time;
        if !self.crew.plan.generated {
            self.tally.outcomes.push((*number, (outcome, time)));
        }
        (self.crew.settings.progress)(Progress::Judged(outcome));
    }
}

impl<'p> Listener<Numbered<'p>> for Worker<'_, 'p> {
    fn wants(&mut self, case: &Numbered<'p>) -> bool {
        if let Err(reason) = self.crew.plan.admit(&case.1) {
            *self.tally.unsendable.entry(reason).or_default() += 1;
            self.count(case, Outcome::Skipped, Duration::ZERO);
            return false;
        }
        let is_skipped = self.crew.tracer.skips(case.0, &case.1);
        if is_skipped {
            self.count(case, Outcome::Skipped, Duration::ZERO);
            self.crew.brake.observe_failed_or_skipped();
        }
        !is_skipped
    }

    fn take(&mut self, mut exchange: Exchange<Numbered<'p>>) {
        self.crew.tracer.note_pace(&exchange);
        match self.crew.deep_json.excuses(&exchange.message, &exchange.reply) {
            Some(true) => {
                exchange.reply = Ok(Response::Unsupported("it cannot read JSON this deep".into()))
            }
            Some(false) => {}
            None => return,
        }
        if let Some(earlier) = self.unsettled.take() {
            self.settle(earlier);
        }
        let outcome = self.outcome_of(&exchange);
        self.crew.brake.observe(&exchange.reply, outcome);
        match outcome {
            Outcome::Passed | Outcome::Unsupported => self.unsettled = Some(exchange),
            _ => self.settle(exchange),
        }
    }

    fn has_enough(&self) -> bool {
        self.crew.brake.is_on() || self.crew.plan.is_late_by(GRACE)
    }
}
