//! Lets the diagnosis question the interpreter: after a run, and during one that keeps crashing.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock, RwLock};
use std::time::{Duration, Instant};

use super::plan::Plan;
use super::settings::Settings;
use crate::corpus::Case;
use crate::diagnosis::{Diagnosis, Failure, Forecast, Respondent};
use crate::driver::{Exchange, Patience, Session, Target};
use crate::protocol::{Manner, Message};
use crate::verdict::{Reply, loss};

/// Fewer crashes than this cost so little that every case is run.
const CRASHES_TO_EXPLAIN: usize = 20;
/// Cases are skipped for a crash only once it has happened this often.
const CRASHES_TO_PREDICT: usize = 8;
const TIME_AFTER_STOP: Duration = Duration::from_secs(3);
/// Stands in for the start-up time until a fresh process has answered.
const LIKELY_START_UP: Duration = Duration::from_millis(500);
const POISONED: &str = "a panic under the lock ends the run";

/// Shared by the workers.
pub(super) struct Tracer<'a, 'p> {
    target: &'a Target<'a>,
    plan: &'a Plan<'p>,
    settings: &'a Settings,
    jobs: usize,
    /// The shortest time to a first answer, in microseconds.
    start_up: AtomicU64,
    /// With the crashes so far.
    diagnosis: Mutex<(Diagnosis, Vec<Failure>)>,
    forecast: RwLock<Forecast>,
    skipped: Mutex<BTreeSet<u64>>,
    stopped_at: OnceLock<Instant>,
}

impl<'a, 'p> Tracer<'a, 'p> {
    pub fn new(
        target: &'a Target<'a>,
        plan: &'a Plan<'p>,
        settings: &'a Settings,
        jobs: usize,
    ) -> Self {
        Tracer {
            target,
            plan,
            settings,
            jobs,
            start_up: AtomicU64::new(u64::MAX),
            diagnosis: Mutex::default(),
            forecast: RwLock::default(),
            skipped: Mutex::default(),
            stopped_at: OnceLock::new(),
        }
    }

    pub fn note_pace<T>(&self, exchange: &Exchange<T>) {
        if exchange.answered_before == 0 && loss(&exchange.reply).is_none() {
            self.start_up.fetch_min(exchange.time.as_micros() as u64, Relaxed);
        }
    }

    /// Explains the crashes each time that their number has doubled, so that random ones cost little.
    pub fn note_crash(&self, crash: &Failure) {
        let (diagnosis, crashes) = &mut *self.diagnosis.lock().expect(POISONED);
        crashes.push(crash.clone());
        let is_due = crashes.len() % CRASHES_TO_EXPLAIN == 0
            && (crashes.len() / CRASHES_TO_EXPLAIN).is_power_of_two();
        // With a process for each case, a crash costs no more than an answer.
        if is_due && !self.settings.every_case && !self.target.manner().is_each() {
            let left = self
                .plan
                .deadline
                .map(|deadline| deadline.saturating_duration_since(Instant::now()));
            self.explain(
                diagnosis,
                crashes,
                left.unwrap_or(Duration::MAX).min(self.plan.tracing_time),
            );
            *self.forecast.write().expect(POISONED) = diagnosis.forecast(CRASHES_TO_PREDICT);
        }
    }

    /// Whether the case is left out, because an explained crash predicts it.
    pub fn skips(&self, number: u64, case: &Case) -> bool {
        // A known failure has to be run, to see whether it still fails.
        !self.settings.known.lists(case, self.plan.manner)
            && self.forecast.read().expect(POISONED).predicts(case)
            && self.skipped.lock().expect(POISONED).insert(number)
    }

    pub fn skipped(&self) -> usize {
        self.skipped.lock().expect(POISONED).len()
    }

    /// The diagnosis of all the failures of the run.
    pub fn conclude(&self, failures: &[Failure]) -> Diagnosis {
        let (mut diagnosis, _) = std::mem::take(&mut *self.diagnosis.lock().expect(POISONED));
        self.explain(&mut diagnosis, failures, self.plan.tracing_time);
        diagnosis.place_the_rest(failures);
        diagnosis
    }

    fn explain(&self, diagnosis: &mut Diagnosis, failures: &[Failure], time: Duration) {
        let started = Instant::now();
        let share_used = || {
            let stopped_at =
                self.settings.stop.get().map(|_| self.stopped_at.get_or_init(Instant::now));
            let after_stop =
                stopped_at.map_or(0.0, |at| at.elapsed().div_duration_f64(TIME_AFTER_STOP));
            started.elapsed().div_duration_f64(time).max(after_stop)
        };
        let patience =
            Patience { timeout: self.settings.timeout, gives_up: &|| share_used() >= 1.0 };
        let session = Session::new(self.target, patience);
        let mut respondent = Questioned { tracer: self, session, share_used: &share_used };
        let skipped = self.skipped.lock().expect(POISONED).clone();
        diagnosis.explain(&mut respondent, failures, &|failure| {
            self.plan.history(failure, self.jobs, &skipped)
        });
    }
}

struct Questioned<'a, 'p> {
    tracer: &'a Tracer<'a, 'p>,
    session: Session<'a>,
    /// Of the time for the diagnosis.
    share_used: &'a dyn Fn() -> f64,
}

impl Respondent for Questioned<'_, '_> {
    fn manner(&self) -> Manner {
        self.tracer.target.manner()
    }

    fn restart(&mut self) {
        self.session.kill();
    }

    /// If the command can no longer be started, what was found so far still stands.
    fn ask(&mut self, message: &Message, hurry: Option<Duration>) -> Option<Reply> {
        if (self.session.patience.gives_up)() {
            return None;
        }
        self.session.patience.timeout =
            self.tracer.settings.timeout.min(hurry.unwrap_or(Duration::MAX));
        let exchange = self.session.ask(message).ok()??;
        self.tracer.note_pace(&exchange);
        Some(exchange.reply)
    }

    fn start_up(&self) -> Duration {
        match self.tracer.start_up.load(Relaxed) {
            u64::MAX => LIKELY_START_UP,
            micros => Duration::from_micros(micros),
        }
    }

    fn is_short_of_time(&self) -> bool {
        (self.share_used)() >= 0.8
    }
}
