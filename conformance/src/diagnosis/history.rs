//! For a failure that a fresh process does not repeat: which earlier requests bring it on?

use forno_generate::cuts;

use super::Diagnosed;
use super::cause::Cause;
use super::prober::{Evidence, Prober};
use crate::Message;
use crate::driver::StartError;

pub(super) fn search(
    prober: &mut Prober<'_>,
    mut evidence: Evidence,
    mut history: Vec<Message>,
) -> Result<Diagnosed, StartError> {
    let repeated =
        if history.is_empty() { None } else { prober.fails_after(&history, &evidence)? };
    let Some(reply) = repeated else { return Ok(Diagnosed::new(Cause::Flaky, evidence)) };
    evidence.reply = reply;
    'shorter: loop {
        // The latest request is the likeliest culprit.
        let all_but_latest = (history.len() > 1).then(|| 0..history.len() - 1);
        for cut in all_but_latest.into_iter().chain(cuts(history.len()).skip(1)) {
            if prober.is_spent() {
                break;
            }
            let shorter = [&history[..cut.start], &history[cut.end..]].concat();
            if let Some(reply) = prober.fails_after(&shorter, &evidence)? {
                (history, evidence.reply) = (shorter, reply);
                continue 'shorter;
            }
        }
        return Ok(Diagnosed { history, ..Diagnosed::new(Cause::History, evidence) });
    }
}
