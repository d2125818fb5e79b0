//! Makes a failing request as small and plain as the budget allows.

use std::collections::BTreeSet;
use std::iter::empty;

use forno_generate::{cuts, smaller_naturals, smaller_states, smaller_terms};
use forno_spec::{Nat, NonEmpty, Register, State, Term};

use super::features::{PLAIN_NAMES, is_oddly_spelt};
use super::localise::{focus, later_turns, refocused, tails};
use super::prober::{Evidence, Prober};
use crate::driver::StartError;
use crate::{Op, Request, Response};

/// How many distinct values or names are tried one by one.
const FEW: usize = 8;
/// In a text of up to this many tokens, every run of them is worth cutting.
const SHORT_TEXT: usize = 40;

type Requests<'a> = Box<dyn Iterator<Item = Request> + 'a>;
type Pass = for<'a> fn(&'a Term, &'a State) -> Box<dyn Iterator<Item = (Term, State)> + 'a>;

/// Each pass runs until it finds nothing, and all run again until none does.
const PASSES: [Pass; 8] = [
    |term, state| Box::new(renamed_at_once(term, state).into_iter()),
    |term, state| {
        Box::new(smaller_terms(term).map(|term| (term, state.clone())).chain(tails(term, state)))
    },
    |term, state| Box::new(smaller_states(state).map(|state| (term.clone(), state))),
    |term, state| Box::new(later_turns(term, state)),
    |term, state| Box::new(with_chosen_bodies(term, state).into_iter()),
    |term, state| Box::new(with_smaller_value(term, state)),
    |term, state| Box::new(with_plainer_name(term, state)),
    |term, state| Box::new(without_pops(term, state).into_iter()),
];

pub(super) fn shrink(
    prober: &mut Prober<'_>,
    mut evidence: Evidence,
) -> Result<Evidence, StartError> {
    loop {
        let before = evidence.message.request.clone();
        for pass in PASSES.map(Some).into_iter().chain([None]) {
            loop {
                let state = evidence.message.request.state().cloned().unwrap_or_default();
                let Some(smaller) = prober.first_failing(candidates(&evidence, &state, pass))?
                else {
                    break;
                };
                evidence = smaller;
            }
        }
        if evidence.message.request == before {
            return Ok(evidence);
        }
    }
}

/// With no pass, the candidates that edit the text and not the term.
fn candidates<'a>(evidence: &'a Evidence, state: &'a State, pass: Option<Pass>) -> Requests<'a> {
    let request = &evidence.message.request;
    let op = request.op();
    // Failing to accept and failing to reject are different faults.
    let keeps_verdict = move |term: &Term| match evidence.expected {
        Response::Valid(valid) => term.is_program() == valid,
        _ => true,
    };
    let is_odd = is_oddly_spelt(request, &evidence.expected);
    match (evidence.term(), pass) {
        (Some(term), _) if is_odd && pass.is_some() => {
            Box::new([Request::of(op, term.clone(), state.clone())].into_iter())
        }
        (Some(term), Some(pass)) => {
            let smaller = pass(term, state).filter(move |(term, _)| keeps_verdict(term));
            Box::new(smaller.map(move |(term, state)| Request::of(op, term, state)))
        }
        (Some(_), None) if is_odd => {
            Box::new(shorter_texts(request.source()).filter_map(move |text| {
                let parsed = forno_spec::parse(&text)
                    .ok()
                    .filter(|parsed| parsed.is_portable() && keeps_verdict(parsed.term()))?;
                Some(Request::spelt(op, text.into(), parsed.term().clone(), state.clone()))
            }))
        }
        (None, None) if op == Op::Parse => {
            let rejected =
                shorter_texts(request.source()).filter(|text| text.parse::<Term>().is_err());
            Box::new(rejected.map(|text| Request::Parse { source: text.into() }))
        }
        _ => Box::new(empty()),
    }
}

fn shorter_texts(text: &str) -> impl Iterator<Item = String> + '_ {
    let is_word = |offset: usize| text.as_bytes()[offset].is_ascii_alphanumeric();
    let starts = text
        .char_indices()
        .map(|(offset, _)| offset)
        .filter(|&at| at == 0 || !is_word(at) || !is_word(at - 1));
    let edges: Vec<usize> = starts.chain([text.len()]).collect();
    let tokens = edges.len() - 1;
    let short = if tokens <= SHORT_TEXT { tokens } else { 0 };
    let runs = (1..short)
        .rev()
        .flat_map(move |length| (0..=short - length).map(move |start| start..start + length));
    let commands = text
        .match_indices(';')
        .take(SHORT_TEXT)
        .flat_map(|(at, _)| [text[..at].to_owned(), text[at + 1..].to_owned()]);
    commands.chain(
        cuts(tokens)
            .chain(runs)
            .map(move |cut| [&text[..edges[cut.start]], &text[edges[cut.end]..]].concat()),
    )
}

