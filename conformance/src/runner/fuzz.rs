//! Compares an interpreter with the oracle on generated cases.

use std::borrow::Cow;
use std::ops::Range;
use std::time::{Duration, Instant};

use forno_generate::Exhaustive;

use super::plan::{Cases, Plan};
use super::settings::{Progress, RunError, Settings};
use super::{TRACING_TIME, in_words, run};
use crate::corpus::{Campaign, Extent, Group, SelectionError, TEXT_OPS};
use crate::driver::Target;
use crate::protocol::Manner;
use crate::report::Report;

/// After a run of a given length, the diagnosis gets a quarter as long again, and at least this.
const LEAST_TRACING_TIME: Duration = Duration::from_secs(8);
/// More cases than any run reaches, with room for the runner's sums.
const ENDLESS: u64 = u64::MAX / 2;

/// Runs a campaign, shrinks the failures, and reports.
pub fn fuzz(
    target: &Target<'_>,
    campaign: &Campaign,
    settings: &Settings,
) -> Result<Report, RunError> {
    let (all, count, deadline) = match campaign.extent {
        Extent::Cases(count) => (None, count.min(ENDLESS), None),
        Extent::Time(time) => (None, ENDLESS, Instant::now().checked_add(time)),
        Extent::Exhaustive(size) => {
            let all =
                Exhaustive::up_to(size).map_err(|error| RunError::Limit(error.to_string()))?;
            let count = all.len() + if target.manner().is_each() { 0 } else { text_cases(&all) };
            (Some(all), count, None)
        }
    };
    let (manner, scope) = (target.manner(), scope(campaign, all.as_ref(), target.manner()));
    let mut campaign = campaign.clone();
    if manner.is_each() {
        campaign.selection.skipped_groups.extend(TEXT_OPS.map(Group::Op));
    }
    let (first, count) = match campaign.only {
        Some(number) => (number, u64::from(number < if all.is_some() { count } else { ENDLESS })),
        None => (0, count),
    };
    if all.is_none() && campaign.cases(0..1).next().is_none() {
        return Err(SelectionError::Empty.into());
    }

    let cases = |places: Range<u64>| -> Cases<'_> {
        let cases = campaign.shard_cases(all.as_ref(), first + places.start..first + places.end);
        Box::new(cases.map(move |(number, case)| (number - first, Cow::Owned(case))))
    };
    let share = count.div_ceil(campaign.shard.1.max(1));
    (settings.progress)(Progress::Started(deadline.is_none().then_some(share)));
    let tracing_time = match campaign.extent {
        Extent::Time(time) => (time / 4).clamp(LEAST_TRACING_TIME, TRACING_TIME),
        _ => TRACING_TIME.saturating_add(settings.timeout),
    };
    let plan = Plan { count, manner, cases: &cases, deadline, tracing_time, generated: true };
    let report = run(target, &plan, settings)?.report;
    if report.sections.is_empty() && report.stopped.is_none() {
        return Err(SelectionError::Empty.into());
    }
    let seed = all.is_none().then_some(campaign.seed.into());
    Ok(Report { seed, scope: scope + &in_words(manner), ..report })
}

fn text_cases(all: &Exhaustive) -> u64 {
    (TEXT_OPS.len() * all.programs().len()) as u64
}

/// What the campaign covers, in words.
fn scope(campaign: &Campaign, all: Option<&Exhaustive>, manner: Manner) -> String {
    let Campaign { seed, shard: (shard, shards), selection, .. } = campaign;
    let mut scope = match (campaign.only, all, campaign.extent) {
        (Some(number), Some(_), _) => format!("exhaustive case {number}"),
        (Some(number), None, _) => format!("generated case {number}, seed {seed}"),
        (_, Some(all), _) if manner.is_each() => all.to_string(),
        (_, Some(all), _) => {
            format!("{all}; and invert, check and parse of each program, {} cases", text_cases(all))
        }
        (.., Extent::Time(time)) => {
            format!("generated cases for {} s, seed {seed}", time.as_secs_f64())
        }
        (.., Extent::Cases(count)) => format!("{count} generated cases, seed {seed}"),
        (_, None, Extent::Exhaustive(_)) => unreachable!("an exhaustive campaign has its programs"),
    };
    if !selection.groups.is_empty() || !selection.skipped_groups.is_empty() {
        scope += "; the selected operations and tags only";
    }
    if *shards > 1 {
        scope += &format!("; shard {} of {shards}", shard + 1);
    }
    scope
}
