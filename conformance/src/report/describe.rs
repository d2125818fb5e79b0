//! A finding's example in words, for every view of a report.

use forno_oracle::render::abridged;
use forno_spec::{State, Term};

use super::Finding;
use crate::protocol::{Message, Response};

const WIDTH: usize = 300;
const MOST_LISTED: usize = 5;

/// A finding as labelled lines.
pub(super) fn rows(finding: &Finding) -> Vec<(&'static str, String)> {
    let request = &finding.request.request;
    let mut rows = Vec::new();
    let mut add = |label, text: Option<String>| {
        rows.extend(text.filter(|text| !text.is_empty()).map(|text| (label, text)))
    };
    add("rule", finding.requirement.clone());
    finding
        .history
        .iter()
        .take(MOST_LISTED)
        .for_each(|earlier| add("after", Some(one_line(earlier))));
    add(
        "after",
        finding
            .history
            .len()
            .checked_sub(MOST_LISTED + 1)
            .map(|rest| format!("… and {} more", rest + 1)),
    );
    add(
        if request.state().is_some() { "program" } else { request.op().name() },
        Some(source(request.source())),
    );
    add("direction", finding.request.reverse.then(|| "backwards".into()));
    add("start", request.state().map(|state| abridged(state, WIDTH)));
    add("sent as", finding.sent.as_deref().map(source));
    add("expected", Some(finding.expected.response.in_words(WIDTH)));
    add("actual", finding.actual.as_ref().map(|actual| actual.response.in_words(WIDTH)));
    add(
        "differs",
        finding
            .actual
            .as_ref()
            .and_then(|actual| difference(&finding.expected.response, &actual.response)),
    );
    add("cause", finding.message.clone());
    add("stderr", Some(finding.stderr.clone()));
    add("hint", finding.hint.clone());
    finding
        .also_in
        .iter()
        .take(MOST_LISTED)
        .for_each(|condition| add("also in", Some(condition.clone())));
    let others = match finding.failures {
        0 | 1 => String::new(),
        count => format!(", and {} more like it", count - 1),
    };
    add("case", finding.case.as_ref().map(|name| format!("{name}{others}")));
    add("rerun", finding.rerun.clone());
    add("replay", finding.replay.clone());
    rows
}

/// Spaces and line ends can be the point of a case, so a text that has unusual ones is quoted.
fn source(text: &str) -> String {
    let is_plain = !text.is_empty() && text.trim() == text && !text.contains(char::is_control);
    if is_plain { abridged(&text, WIDTH) } else { abridged(&format_args!("{text:?}"), WIDTH) }
}

fn one_line(message: &Message) -> String {
    let request = &message.request;
    let start = request
        .state()
        .map(|state| format!("  from {}", abridged(state, WIDTH)))
        .unwrap_or_default();
    format!("{} {}{start}", request.op_name(message.reverse), source(request.source()))
}

fn difference(expected: &Response, actual: &Response) -> Option<String> {
    match (expected, actual) {
        (Response::State(due), Response::State(got)) => Some(state_difference(due, got)),
        (Response::Term(due), Response::Term(got)) => term_difference(due, got),
        _ => None,
    }
}

fn state_difference(due: &State, got: &State) -> String {
    let short = |value: &dyn std::fmt::Display| abridged(&value, 60);
    let registers =
        due.store.differences(&got.store).into_iter().take(MOST_LISTED).map(|register| {
            let (due, got) = (due.store.get(register), got.store.get(register));
            match due.iter().zip(got.iter()).enumerate().find(|(_, (due, got))| due != got) {
                _ if due.len().max(got.len()) <= 8 => {
                    format!("{} is {} and should be {}", short(register), short(got), short(due))
                }
                Some((depth, (due, got))) => {
                    format!(
                        "{} has {} at depth {depth} and should have {}",
                        short(register),
                        short(got),
                        short(due)
                    )
                }
                None => format!(
                    "{} has {} values and should have {}",
                    short(register),
                    got.len(),
                    due.len()
                ),
            }
        });
    let counter = (due.counter != got.counter).then(|| {
        format!("the counter is {} and should be {}", short(&got.counter), short(&due.counter))
    });
    registers.chain(counter).collect::<Vec<_>>().join("; ")
}

/// Only for terms too long to compare by eye.
fn term_difference(due: &Term, got: &Term) -> Option<String> {
    let (due, got) = (due.to_string(), got.to_string());
    let same = due.bytes().zip(got.bytes()).take_while(|(due, got)| due == got).count();
    let from = same.checked_sub(60)? + 40;
    Some(format!(
        "at character {same}: …{} should be …{}",
        abridged(&&got[from..], 60),
        abridged(&&due[from..], 60)
    ))
}
