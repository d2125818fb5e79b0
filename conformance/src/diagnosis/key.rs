//! What tells one fault from another. Failures with equal keys are one finding.

use super::conditions::FOREIGN;
use super::example::Example;
use super::example::Symptom::{self, Crash};
use super::pattern::{Pattern, Place};
use super::size::Measure::{self, Counter, Depth, Name, Stack, Value};
use crate::corpus::Section;
use crate::protocol::Tag;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Key {
    /// A fault of a rule or an operation.
    Local(Pattern),
    /// It needs these conditions, which no rule knows of.
    Foreign(Vec<usize>),
    /// It needs much of one measure; with whether the parser is at fault.
    Size(Measure, bool),
    /// It needs a natural of this many bits. Values and the counter may share one integer type.
    Width(u64),
    /// One crash in one rule or on `large` requests, or one crash or any `error` in one operation.
    Crash(Symptom, &'static str),
    /// An `error` or a crash that only requests with this tag get.
    Refusal(Tag),
    /// Every stack is taken bottom first.
    UpsideDown,
    /// Under `--strict`.
    Unsupported(Section),
    Surplus,
    Unreadable,
    /// It needs earlier requests.
    History,
    Random,
    /// The budget ran out before anything was shown.
    Untraced,
}

impl Key {
    /// A key that needs no probe.
    pub fn evident_in(example: &Example) -> Option<Key> {
        match (example.symptom(), example.asked.section()) {
            (Symptom::Unsupported, Section::Core) => None,
            (Symptom::Unsupported, section) => Some(Key::Unsupported(section)),
            (Symptom::Surplus, _) => Some(Key::Surplus),
            (Symptom::Unreadable, _) => Some(Key::Unreadable),
            _ => None,
        }
    }

    pub fn of(pattern: &Pattern) -> Key {
        let foreign: Vec<usize> =
            pattern.needs.iter().copied().filter(|&need| need < FOREIGN).collect();
        let crash = |within| Key::Crash(pattern.symptom.clone(), within);
        match (&pattern.symptom, pattern.tags.iter().last(), &pattern.size) {
            (_, Some(tag), None) if pattern.place == Place::Anywhere => Key::Refusal(tag),
            (Crash(_), Some(Tag::Large), Some((size, _))) if *size != Depth => crash("large"),
            (_, _, Some((Stack, least))) if *least == 2.into() => Key::UpsideDown,
            (_, _, Some((Counter | Value, least))) => Key::Width(least.bits()),
            (Crash(_), _, None | Some((Name, _))) => crash(pattern.rule),
            (_, _, Some((size, _))) => Key::Size(*size, matches!(pattern.place, Place::Parse(_))),
            _ if !foreign.is_empty() => Key::Foreign(foreign),
            (Symptom::Error, ..) if !matches!(pattern.place, Place::Commands(_)) => {
                crash(pattern.rule)
            }
            _ => Key::Local(pattern.clone()),
        }
    }
}
