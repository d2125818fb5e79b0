//! Which round trips to make.

use forno_spec::{Nat, Register, State, Term};

use super::bounds::worst_case;
use super::trip::whole_trip;
use crate::corpus::{Case, Choice, Selection};
use crate::protocol::{Manner, Op, Request, Tags};

/// A variant that has to do more than this for one request could miss its time-out through no fault.
const MOST_NODES: u64 = 1_000_000;
/// Every fourth round trip is of one push or pop. The first of them take each value, stack and
/// counter of these, which between them reach every row of the table from both sides.
const VALUES: [u64; 2] = [0, 1];
const STACKS: [&[u64]; 6] = [&[], &[0], &[1], &[0, 0], &[0, 1], &[1, 0]];
const COUNTERS: [u64; 4] = [0, 1, 2, 3];
const SMALL: u64 = (2 * VALUES.len() * STACKS.len() * COUNTERS.len()) as u64;

/// The way there of the round trip that stands for a generated case, if the selection has one. Only
/// a random case has a `number`, and may give way to one push or pop.
pub(crate) fn round_trip_for(
    number: Option<u64>,
    case: Case,
    manner: Manner,
    selection: &Selection,
) -> Option<Case> {
    let (term, start) = case.request.term().zip(case.request.state())?;
    let lone = |place: u64| {
        let is_write = |one: &&Term| matches!(one, Term::Push { .. } | Term::Pop { .. });
        let write = term.commands().filter(is_write).last()?;
        let write = if place.is_multiple_of(2) { write.clone() } else { write.inverse() };
        Some(Request::of(Op::Run, write, start.clone()))
    };
    let place = number.filter(|number| number.is_multiple_of(4)).map(|number| number / 4);
    let single = place.into_iter().flat_map(|place| [small(place), lone(place)]).flatten();
    let choices = single
        .chain([case.request.clone()])
        .chain(number.into_iter().flat_map(|it| [lone(it), small(it % SMALL)]).flatten());
    let is_chosen = |tags| selection.choice_by_group(Op::Run, tags) == Choice::Chosen;
    let tagged =
        |request| Some((tags_if_fair(&request, manner).filter(|&tags| is_chosen(tags))?, request));
    let (tags, request) = choices.into_iter().find_map(tagged)?;
    Some(Case { tags, request, clause: String::new(), catches: String::new(), ..case })
}

/// The tags of the way there, if the round trip is fair to any variant and can be put to it.
pub(super) fn tags_if_fair(there: &Request, manner: Manner) -> Option<Tags> {
    there.term().filter(|term| term.is_program())?;
    let longest = if manner.uses_prefix { &whole_trip(there)?[2] } else { there };
    let (tags, nodes) = worst_case(longest);
    (nodes <= MOST_NODES).then_some(tags)
}

/// The small push or pop at this place in the list of all of them.
fn small(place: u64) -> Option<Request> {
    let mut rest = usize::try_from(place).ok()?;
    let mut digit = |base: usize| {
        let digit = rest % base;
        rest /= base;
        digit
    };
    let (is_push, counter) = (digit(2) == 0, COUNTERS[digit(COUNTERS.len())]);
    let (stack, value) = (STACKS[digit(STACKS.len())], Nat::from(VALUES[digit(VALUES.len())]));
    let register: Register = "x".parse().ok()?;
    let start = State { counter: counter.into(), ..State::default() };
    let start = start.with(&register, stack.iter().copied().collect());
    let write =
        if is_push { Term::Push { value, register } } else { Term::Pop { value, register } };
    (place < SMALL).then(|| Request::of(Op::Run, write, start))
}
