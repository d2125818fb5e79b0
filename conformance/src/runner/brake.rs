//! When to stop a run that has failed and would only waste the user's time.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};

use super::settings::Settings;
use crate::driver::{Broken, Patience, Target, examine};
use crate::protocol::Response;
use crate::verdict::{FaultKind, Outcome, Reply, loss};

const MOST_TIMEOUTS: u32 = 5;
const MOST_WRONG_IDS: u32 = 20;
const MOST_UNREADABLE: u32 = 20;
const MOST_GENERATED_FAILURES: u32 = 10_000;
const MOST_GENERATED_RESTARTS: u32 = 200;

/// Shared by the workers.
pub(super) struct Brake<'a> {
    target: &'a Target<'a>,
    settings: &'a Settings,
    generated: bool,
    reason: OnceLock<String>,
    ever_answered: AtomicBool,
    health: OnceLock<Option<Broken>>,
    misreading: OnceLock<Option<Broken>>,
    timeouts: AtomicU32,
    wrong_ids: AtomicU32,
    unreadable: AtomicU32,
    failures: AtomicU32,
    restarts: AtomicU32,
}

impl<'a> Brake<'a> {
    pub fn new(target: &'a Target<'a>, settings: &'a Settings, generated: bool) -> Brake<'a> {
        Brake {
            target,
            settings,
            generated,
            reason: OnceLock::new(),
            ever_answered: AtomicBool::default(),
            health: OnceLock::new(),
            misreading: OnceLock::new(),
            timeouts: AtomicU32::default(),
            wrong_ids: AtomicU32::default(),
            unreadable: AtomicU32::default(),
            failures: AtomicU32::default(),
            restarts: AtomicU32::default(),
        }
    }

    pub fn is_on(&self) -> bool {
        self.reason.get().is_some() || self.settings.stop.get().is_some()
    }

    pub fn pull(&self, reason: impl Into<String>) {
        self.reason.get_or_init(|| reason.into());
    }

    pub fn observe(&self, reply: &Reply, outcome: Outcome) {
        let lost = loss(reply);
        let patience = Patience { timeout: self.settings.timeout, gives_up: &|| self.is_on() };
        // With --every-case the user wants the outcomes, however they come about.
        let may_be_misread = lost == Some(FaultKind::Unreadable)
            || outcome == Outcome::Failed
                && lost != Some(FaultKind::Timeout)
                && !self.settings.every_case;
        let until_stopped =
            Patience { gives_up: &|| self.settings.stop.get().is_some(), ..patience };
        if may_be_misread
            && self.misreading.get_or_init(|| self.target.misreading(until_stopped)).is_some()
        {
            self.pull("the interpreter's answers cannot be read");
        } else if !self.ever_answered.load(Relaxed) {
            // A process for one case declines by failing, as one that answers nothing does.
            let has_failed =
                self.target.manner().is_each() && matches!(reply, Ok(Response::Unsupported(_)));
            if lost.is_none() && !has_failed {
                self.ever_answered.store(true, Relaxed);
            } else if self.health.get_or_init(|| examine(self.target, patience)).is_some() {
                self.pull("the interpreter answers nothing");
            }
        }
        if outcome != Outcome::Failed {
            return;
        }
        if self.settings.fail_fast {
            self.pull("--fail-fast");
        }
        let limits = [
            (lost == Some(FaultKind::Timeout), &self.timeouts, MOST_TIMEOUTS, "time-outs"),
            (lost == Some(FaultKind::WrongId), &self.wrong_ids, MOST_WRONG_IDS, "wrong ids"),
            (
                lost == Some(FaultKind::Unreadable),
                &self.unreadable,
                MOST_UNREADABLE,
                "unreadable outputs",
            ),
            (self.generated && lost.is_some(), &self.restarts, MOST_GENERATED_RESTARTS, "restarts"),
        ];
        for (applies, count, most, what) in limits {
            if applies && !self.settings.every_case {
                self.count(count, most, what);
            }
        }
        self.observe_failed_or_skipped();
    }

    /// Failures are kept until the end, and so are the numbers of skipped cases.
    pub fn observe_failed_or_skipped(&self) {
        if self.generated {
            self.count(&self.failures, MOST_GENERATED_FAILURES, "failed or skipped cases");
        }
    }

    fn count(&self, count: &AtomicU32, most: u32, what: &str) {
        if count.fetch_add(1, Relaxed) + 1 >= most {
            self.pull(format!("{most} {what} are enough"));
        }
    }

    /// Why the run was stopped.
    pub fn reason(&self) -> Option<String> {
        self.settings.stop.get().or(self.reason.get()).cloned()
    }

    /// How the interpreter fails, if it answers nothing that can be read.
    pub fn broken(&self) -> Option<&Broken> {
        [&self.misreading, &self.health].into_iter().find_map(|found| found.get()?.as_ref())
    }
}
