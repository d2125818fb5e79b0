//! Does a failure happen alone, after its history, or by chance?

use forno_generate::cuts;

use super::example::{Example, Symptom};
use super::inquiry::Inquiry;
use crate::protocol::Message;
use crate::verdict::{Reply, loss};

/// An example is believed once it has failed in this many fresh processes in a row.
const FRESH_TRIES: usize = 8;
/// Where no process is lost, asking again is cheap enough to rule out even a likely chance.
const CHEAP_TRIES: usize = 48;

/// Whether it fails in a fresh process after these requests, unless the time is up.
pub(super) fn recurs(
    inquiry: &mut Inquiry<'_>,
    history: &[Message],
    example: &Example,
) -> Option<bool> {
    let reply = inquiry.afresh(history, &example.asked, example.symptom() != Symptom::Hang)?;
    Some(is_repeat(&reply, example))
}

fn is_repeat(reply: &Reply, example: &Example) -> bool {
    example.asked.is_failed_by(reply)
        && Symptom::of(&example.asked.request, reply).is_same_kind(&example.symptom())
}

/// Whether it fails each time that it is asked, for as long as there is time to ask.
pub(super) fn is_certain(
    inquiry: &mut Inquiry<'_>,
    history: &[Message],
    example: &Example,
) -> bool {
    let always_recurs = |inquiry: &mut Inquiry<'_>, tries| {
        (0..tries).map_while(|_| recurs(inquiry, history, example)).all(|recurs| recurs)
    };
    if !always_recurs(inquiry, if example.symptom() == Symptom::Hang { 3 } else { FRESH_TRIES }) {
        return false;
    }
    let keeps_process = loss(&example.reply).is_none() && !inquiry.manner().is_each();
    let repeats = (0..CHEAP_TRIES).take_while(|_| keeps_process);
    let is_steady = repeats
        .map_while(|_| inquiry.send(&example.asked, true))
        .all(|reply| is_repeat(&reply, example));
    // A process that remembers may answer otherwise the second time, and yet not by chance.
    is_steady || always_recurs(inquiry, CHEAP_TRIES)
}

/// For a failure that has passed alone: the fewest of the earlier requests that bring it on, or
/// none if it is random.
pub(super) fn needed_history(
    inquiry: &mut Inquiry<'_>,
    mut history: Vec<Message>,
    example: &Example,
) -> Option<Vec<Message>> {
    if history.is_empty() || !recurs(inquiry, &history, example)? {
        return Some(Vec::new());
    }
    loop {
        // The latest request is the likeliest culprit.
        let all_but_latest = (history.len() > 1).then(|| 0..history.len() - 1);
        let cuts = all_but_latest.into_iter().chain(cuts(history.len()).skip(1));
        let mut shorter = cuts.map(|cut| [&history[..cut.start], &history[cut.end..]].concat());
        let fails = |h: &Vec<_>| !inquiry.is_spent() && recurs(inquiry, h, example) == Some(true);
        let Some(rest) = shorter.find(fails) else { break };
        history = rest;
    }
    let is_needed = is_certain(inquiry, &history, example)
        && (0..FRESH_TRIES).map_while(|_| recurs(inquiry, &[], example)).all(|recurs| !recurs);
    Some(if is_needed { history } else { Vec::new() })
}
