//! Moves a failing request down one total order, so that failures with one cause tend to meet.

use forno_generate::simplify::{
    SIMPLER_RUNS, Spelling, is_iteration, is_plain_name, shorter_texts, standalone,
    with_single_digits,
};
use forno_spec::{Nat, State, Term};

use super::example::{Example, Question, Symptom};
use super::inquiry::Inquiry;
use crate::protocol::{CORE_SOURCE_BYTES, Op, Request, Response, Tag};

type Requests<'a> = Box<dyn Iterator<Item = Request> + 'a>;

/// The passes on the term and the state, and one on the text.
pub(crate) const PASSES: usize = SIMPLER_RUNS.len() + 1;

/// Each pass runs until it finds nothing, and all run again until none does. `is_other_fault`
/// says which failures a known fault of another rule would explain.
pub(super) fn shrink(
    inquiry: &mut Inquiry<'_>,
    mut example: Example,
    is_other_fault: impl Fn(&Example, &Example) -> bool,
) -> Example {
    let (mut pass, mut idle_passes) = (0, 0);
    while idle_passes < PASSES {
        let (asked, rank) = (&example.asked, rank(&example.asked));
        let state = asked.request.state().cloned().unwrap_or_default();
        let is_smaller =
            |other: &Question| has_verdict_of(other, &example) && self::rank(other) < rank;
        let gives_same_answer = |other: &Example| {
            other.asked.expected == asked.expected
                && other.reply.as_ref().ok() == example.reply.as_ref().ok()
        };
        let keeps_fault = |other: &Example| {
            other.fails_like(&example)
                && (gives_same_answer(other) || !is_other_fault(other, &example))
        };
        match inquiry.first_failing(candidates(asked, &state, pass), is_smaller, keeps_fault) {
            Some(smaller) => (example, idle_passes) = (smaller, 0),
            None => (pass, idle_passes) = ((pass + 1) % PASSES, idle_passes + 1),
        }
    }
    example
}

/// Failing to accept and failing to reject are different faults.
pub(super) fn has_verdict_of(one: &Question, example: &Example) -> bool {
    let rejects =
        |asked: &Question| matches!(asked.expected, Response::Valid(false) | Response::Rejected(_));
    example.symptom() != Symptom::Wrong || rejects(one) == rejects(&example.asked)
}

pub(crate) fn rank(asked: &Question) -> impl Ord + use<> {
    let (term, source) = (asked.term().unwrap_or(&Term::Skip), asked.request.source());
    let state = asked.request.state().cloned().unwrap_or_default();
    let stacks = state.store.entries();
    let count = |weight: fn(&Term) -> usize| term.commands().map(weight).sum::<usize>();
    let names = term.registers().into_iter().chain(stacks.iter().map(|&(name, _)| name));
    let in_stacks = stacks.iter().flat_map(|(_, stack)| stack.iter());
    let mut values: Vec<Nat> =
        term.commands().filter_map(Term::own_value).chain(in_stacks).cloned().collect();
    values.sort_unstable_by(|one, other| other.cmp(one));
    let shape = [
        asked.tags.iter().count(),
        count(|command| is_iteration(command).into()),
        count(|_| 1),
        count(|command| command.own_registers().len()),
        asked.usage.nodes as usize,
        names.filter(|name| !is_plain_name(name)).map(|name| name.as_str().len()).sum(),
        usize::from(!asked.usage.highest_counter.is_zero()),
        count(|command| matches!(command, Term::Pop { .. }).into()),
        values.len(),
    ];
    let oddities = asked.term().map_or(0, |term| Spelling::of(source, term).oddities());
    (shape, state.counter.clone(), values, oddities, source.len(), source.to_owned())
}

/// The boldest first. Each keeps the spelling, unless it is the spelling that changes.
pub(crate) fn candidates<'a>(asked: &'a Question, state: &'a State, pass: usize) -> Requests<'a> {
    let (op, source) = (asked.request.op(), asked.request.source());
    let Some(term) = asked.term() else {
        let texts = shorter_texts(source).take_while(move |_| pass == 0);
        return Box::new(texts.map(|text| Request::Parse { source: text.into() }));
    };
    let spelling = Spelling::of(source, term);
    let Some(simpler) = SIMPLER_RUNS.get(pass) else {
        // If only the number of bytes matters, or of digits, these fail too.
        let line = asked.request.state().map_or(0, |state| state.to_string().len()) + source.len();
        let most = if asked.tags.contains(Tag::Large) { usize::MAX } else { CORE_SOURCE_BYTES };
        let blank = (Spelling::padded(line.min(most - 4)), Term::Skip, State::default());
        let (digits, start) = with_single_digits(term, state);
        let others = [blank, (spelling.with_leading_zero(), digits, start)];
        let plainer = spelling.plainer().map(|plainer| (plainer, term.clone(), state.clone()));
        return Box::new(
            plainer
                .chain(others)
                .map(move |(spelling, term, state)| spelt(op, &spelling, term, state)),
        );
    };
    let is_program = term.is_program();
    Box::new(simpler(term, state).map(move |(term, state)| {
        spelt(op, &spelling, if is_program { standalone(&term) } else { term }, state)
    }))
}

pub(super) fn spelt(op: Op, spelling: &Spelling, term: Term, state: State) -> Request {
    Request::spelt(op, spelling.spell(&term).into(), term, state)
}
