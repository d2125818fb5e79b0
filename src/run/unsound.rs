//! The note on where the counter last left 0.

use std::ops::{ControlFlow, RangeInclusive};

use annotate_snippets::AnnotationKind;
use forno_engine::{Event, Turn};
use forno_spec::{Nat, Term};

use super::places::Places;
use super::wording::{met, within};
use crate::flags::state::Run;
use crate::input::excerpt::Excerpts;

/// Recording a departure takes long beside a step. So past this many they are only counted, and
/// one more run records the last.
const RECORDED_AT_ONCE: u64 = 10_000;

/// A pop that took the counter from 0 to 1.
struct Departure<'a> {
    pop: &'a Term,
    top: Option<Nat>,
    turns: Vec<Turn<'a>>,
}

/// The note for a run that is known to end, unless its counter never leaves 0.
pub fn note(run: &Run) -> Option<String> {
    let (count, last) = departures(run, 1..=RECORDED_AT_ONCE);
    let Departure { pop, top, turns } = last.or_else(|| departures(run, count..=count).1)?;
    let (span, excerpts) = (Places::new(run).of(pop), Excerpts::new(&run.source.input));
    let inverse = if run.is_reversed { ", the inverse of this command," } else { "" };
    Some(format!(
        "note: {}: the counter last left 0 here, where `{pop}`{inverse} {}\n{}",
        excerpts.place(span.start),
        met(top),
        excerpts.show(&span, AnnotationKind::Primary, &within(&turns).to_string())
    ))
}

/// How often the counter leaves 0, and the last time if its number is among `recorded`.
fn departures(run: &Run, recorded: RangeInclusive<u64>) -> (u64, Option<Departure<'_>>) {
    let unlimited = forno_engine::LIMITS.with_max_steps(u64::MAX).with_max_values(u64::MAX);
    let (mut count, mut last) = (0, None);
    let ended = forno_engine::watch(&run.term, &run.start, unlimited, &mut |event| {
        if event.leaves_zero() {
            count += 1;
            last = recorded.contains(&count).then(|| Departure::from(event));
        }
        ControlFlow::Continue(())
    });
    (count, last.filter(|_| ended.is_ok()))
}

impl<'a> From<&Event<'_, 'a>> for Departure<'a> {
    fn from(event: &Event<'_, 'a>) -> Departure<'a> {
        Departure { pop: event.command(), top: event.top(), turns: event.turns() }
    }
}
