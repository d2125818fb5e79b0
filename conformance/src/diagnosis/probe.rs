//! Takes conditions away from a shrunk example, to see which of them the fault needs.

use forno_generate::simplify::{
    Spelling, dead_code, focus, is_iteration, mirrored, neighbours, upside_down,
};
use forno_oracle::{Limits, evaluate};
use forno_spec::{Nat, State, Term};

use super::conditions::{CONDITIONS, FOREIGN, ON_COUNTER};
use super::example::{Example, Question, Symptom};
use super::inquiry::Inquiry;
use super::pattern::{Pattern, Place};
use super::prefix::is_spoilt;
use super::shrink::{PASSES, candidates, has_verdict_of, spelt};
use super::size::Measure::{Bytes, Depth, Nodes, Registers, Stack};
use super::size::ORDINARY;
use crate::protocol::{Op, Request, Response, Tag};
use crate::verdict::Reply;

/// Once this many controls that lack the same conditions have passed, no more of them are sent.
const LIKE_CONTROLS: usize = 16;

/// The commands that have an order to get wrong.
const ORDERED: [&str; 4] = [
    "PUSH[2] x",
    "POP[0] x",
    "POP[1] w; NORMAL x {FOR x {PUSH[1] y} {PUSH[1] z}}",
    "POP[1] w; NORMAL x {ROF x {PUSH[1] y} {PUSH[1] z}}",
];

pub(super) fn probe(
    inquiry: &mut Inquiry<'_>,
    example: &Example,
    is_other_fault: impl Fn(&Example) -> bool,
) -> Pattern {
    let asked = &example.asked;
    let is_odd = asked.term().is_some_and(|term| term.to_string() != asked.request.source());
    let pattern_at = |place| Pattern::exactly(asked, example.symptom(), place);
    if is_refusal(inquiry, example) {
        return Pattern { needs: Vec::new(), ..pattern_at(Place::Anywhere) };
    }
    let sizes = ORDINARY.into_iter().filter(|&(measure, _)| !is_odd || measure == Bytes);
    let mut unusual = sizes.map(|(measure, most)| (measure, measure.of(asked), most));
    let size = unusual.find(|(_, amount, most)| *amount > (*most).into());
    let place = match size {
        Some((Registers | Depth | Nodes, ..)) if asked.run().is_some() => Place::Anywhere,
        Some((Bytes, ..)) => Place::Anywhere,
        _ if is_odd => Place::Parse(true),
        _ => place(inquiry, example),
    };
    let mut pattern = pattern_at(place);
    pattern.size = size.map(|(measure, amount, _)| (measure, amount));
    if pattern.size.is_none() && reads_upside_down(inquiry, example) {
        (pattern.place, pattern.size) = (Place::Anywhere, Some((Stack, 2.into())));
    }
    let Some(term) = asked.term().filter(|_| pattern.size.is_none()) else {
        // Shrinking has shown that less does not fail.
        return Pattern { needs: Vec::new(), ..pattern };
    };
    // A run shows a misreading only through the commands that happen to be there.
    pattern.needs.retain(|&need| !is_odd || need < FOREIGN);

    if matches!(&pattern.place, Place::Commands(kinds) if kinds.len() > 1 && kinds.contains("push"))
    {
        // The commands that failed alike had another counter.
        pattern.needs.retain(|need| !ON_COUNTER.contains(need));
    }
    let state = asked.request.state().cloned().unwrap_or_default();
    let (op, spelling) = (asked.request.op(), Spelling::of(asked.request.source(), term));
    let near = neighbours(term, &state, op == Op::Check).into_iter();
    let near = near.map(|(term, state)| spelt(op, &spelling, term, state));
    let respelt = spelling.neighbours(term).into_iter();
    let respelt = respelt.map(|(spelling, term)| spelt(op, &spelling, term, state.clone()));
    let smaller = (0..PASSES).flat_map(|pass| candidates(asked, &state, pass));

    // For each control that passed, the conditions that it lacks.
    let mut passed: Vec<Vec<usize>> = Vec::new();
    for request in near.chain(respelt).chain(smaller) {
        let is_control = |other: &Question| match &pattern.place {
            Place::Commands(_) => Place::of(other) == Place::of(asked),
            _ => has_verdict_of(other, example),
        };
        let Some(control) = inquiry.pose(request).filter(is_control) else { continue };
        let scene = pattern.place.scene(&control);
        let lacking: Vec<usize> =
            pattern.needs.iter().copied().filter(|&need| !CONDITIONS[need].1(&scene)).collect();
        if lacking.is_empty()
            || passed.iter().filter(|&other| *other == lacking).count() >= LIKE_CONTROLS
        {
            continue;
        }
        if !inquiry.is_spent() && is_spoilt(inquiry, &control) {
            continue;
        }
        let failed = (!inquiry.is_spent()).then(|| inquiry.failing(control)).flatten();
        match failed.filter(|other| other.fails_like(example)) {
            Some(other) if is_other_fault(&other) => {}
            Some(_) => pattern.needs.retain(|need| !lacking.contains(need)),
            None => passed.push(lacking),
        }
    }
    // A condition stays only if some control passed for the lack of it alone.
    for need in pattern.needs.clone().into_iter().rev() {
        let lacks_only_it = |lacking: &Vec<usize>| {
            lacking.iter().filter(|one| pattern.needs.contains(one)).eq([&need])
        };
        if !passed.iter().any(lacks_only_it) {
            pattern.needs.retain(|&other| other != need);
        }
    }
    pattern
}

