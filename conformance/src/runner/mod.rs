//! Deals cases to workers, each with a process of its own, and makes one report of what they saw.

mod brake;
mod deep_json;
mod fuzz;
mod law_findings;
mod laws;
mod plan;
mod settings;
mod suite;
mod tracer;
mod worker;

use std::collections::{BTreeMap, HashMap};
use std::time::Duration;

use rayon::ThreadPool;
use rayon::prelude::*;

pub use fuzz::fuzz;
pub use settings::{Progress, RunError, Settings};
pub use suite::{assert_conforms, test};

use crate::diagnosis::{Diagnosis, Failure};
use crate::driver::{Patience, Target};
use crate::protocol::{Manner, Op, Unsendable};
use crate::report::{Finding, Report, Summary};
use crate::verdict::Outcome;
use brake::Brake;
use deep_json::DeepJson;
use plan::Plan;
use tracer::Tracer;
use worker::{Crew, Worker};

/// An interpreter in this process recurses over terms, and a stack overflow cannot be caught.
const NATIVE_STACK: usize = 64 << 20;
/// Only a very slow interpreter needs this long for a diagnosis.
const TRACING_TIME: Duration = Duration::from_secs(60);
const LACKS_EACH: &str = "the command answers no request, and its arguments have {program} or {state}, which only --each fills in: put --each before the `--`";

/// What a run saw. The report lists no cases yet.
struct Results {
    report: Report,
    /// With the time of each, by case number, unless the cases are generated.
    outcomes: BTreeMap<u64, (Outcome, Duration)>,
    /// For each failed case, its place in the findings.
    finding_of: BTreeMap<u64, usize>,
}

/// With a thread for each job, and their number.
fn thread_pool(plan: &Plan<'_>, settings: &Settings) -> Result<(ThreadPool, usize), RunError> {
    let jobs = settings.jobs.get().min(plan.blocks().try_into().unwrap_or(usize::MAX)).max(1);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs).stack_size(NATIVE_STACK).build();
    let failed = |error| RunError::Limit(format!("cannot start {jobs} jobs: {error}"));
    Ok((pool.map_err(failed)?, jobs))
}

fn run(target: &Target<'_>, plan: &Plan<'_>, settings: &Settings) -> Result<Results, RunError> {
    let (pool, jobs) = thread_pool(plan, settings)?;
    let brake = Brake::new(target, settings, plan.generated);
    let patience = Patience { timeout: settings.timeout, gives_up: &|| brake.is_on() };
    let (deep_json, tracer) =
        (DeepJson::new(target, patience), Tracer::new(target, plan, settings, jobs));
    let crew = Crew {
        target,
        plan,
        settings,
        jobs,
        patience,
        brake: &brake,
        deep_json: &deep_json,
        tracer: &tracer,
    };
    let work = |first_block: usize| Worker::run(&crew, first_block as u64);
    let tallies = pool.install(|| {
        (0..jobs).into_par_iter().with_max_len(1).map(work).collect::<Result<Vec<_>, _>>()
    })?;

    let mut results = Results {
        report: Report::on(target),
        outcomes: BTreeMap::new(),
        finding_of: BTreeMap::new(),
    };
    let (report, mut failures) = (&mut results.report, Vec::new());
    // Each process leaves much the same last words, but for its own addresses and ids.
    report.notes.extend(tallies.iter().find_map(|tally| tally.note.clone()));
    let mut unsendable = BTreeMap::<Unsendable, u64>::new();
    for tally in tallies {
        tally
            .unsendable
            .iter()
            .for_each(|(&why, count)| *unsendable.entry(why).or_default() += count);
        tally
            .sections
            .into_iter()
            .for_each(|(section, (summary, time))| report.add(section, summary, time));
        results.outcomes.extend(tally.outcomes);
        failures.extend(tally.failures);
    }
    let mut reasons = unsendable.iter().map(|(&why, &count)| why_skipped(why, count));
    let Summary { passed, failed, unsupported, known, .. } = report.summary;
    if passed + failed + unsupported + known == 0
        && !brake.is_on()
        && let Some(reason) = reasons.next_back()
    {
        return Err(RunError::Usage(format!("no case is left to run. {reason}")));
    }
    report.notes.extend(reasons);
    report.notes.extend((tracer.skipped() > 0).then(|| {
        format!(
            "{} cases were skipped, because they meet the condition of a crash that is already explained. --every-case runs them.",
            tracer.skipped()
        )
    }));
    if brake.broken().is_some() {
        results.finding_of.extend(failures.iter().map(|failure| (failure.number, 0)));
    } else if !failures.is_empty() {
        (settings.progress)(Progress::Diagnosing);
        let diagnosis = pool.install(|| tracer.conclude(&failures));
        (report.findings, results.finding_of) = findings(&diagnosis, &failures, plan);
        let untraced = failures.len() - results.finding_of.len();
        report.notes.extend((untraced > 0).then(|| {
            format!(
                "{untraced} failures were not traced within the budget, and may show other faults."
            )
        }));
    }
    finish(report, target, &brake, &deep_json)?;
    Ok(results)
}

