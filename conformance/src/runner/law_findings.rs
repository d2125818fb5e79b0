//! From the round trips that failed to one finding for each law.

use std::time::Duration;

use super::settings::Settings;
use super::tracer::TimeLimit;
use crate::driver::{Patience, Session, Target};
use crate::laws::{RoundTrip, smallest};
use crate::protocol::Message;
use crate::report::Finding;
use crate::verdict::{FaultKind, Outcome, loss};

/// How many failures of a single push or pop are worth shrinking, and how many of the others.
pub(super) const MOST_SHRUNK: usize = 20;
/// With a process for each request, shrinking a program is dear.
const MOST_SHRUNK_EACH: usize = 3;
/// While a hang is being shrunk, a longer wait than this counts as one.
const HURRY: Duration = Duration::from_secs(1);

/// One for each title. Once the time is up, only a first failure is reported, as it came.
pub(super) fn findings(
    target: &Target<'_>,
    settings: &Settings,
    limit: &TimeLimit<'_>,
    failures: impl Iterator<Item = (String, RoundTrip)>,
) -> Vec<Finding> {
    let patience = Patience { timeout: settings.timeout, gives_up: &|| limit.share_used() >= 1.0 };
    let (mut findings, mut is_table_broken) = (Vec::<Finding>::new(), false);
    let mut left = if target.manner().is_each() { MOST_SHRUNK_EACH } else { MOST_SHRUNK };
    for (name, failed) in failures {
        let as_it_came = Finding::of_round_trip(&failed, true);
        let is_known = |known: &Finding| failed.is_single() && known.title == as_it_came.title;
        let finding = if findings.iter().any(is_known) {
            as_it_came
        } else if !failed.is_single() && (is_table_broken || left == 0) {
            // No program need be reversible while push and pop are not.
            break;
        } else if let Some((small, repeats)) = shrunk(target, patience, settings.strict, &failed) {
            left -= usize::from(!failed.is_single());
            is_table_broken |= repeats && small.is_single() && small.end().is_some();
            Finding::of_round_trip(&small, repeats)
        } else if findings.is_empty() {
            as_it_came
        } else {
            break;
        };
        match findings.iter_mut().find(|known| known.title == finding.title) {
            Some(known) => known.failures += 1,
            None => findings.push(Finding { case: Some(name), failures: 1, ..finding }),
        }
    }
    findings
}

/// A smaller failure, and whether it repeats in a fresh process, unless the time is up.
fn shrunk(
    target: &Target<'_>,
    patience: Patience<'_>,
    strict: bool,
    failed: &RoundTrip,
) -> Option<(RoundTrip, bool)> {
    let asking = |timeout| {
        let mut session = Session::new(target, Patience { timeout, ..patience });
        move |message: &Message| Some(session.ask(message).ok()??.reply)
    };
    let afresh = |trip: &RoundTrip| {
        RoundTrip::make(&trip.there, target.manner(), &mut asking(patience.timeout))
    };
    let fails = |trip: &RoundTrip| trip.outcome(strict) == Outcome::Failed;
    let Some(again) = Some(afresh(failed)?).filter(fails) else {
        return Some((failed.clone(), false));
    };
    let hangs = loss(&again.reply) == Some(FaultKind::Timeout);
    let timeout = if hangs { HURRY.min(patience.timeout) } else { patience.timeout };
    let small = smallest(again.clone(), target.manner(), &mut asking(timeout));
    // The process that shrank it may have remembered something.
    Some((afresh(&small).filter(fails).unwrap_or(again), true))
}
