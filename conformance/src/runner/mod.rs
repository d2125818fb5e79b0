//! Deals cases to workers, each with a process of its own, and makes one report of what they saw.

mod brake;
mod deep_json;
mod worker;

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::ops::Range;
use std::time::{Duration, Instant};

use rayon::prelude::*;

use crate::diagnosis::{Failure, diagnose};
use crate::driver::{Broken, Reply, StartError};
use crate::{
    Case, Finding, KnownFailures, Message, Outcome, Response, Section, SelectionError, Summary,
    Target,
};
use brake::Brake;
use deep_json::DeepJson;
use worker::Worker;

/// Neighbours stay on one process, so that cases about state leaking between requests meet.
const BLOCK: u64 = 64;
/// An interpreter in this process recurses over terms, and a stack overflow cannot be caught.
const NATIVE_STACK: usize = 64 << 20;
/// A fault that needs more earlier requests than this is reported as not repeating.
const LONGEST_HISTORY: u64 = 20_000;

/// How to run an interpreter and judge it.
#[non_exhaustive]
pub struct Settings {
    /// How many processes run at once. The default is the number of cores, at most 4.
    pub jobs: NonZeroUsize,
    /// How long to wait for each answer. The default is 10 seconds.
    pub timeout: Duration,
    /// Whether `unsupported` fails outside the core too.
    pub strict: bool,
    /// Whether to stop at the first failure.
    pub fail_fast: bool,
    /// The cases that are expected to fail.
    pub known: KnownFailures,
    /// Hears how the run goes.
    pub progress: Box<dyn Fn(Progress) + Sync>,
}

impl Default for Settings {
    fn default() -> Settings {
        let cores = std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
        Settings {
            jobs: cores.min(NonZeroUsize::MIN.saturating_add(3)),
            timeout: Duration::from_secs(10),
            strict: false,
            fail_fast: false,
            known: KnownFailures::default(),
            progress: Box::new(|_| {}),
        }
    }
}

/// An event of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Progress {
    /// The run starts, with this many cases if that is known.
    Started(Option<u64>),
    /// A case is judged.
    Judged(Outcome),
    /// The cases are done, and the failures are being shrunk.
    Diagnosing,
}

/// Why there is no verdict.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RunError {
    /// The command cannot be started.
    #[error(transparent)]
    Start(#[from] StartError),
    /// There is nothing to run.
    #[error(transparent)]
    Selection(#[from] SelectionError),
    /// The job is too large, or the machine has no room for it.
    #[error("{0}")]
    Limit(String),
}

pub(crate) type Numbered<'a> = (u64, Cow<'a, Case>);
pub(crate) type Cases<'a> = Box<dyn Iterator<Item = Numbered<'a>> + 'a>;

/// The cases of a run, by number. They are made again when a failure's history is needed.
pub(crate) struct Plan<'a> {
    pub count: u64,
    /// Those with a number in the range. A number may have none.
    pub cases: &'a (dyn Fn(Range<u64>) -> Cases<'a> + Sync),
    pub deadline: Option<Instant>,
    /// Whether cases are made on demand, so that none is listed and the run may stop once it has
    /// failures enough.
    pub generated: bool,
}

impl<'a> Plan<'a> {
    fn block(&self, block: u64) -> Cases<'a> {
        (self.cases)(block * BLOCK..self.count.min((block + 1).saturating_mul(BLOCK)))
    }

    /// The last `count` requests that the worker which got case `number` sent before it.
    fn sent_before(&self, number: u64, count: u64, jobs: usize) -> Vec<Message> {
        let blocks = (0..=number / BLOCK).rev().step_by(jobs);
        let backwards =
            blocks.flat_map(|block| self.block(block).collect::<Vec<_>>().into_iter().rev());
        let earlier = backwards.filter(|(other, case)| *other < number && case.history.is_empty());
        let mut messages: Vec<_> = earlier
            .take(count.min(LONGEST_HISTORY) as usize)
            .map(|(other, case)| message_of(other, &case))
            .collect();
        messages.reverse();
        messages
    }
}

fn message_of(number: u64, case: &Case) -> Message {
    Message {
        id: (number % i32::MAX as u64) as u32 + 1,
        request: case.request.clone(),
        tags: case.tags,
    }
}

/// The one place that decides whether a reply is right.
pub(crate) fn judge(
    message: &Message,
    expected: &Response,
    reply: &Reply,
    strict: bool,
) -> Outcome {
    match reply {
        Ok(response) if response.agrees_with(expected) => Outcome::Passed,
        Ok(Response::Unsupported(_))
            if !strict && Section::of(message.request.op(), message.tags) != Section::Core =>
        {
            Outcome::Unsupported
        }
        _ => Outcome::Failed,
    }
}

/// What a run saw.
#[derive(Default)]
pub(crate) struct Results {
    pub sections: BTreeMap<Section, Summary>,
    /// By case number, unless the cases are generated.
    pub outcomes: BTreeMap<u64, Outcome>,
    pub findings: Vec<Finding>,
    /// For each failed case, its place in `findings`.
    pub finding_of: BTreeMap<u64, usize>,
    /// Why the run ended before its cases did.
    pub stopped: Option<String>,
    pub notes: Vec<String>,
}

pub(crate) fn run(
    target: &Target<'_>,
    plan: &Plan<'_>,
    settings: &Settings,
) -> Result<Results, RunError> {
    let jobs =
        settings.jobs.get().min(plan.count.div_ceil(BLOCK).try_into().unwrap_or(usize::MAX)).max(1);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs).stack_size(NATIVE_STACK).build();
    let pool =
        pool.map_err(|error| RunError::Limit(format!("cannot start {jobs} jobs: {error}")))?;
    let brake = Brake::new(target, settings, plan.generated);
    let deep_json = DeepJson::new(target, settings.timeout);
    let work = |first_block: usize| {
        Worker::new(plan, settings, &brake, &deep_json).run(target, first_block as u64, jobs)
    };
    let tallies = pool.install(|| {
        (0..jobs).into_par_iter().with_max_len(1).map(work).collect::<Result<Vec<_>, _>>()
    })?;

    let mut results = Results::default();
    let mut failures: Vec<Failure> = Vec::new();
    for tally in tallies {
        for (section, summary) in tally.sections {
            *results.sections.entry(section).or_default() += summary;
        }
        results.outcomes.extend(tally.outcomes);
        results.notes.extend(tally.note.filter(|note| !results.notes.contains(note)));
        failures.extend(tally.failures);
    }
    results.notes.extend(deep_json.has_excused().then(|| deep_json::NOTE.into()));
    let broken;
    (results.stopped, broken) = brake.into_reasons();
    if let Some(broken) = broken {
        results.findings.push(answers_nothing(broken, failures.len()));
        results.finding_of.extend(failures.iter().map(|failure| (failure.number, 0)));
    } else if !failures.is_empty() {
        (settings.progress)(Progress::Diagnosing);
        let history =
            |failure: &Failure| plan.sent_before(failure.number, failure.answered_before, jobs);
        (results.findings, results.finding_of) =
            pool.install(|| diagnose(target, settings.timeout, failures, &history))?;
    }
    Ok(results)
}

fn answers_nothing(Broken { message, fault }: Broken, failures: usize) -> Finding {
    let expected = Response::State(Default::default());
    let title = "the interpreter does not answer even the simplest request";
    Finding {
        failures: failures as u64,
        ..Finding::new(title.into(), message, expected, Err(fault))
    }
}
