//! Compares an interpreter with the oracle on generated cases, or tests the laws on them.

use std::borrow::Cow;
use std::ops::Range;
use std::time::{Duration, Instant};

use forno_generate::Exhaustive;

use super::plan::{Cases, Plan};
use super::settings::{Progress, RunError, Settings};
use super::{TRACING_TIME, in_words, laws, run};
use crate::corpus::{Campaign, Extent, Group, SelectionError, TEXT_OPS};
use crate::driver::Target;
use crate::laws::round_trip_for;
use crate::protocol::{Manner, Op, Tag};
use crate::report::Report;

/// After a run of a given length, the diagnosis gets a quarter as long again, and at least this.
const LEAST_TRACING_TIME: Duration = Duration::from_secs(8);
/// More cases than any run reaches, with room for the runner's sums.
const ENDLESS: u64 = u64::MAX / 2;

const BOTH_WAYS: &str = "--laws with --reverse runs programs in both directions, which needs the protocol: leave out --each";

/// Runs a campaign, shrinks the failures, and reports.
pub fn fuzz(
    target: &Target<'_>,
    campaign: &Campaign,
    settings: &Settings,
) -> Result<Report, RunError> {
    let manner = target.manner();
    if campaign.laws && manner.reverse && manner.is_each() {
        return Err(RunError::Usage(BOTH_WAYS.into()));
    }
    let only_runs = campaign.laws || manner.each == Some(Op::Run);
    let (all, count, deadline) = match campaign.extent {
        Extent::Cases(count) => (None, count.min(ENDLESS), None),
        Extent::Time(time) => (None, ENDLESS, Instant::now().checked_add(time)),
        Extent::Exhaustive(size) => {
            let all =
                Exhaustive::up_to(size).map_err(|error| RunError::Limit(error.to_string()))?;
            let count = all.len() + if only_runs { 0 } else { text_cases(&all) };
            (Some(all), count, None)
        }
    };
    let scope = scope(campaign, all.as_ref(), only_runs) + &how(campaign, manner);
    let mut campaign = campaign.clone();
    let skipped = &mut campaign.selection.skipped_groups;
    skipped.extend(TEXT_OPS.map(Group::Op).into_iter().filter(|_| only_runs));
    skipped.extend(campaign.laws.then_some(Group::Tag(Tag::Raw)));
    let (first, count) = match campaign.only {
        Some(number) => (number, u64::from(number < if all.is_some() { count } else { ENDLESS })),
        None => (0, count),
    };
    if all.is_none() && campaign.cases(0..1).next().is_none() {
        return Err(SelectionError::Empty.into());
    }

    let cases = |places: Range<u64>| -> Cases<'_> {
        let cases = campaign.shard_cases(all.as_ref(), first + places.start..first + places.end);
        let (campaign, is_random) = (&campaign, all.is_none());
        Box::new(cases.filter_map(move |(number, case)| {
            let case = match campaign.laws {
                true => {
                    round_trip_for(is_random.then_some(number), case, manner, &campaign.selection)?
                }
                false => case,
            };
            Some((number - first, Cow::Owned(case)))
        }))
    };
    let share = count.div_ceil(campaign.shard.1.max(1));
    (settings.progress)(Progress::Started(deadline.is_none().then_some(share)));
    let tracing_time = match campaign.extent {
        Extent::Time(time) => (time / 4).clamp(LEAST_TRACING_TIME, TRACING_TIME),
        _ => TRACING_TIME.saturating_add(settings.timeout),
    };
    let plan = Plan { count, manner, cases: &cases, deadline, tracing_time, generated: true };
    let report = if campaign.laws {
        laws::run(target, &plan, settings)?
    } else {
        run(target, &plan, settings)?.report
    };
    if report.sections.is_empty() && report.stopped.is_none() {
        return Err(SelectionError::Empty.into());
    }
    let seed = all.is_none().then_some(campaign.seed.into());
    Ok(Report { seed, scope, ..report })
}

fn how(campaign: &Campaign, manner: Manner) -> String {
    if !campaign.laws {
        return in_words(manner);
    }
    let way_back = if manner.reverse { "the backward mode" } else { "the inverse" };
    let process = in_words(Manner { reverse: false, ..manner });
    format!(
        "; only whether {way_back} undoes each run, and not whether the rules are ForNo's{process}"
    )
}

fn text_cases(all: &Exhaustive) -> u64 {
    (TEXT_OPS.len() * all.programs().len()) as u64
}

/// What the campaign covers, in words.
fn scope(campaign: &Campaign, all: Option<&Exhaustive>, only_runs: bool) -> String {
    let Campaign { seed, shard: (shard, shards), selection, .. } = campaign;
    let mut scope = match (campaign.only, all, campaign.extent) {
        (Some(number), Some(_), _) => format!("exhaustive case {number}"),
        (Some(number), None, _) => format!("generated case {number}, seed {seed}"),
        (_, Some(all), _) if only_runs => all.to_string(),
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