/// Adds what every report says about the run as a whole.
fn finish(
    report: &mut Report,
    target: &Target<'_>,
    brake: &Brake<'_>,
    deep_json: &DeepJson<'_>,
) -> Result<(), RunError> {
    let Summary { failed, unsupported, .. } = report.summary;
    report.notes.extend((target.manner().is_each() && unsupported > 0).then(|| {
        format!("{unsupported} optional cases count as unsupported, because the interpreter exited with an error on them.")
    }));
    report.notes.extend(deep_json.has_excused().then(|| deep_json::NOTE.into()));
    if let Some(broken) = brake.broken() {
        if target.lacks_each() {
            return Err(RunError::Usage(LACKS_EACH.into()));
        }
        report.findings.push(Finding::of_broken(broken.clone(), failed));
    }
    report.findings.iter_mut().for_each(|finding| finding.add_replay(target));
    report.stopped = brake.reason();
    Ok(())
}

/// The findings, smallest first, and for each failure's number the place of its finding.
fn findings(
    diagnosis: &Diagnosis,
    failures: &[Failure],
    plan: &Plan<'_>,
) -> (Vec<Finding>, BTreeMap<u64, usize>) {
    let by_number: HashMap<u64, &Failure> =
        failures.iter().map(|failure| (failure.number, failure)).collect();
    let (mut findings, mut finding_of) = (Vec::new(), BTreeMap::new());
    for (cause, numbers) in diagnosis.groups() {
        let first = by_number[&numbers[0]];
        let id = plan.message_of(first.number, &first.case).id;
        finding_of.extend(numbers.iter().map(|&number| (number, findings.len())));
        findings.push(Finding::of(cause, id, &first.case, numbers.len(), plan.manner));
    }
    (findings, finding_of)
}

fn why_skipped(why: Unsendable, count: u64) -> String {
    let because = match why {
        Unsendable::OtherOp => {
            "--each sends only `run` cases, unless --op names one other operation alone"
        }
        Unsendable::Backward => "they run backwards, which needs --reverse",
        Unsendable::LargeInverse => "the text of their inverse would pass the core's sizes",
        Unsendable::LargeState => {
            "commands that build their start state would pass the core's sizes. A command that takes {state} gets them too"
        }
    };
    format!("{count} cases were skipped, because {because}.")
}

/// The end of a report's scope.
fn in_words(manner: Manner) -> String {
    let process = match manner.each {
        None => "",
        Some(Op::Check | Op::Parse) => "; a process for each, judged by its exit status alone",
        Some(_) => "; a process for each",
    };
    format!("{}{process}", if manner.reverse { "; every run goes backwards" } else { "" })
}