/// Whether it gives up on an optional request. A crash on a raw term counts if none of it has to run.
fn is_refusal(inquiry: &mut Inquiry<'_>, example: &Example) -> bool {
    let asked = &example.asked;
    let is_crash = matches!(example.symptom(), Symptom::Crash(_)) && asked.tags.contains(Tag::Raw);
    let crashes_unrun = |(term, state): (&Term, &State)| {
        let unrun = Request::of(Op::Run, dead_code(term, state), state.clone());
        inquiry.first_failing([unrun], |_| true, |other| other.fails_like(example)).is_some()
    };
    (example.symptom() == Symptom::Error && !asked.tags.is_empty())
        || (is_crash && asked.run().is_none_or(crashes_unrun))
}

/// The example's own place, widened by the commands that may share its code and fail alike.
fn place(inquiry: &mut Inquiry<'_>, example: &Example) -> Place {
    let (Some((term, state)), Place::Commands(mut kinds)) =
        (example.asked.run(), Place::of(&example.asked))
    else {
        return Place::of(&example.asked);
    };
    let mut failing = |term, state| {
        let asked = inquiry.pose(Request::of(Op::Run, term, state))?;
        inquiry.failing(asked).filter(|other| other.symptom() == example.symptom())
    };
    if *term == Term::Skip && failing(dead_code(term, state), state.clone()).is_some() {
        return Place::State;
    }
    for (twin, start) in mirrored(term, state) {
        let kind = focus(&twin).kind();
        let is_alike = |other: Example| match (&example.reply, &other.reply) {
            (Ok(Response::State(ours)), Ok(Response::State(theirs)))
                if is_iteration(focus(term)) =>
            {
                let leader = &focus(term).own_registers()[0];
                *ours == theirs.with(leader, ours.store.get(leader).clone())
            }
            (Ok(Response::State(_)), _) => example.misjudges_top() && other.misjudges_top(),
            _ => true,
        };
        kinds.extend(failing(twin, start).is_some_and(is_alike).then_some(kind));
    }
    Place::Commands(kinds)
}

/// Whether this answer, and that of every rule, is right for stacks that are listed bottom first.
fn reads_upside_down(inquiry: &mut Inquiry<'_>, example: &Example) -> bool {
    let manner = inquiry.manner();
    let is_upside_down = |request: &Request, reply: &Reply| {
        let Ok(Request::Run { term, state, .. }) = manner.with_prefix(request) else {
            return false;
        };
        let Ok(Response::State(got)) = reply else { return false };
        evaluate(&term, &upside_down(&state), Limits::TREE)
            .is_ok_and(|run| run.end == upside_down(got))
    };
    let mut answers_so = |source: &str| {
        let start =
            State::default().with(&"x".parse().ok()?, [0, 1].map(Nat::from).to_vec().into());
        let asked = inquiry.pose(Request::of(Op::Run, source.parse().ok()?, start))?;
        inquiry.reply(&asked).filter(|reply| is_upside_down(&asked.request, reply))
    };
    is_upside_down(&example.asked.request, &example.reply)
        && ORDERED.into_iter().all(|source| answers_so(source).is_some())
}
