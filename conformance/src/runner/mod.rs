//! Deals cases to workers, each with a process of its own, and makes one report of what they saw.

mod brake;
mod deep_json;
mod fuzz;
mod plan;
mod settings;
mod suite;
mod tracer;
mod worker;

use std::collections::{BTreeMap, HashMap};
use std::time::Duration;

use rayon::prelude::*;

pub use fuzz::fuzz;
pub use settings::{Progress, RunError, Settings};
pub use suite::{assert_conforms, test};

use crate::diagnosis::{Diagnosis, Failure};
use crate::driver::{Broken, Patience, Target};
use crate::protocol::Response;
use crate::report::{Finding, Report};
use crate::verdict::Outcome;
use brake::Brake;
use deep_json::DeepJson;
use plan::{BLOCK, Plan, message_of};
use tracer::Tracer;
use worker::{Crew, Worker};

/// An interpreter in this process recurses over terms, and a stack overflow cannot be caught.
const NATIVE_STACK: usize = 64 << 20;
/// Only a very slow interpreter needs this long for a diagnosis.
const TRACING_TIME: Duration = Duration::from_secs(60);

/// What a run saw. The report lists no cases yet.
struct Results {
    report: Report,
    /// With the time of each, by case number, unless the cases are generated.
    outcomes: BTreeMap<u64, (Outcome, Duration)>,
    /// For each failed case, its place in the findings.
    finding_of: BTreeMap<u64, usize>,
}

fn run(target: &Target<'_>, plan: &Plan<'_>, settings: &Settings) -> Result<Results, RunError> {
    let jobs =
        settings.jobs.get().min(plan.count.div_ceil(BLOCK).try_into().unwrap_or(usize::MAX)).max(1);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs).stack_size(NATIVE_STACK).build();
    let pool =
        pool.map_err(|error| RunError::Limit(format!("cannot start {jobs} jobs: {error}")))?;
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
    for tally in tallies {
        tally
            .sections
            .into_iter()
            .for_each(|(section, (summary, time))| report.add(section, summary, time));
        results.outcomes.extend(tally.outcomes);
        failures.extend(tally.failures);
    }
    report.notes.extend(deep_json.has_excused().then(|| deep_json::NOTE.into()));
    report.notes.extend((tracer.skipped() > 0).then(|| {
        format!(
            "{} cases were skipped, because they meet the condition of a crash that is already explained. --every-case runs them.",
            tracer.skipped()
        )
    }));
    if let Some(broken) = brake.broken() {
        report.findings.push(answers_nothing(broken.clone(), failures.len()));
        results.finding_of.extend(failures.iter().map(|failure| (failure.number, 0)));
    } else if !failures.is_empty() {
        (settings.progress)(Progress::Diagnosing);
        let diagnosis = pool.install(|| tracer.conclude(&failures));
        (report.findings, results.finding_of) = findings(&diagnosis, &failures);
        let untraced = failures.len() - results.finding_of.len();
        report.notes.extend((untraced > 0).then(|| {
            format!(
                "{untraced} failures were not traced within the budget, and may show other faults."
            )
        }));
    }
    report.findings.iter_mut().for_each(|finding| finding.add_replay(target));
    report.stopped = brake.reason();
    Ok(results)
}

/// The findings, smallest first, and for each failure's number the place of its finding.
fn findings(diagnosis: &Diagnosis, failures: &[Failure]) -> (Vec<Finding>, BTreeMap<u64, usize>) {
    let by_number: HashMap<u64, &Failure> =
        failures.iter().map(|failure| (failure.number, failure)).collect();
    let (mut findings, mut finding_of) = (Vec::new(), BTreeMap::new());
    for (cause, numbers) in diagnosis.groups() {
        let first = by_number[&numbers[0]];
        let id = message_of(first.number, &first.case).id;
        finding_of.extend(numbers.iter().map(|&number| (number, findings.len())));
        findings.push(Finding::of(cause, id, &first.case, numbers.len()));
    }
    (findings, finding_of)
}

fn answers_nothing(Broken { message, fault }: Broken, failures: usize) -> Finding {
    let expected = Response::State(Default::default());
    let title = "the interpreter does not answer even the simplest request";
    Finding {
        failures: failures as u64,
        ..Finding::new(title.into(), message, expected, Err(fault))
    }
}
