//! Makes round trips with an interpreter, and one report of them.

use std::collections::BTreeMap;
use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::brake::Brake;
use super::deep_json::DeepJson;
use super::law_findings::{MOST_SHRUNK, findings};
use super::plan::Plan;
use super::settings::{Progress, RunError, Settings};
use super::tracer::{TimeLimit, tracing_time};
use super::{finish, thread_pool};
use crate::corpus::Section;
use crate::driver::{Patience, Session, StartError, Target};
use crate::laws::RoundTrip;
use crate::protocol::Message;
use crate::report::{Report, Summary};
use crate::verdict::Outcome;

/// What one worker saw.
#[derive(Default)]
struct Tally {
    sections: BTreeMap<Section, (Summary, Duration)>,
    /// The smallest of one push or pop, and of the rest, by size and number, each with its case's name.
    failures: [BTreeMap<(usize, u64), (String, RoundTrip)>; 2],
    coverage: Coverage,
    /// The shortest time for a round trip.
    pace: Option<Duration>,
}

/// How many round trips came back with a state, and how many of those were of each kind.
#[derive(Clone, Copy, Default)]
struct Coverage {
    all: u64,
    single: u64,
    unsound: u64,
    changed: u64,
}

pub(super) fn run(
    target: &Target<'_>,
    plan: &Plan<'_>,
    settings: &Settings,
) -> Result<Report, RunError> {
    let (pool, jobs) = thread_pool(plan, settings)?;
    let brake = Brake::new(target, settings, true);
    let patience = Patience { timeout: settings.timeout, gives_up: &|| brake.is_on() };
    let deep_json = DeepJson::new(target, patience);
    let work = |first_block: usize| -> Result<Tally, StartError> {
        let (mut session, mut tally) = (Session::new(target, patience), Tally::default());
        for (number, case) in plan.share(first_block as u64, jobs) {
            let (started, mut unstarted) = (Instant::now(), None);
            let trip = RoundTrip::make(&case.request, plan.manner, &mut |message: &Message| {
                let exchange =
                    session.ask(message).unwrap_or_else(|error| unstarted.replace(error).and(None));
                deep_json.excused(message, exchange?.reply)
            });
            unstarted.map_or(Ok(()), Err).inspect_err(|error| brake.pull(error.to_string()))?;
            let Some(trip) = trip else { break };
            let outcome = trip.outcome(settings.strict);
            brake.observe(&trip.reply, outcome);
            (settings.progress)(Progress::Judged(outcome));
            tally.add(number, &case.name, trip, outcome, started.elapsed());
            if brake.is_on() || plan.is_late_by(Duration::ZERO) {
                break;
            }
        }
        Ok(tally)
    };
    let tallies = pool.install(|| {
        (0..jobs).into_par_iter().with_max_len(1).map(work).collect::<Result<Vec<_>, _>>()
    })?;

    let (mut report, mut all) = (Report { laws: true, ..Report::on(target) }, Tally::default());
    for tally in tallies {
        tally
            .sections
            .iter()
            .for_each(|(&section, &(counts, time))| report.add(section, counts, time));
        all.absorb(tally);
    }
    report.notes.extend(all.coverage.in_words(report.summary.failed));
    if brake.broken().is_none() && report.summary.failed > 0 {
        (settings.progress)(Progress::Diagnosing);
        let limit = TimeLimit::new(settings, tracing_time(plan, all.pace.unwrap_or_default()));
        let failures = all.failures.into_iter().flat_map(BTreeMap::into_values);
        report.findings = pool.install(|| findings(target, settings, &limit, failures));
        let untraced =
            report.summary.failed - report.findings.iter().map(|it| it.failures).sum::<u64>();
        report.notes.extend((untraced > 0).then(|| {
            format!(
                "Only the smallest failures were shrunk. The other {untraced} may break other laws."
            )
        }));
    }
    finish(&mut report, target, &brake, &deep_json)?;
    Ok(report)
}

impl Tally {
    fn add(&mut self, number: u64, name: &str, trip: RoundTrip, outcome: Outcome, time: Duration) {
        let (counts, total) = self.sections.entry(trip.section()).or_default();
        counts.count(outcome);
        *total += time;
        let is_single = trip.is_single();
        if trip.end().is_some() {
            self.pace = self.pace.into_iter().chain([time]).min();
            self.coverage += Coverage {
                all: 1,
                single: is_single.into(),
                unsound: (!trip.start.counter.is_zero()).into(),
                changed: (trip.middle.as_ref() != Some(&trip.start)).into(),
            };
        }
        if outcome == Outcome::Failed {
            let size = trip.there.source().len() + trip.start.to_string().len();
            self.failures[usize::from(!is_single)].insert((size, number), (name.into(), trip));
            self.keep_the_smallest();
        }
    }

    fn absorb(&mut self, other: Tally) {
        self.failures.iter_mut().zip(other.failures).for_each(|(ours, theirs)| ours.extend(theirs));
        self.keep_the_smallest();
        self.coverage += other.coverage;
        self.pace = self.pace.into_iter().chain(other.pace).min();
    }

    fn keep_the_smallest(&mut self) {
        for failures in &mut self.failures {
            while failures.len() > MOST_SHRUNK {
                failures.pop_last();
            }
        }
    }
}

impl std::ops::AddAssign for Coverage {
    fn add_assign(&mut self, other: Coverage) {
        self.all += other.all;
        self.single += other.single;
        self.unsound += other.unsound;
        self.changed += other.changed;
    }
}

impl Coverage {
    fn in_words(self, failures: u64) -> Option<String> {
        let Coverage { all, single, unsound, changed } = self;
        (all > 0).then(|| match changed {
            0 if failures == 0 => "No run ever changed a state. Doing nothing obeys every law, so this test shows nothing.".into(),
            _ => format!("Of {all} completed round trips, {changed} changed the state on the way, {single} were of one push or pop, and {unsound} began with the counter above 0."),
        })
    }
}