/// Keeps only the bodies that the leading stack chooses, and renumbers the stack to match.
fn with_chosen_bodies(term: &Term, state: &State) -> Option<(Term, State)> {
    let mut iteration = focus(term).clone();
    let (Term::For { register, bodies } | Term::Rof { register, bodies }) = &mut iteration else {
        return None;
    };
    let stack = state.store.get(register);
    let choices: Vec<usize> = stack.iter().map(|value| value.at_most(bodies.len() - 1)).collect();
    let chosen = Vec::from_iter(BTreeSet::from_iter(choices.iter().copied()));
    if chosen.len() == bodies.len() {
        return None;
    }
    *bodies = NonEmpty::new(chosen.iter().map(|&index| bodies[index].clone()))?;
    let renumbered =
        choices.iter().map(|choice| chosen.partition_point(|other| other < choice) as u64);
    let state = state.with(register, renumbered.collect());
    Some((refocused(term, iteration), state))
}

/// A failing pop shows that a body ran, but a push shows it without bringing in the counter.
fn without_pops(term: &Term, state: &State) -> Option<(Term, State)> {
    fn pushing(term: &Term) -> Term {
        match term {
            Term::Pop { .. } => term.inverse(),
            _ => term.map_children(pushing),
        }
    }
    let plainer = pushing(term);
    let is_block = !term.children().is_empty();
    (is_block && plainer != *term).then(|| (plainer, State { counter: Nat::ZERO, ..state.clone() }))
}

/// Replaces one value everywhere, so that what matched still matches. A body's index is a value too.
fn with_smaller_value<'a>(
    term: &'a Term,
    state: &'a State,
) -> impl Iterator<Item = (Term, State)> + 'a {
    let in_stacks = state.store.entries().into_iter().flat_map(|(_, stack)| stack.iter());
    let values: BTreeSet<&Nat> =
        term.commands().filter_map(Term::own_value).chain(in_stacks).collect();
    let ranks: Vec<&Nat> = values.iter().copied().collect();
    let is_dense = ranks.last().is_none_or(|&top| *top == Nat::from(ranks.len() as u64 - 1));
    let by_rank = (!is_dense).then(|| {
        revalued(term, state, &|value| {
            Nat::from(ranks.partition_point(|&other| other < value) as u64)
        })
    });
    let one_by_one = values.into_iter().rev().take(FEW).flat_map(move |old| {
        smaller_naturals(old).map(move |new| {
            revalued(term, state, &|value| if value == old { new.clone() } else { value.clone() })
        })
    });
    by_rank.into_iter().chain(one_by_one)
}

fn revalued(term: &Term, state: &State, new_value: &impl Fn(&Nat) -> Nat) -> (Term, State) {
    fn in_term(term: &Term, new_value: &impl Fn(&Nat) -> Nat) -> Term {
        let mut term = term.map_children(|child| in_term(child, new_value));
        if let Term::Push { value, .. } | Term::Pop { value, .. } | Term::If { value, .. } =
            &mut term
        {
            *value = new_value(value);
        }
        term
    }
    let entries = state.store.entries().into_iter();
    let store = entries
        .map(|(register, stack)| (register.clone(), stack.iter().map(new_value).collect()))
        .collect();
    (in_term(term, new_value), State { store, counter: state.counter.clone() })
}

/// Every register, in the order in which it first appears.
fn names<'a>(term: &'a Term, state: &'a State) -> Vec<&'a Register> {
    let mut seen = BTreeSet::new();
    let in_store = state.store.entries().into_iter().map(|(register, _)| register);
    term.commands()
        .flat_map(Term::own_registers)
        .chain(in_store)
        .filter(|&register| seen.insert(register))
        .collect()
}

pub(super) fn plain_names() -> impl Iterator<Item = Register> {
    PLAIN_NAMES.into_iter().filter_map(|name| name.parse().ok())
}

fn renamed_at_once(term: &Term, state: &State) -> Option<(Term, State)> {
    let names = names(term, state);
    let plain: Vec<Register> = plain_names().take(names.len()).collect();
    if names.len() > plain.len() || names.iter().all(|name| plain.contains(name)) {
        return None;
    }
    Some(renamed(term, state, &|old| {
        plain[names.iter().position(|&name| name == old).unwrap_or(0)].clone()
    }))
}

fn with_plainer_name<'a>(
    term: &'a Term,
    state: &'a State,
) -> impl Iterator<Item = (Term, State)> + 'a {
    let names = names(term, state);
    let free = plain_names().find(|plain| !names.contains(&plain));
    let odd = names.into_iter().filter(|name| !PLAIN_NAMES.contains(&name.as_str())).take(FEW);
    odd.filter_map(move |old| {
        let new = free.as_ref()?;
        Some(renamed(term, state, &|name| if name == old { new.clone() } else { name.clone() }))
    })
}

fn renamed(term: &Term, state: &State, new_name: &impl Fn(&Register) -> Register) -> (Term, State) {
    let store = state
        .store
        .entries()
        .into_iter()
        .map(|(register, stack)| (new_name(register), stack.clone()))
        .collect();
    (term.rename(new_name), State { store, counter: state.counter.clone() })
}
