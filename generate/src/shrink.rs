//! Smaller terms, states, naturals and lists, the boldest first.
//!
//! Each candidate costs a request to the interpreter under test, so a large input gets a number of
//! them that grows with the logarithm of its size.

use std::iter::{empty, once, successors};
use std::ops::Range;

use forno_spec::{Nat, NonEmpty, Register, Stack, State, Term};

/// Up to this length, each item of a list is tried on its own.
const SHORT: usize = 16;
/// Deeper terms are reached by lifting them out first.
const DEEPEST_EDIT: usize = 8;

type Terms<'a> = Box<dyn Iterator<Item = Term> + 'a>;

pub(crate) fn halvings(from: usize) -> impl Iterator<Item = usize> + Clone {
    successors(Some(from), |size| Some(size / 2)).take_while(|&size| size > 0)
}

/// The parts that are worth cutting out of a list of this length, the whole of it first.
pub fn cuts(len: usize) -> impl Iterator<Item = Range<usize>> + Clone {
    halvings(len).flat_map(move |size| {
        let inner = (size..len - size).step_by(size).filter(move |_| len / size <= SHORT);
        let starts = once(len - size).chain((size < len).then_some(0)).chain(inner);
        starts.map(move |start| start..start + size)
    })
}

pub(crate) fn without<T: Clone>(items: &[T], cut: Range<usize>) -> Vec<T> {
    [&items[..cut.start], &items[cut.end..]].concat()
}

fn shorter<T: Clone>(items: &[T]) -> impl Iterator<Item = NonEmpty<T>> {
    cuts(items.len()).filter_map(|cut| NonEmpty::new(without(items, cut)))
}

/// Smaller naturals: the least ones, the edges of integer and float types, then ever nearer ones.
pub fn smaller_naturals(n: &Nat) -> impl Iterator<Item = Nat> + Clone + use<> {
    let edges = [7, 8, 15, 16, 24, 31, 32, 53, 63, 64, 128, 1024].map(Nat::power_of_two);
    let around = edges
        .into_iter()
        .flat_map(|edge| [edge.minus(1).unwrap_or_default(), edge.clone(), edge.plus(1)]);
    let small = n.to_u64().unwrap_or(0);
    let nearer = halvings(small as usize / 2).map(|gap| Nat::from(small - gap as u64));
    let half_as_long = Nat::power_of_two((n.bits() / 2) as u32);
    let mut all: Vec<Nat> = [0, 1, 2]
        .map(Nat::from)
        .into_iter()
        .chain(around)
        .chain(nearer)
        .chain([half_as_long])
        .collect();
    all.retain(|candidate| candidate < n);
    all.sort();
    all.dedup();
    all.into_iter()
}

/// Terms with fewer commands, bodies or listed registers. They are raw terms, whatever `term` is.
pub fn smaller_terms(term: &Term) -> impl Iterator<Item = Term> + '_ {
    edits(term, 0)
}

fn edits(term: &Term, depth: usize) -> Terms<'_> {
    if *term == Term::Skip || depth > DEEPEST_EDIT {
        return Box::new(empty());
    }
    let children = term.children();
    let stride = children.len().div_ceil(SHORT).max(1);
    let inside = children.iter().enumerate().step_by(stride).flat_map(move |(index, child)| {
        edits(child, depth + 1).map(move |smaller| with_child(term, index, smaller))
    });
    Box::new(once(Term::Skip).chain(lifted(term)).chain(with_shorter_list(term)).chain(inside))
}

/// The terms inside: far down the spine first, so that a deep nest falls away by halves.
fn lifted(term: &Term) -> impl Iterator<Item = Term> + '_ {
    let spine: Vec<&Term> = successors(Some(term), |outer| {
        outer.children().iter().max_by_key(|child| child.children().len())
    })
    .collect();
    let far = halvings(spine.len() - 1)
        .filter(|&distance| distance > 1)
        .map(move |distance| spine[distance]);
    far.chain(term.children().iter().take(SHORT)).cloned()
}

fn with_shorter_list(term: &Term) -> Terms<'_> {
    match term {
        Term::Seq(commands) => {
            Box::new(shorter(commands).map(|rest| Term::seq(rest.iter().cloned())))
        }
        Term::Normal { registers, body } => Box::new(
            shorter(registers).map(|registers| Term::Normal { registers, body: body.clone() }),
        ),
        Term::For { register, bodies } => {
            Box::new(shorter(bodies).map(|bodies| Term::For { register: register.clone(), bodies }))
        }
        Term::Rof { register, bodies } => {
            Box::new(shorter(bodies).map(|bodies| Term::Rof { register: register.clone(), bodies }))
        }
        _ => Box::new(empty()),
    }
}

fn with_child(term: &Term, index: usize, replacement: Term) -> Term {
    let mut position = 0..;
    term.map_children(|child| {
        if position.next() == Some(index) { replacement.clone() } else { child.clone() }
    })
}

/// States with fewer registers, a lower counter, shorter stacks or a smaller value.
pub fn smaller_states(state: &State) -> impl Iterator<Item = State> + '_ {
    let entries: Vec<(Register, Stack)> =
        state.store.entries().into_iter().map(|(x, s)| (x.clone(), s.clone())).collect();
    let some_stacks: Vec<_> =
        entries.iter().take(SHORT).map(|(x, s)| (x.clone(), s.to_vec())).collect();
    let fewer_registers = cuts(entries.len()).map(move |cut| State {
        store: without(&entries, cut).into_iter().collect(),
        counter: state.counter.clone(),
    });
    let lower_counter = smaller_naturals(&state.counter)
        .map(|counter| State { store: state.store.clone(), counter });
    let smaller_stack = some_stacks.into_iter().flat_map(move |(register, values)| {
        smaller_stacks(values).map(move |values| state.with(&register, values.into()))
    });
    fewer_registers.chain(lower_counter).chain(smaller_stack)
}

fn smaller_stacks(values: Vec<Nat>) -> impl Iterator<Item = Vec<Nat>> {
    let mut lowered = Vec::new();
    if values.len() > SHORT && values.iter().any(|value| !value.is_zero()) {
        lowered.push(vec![Nat::ZERO; values.len()]);
    }
    for (index, value) in values.iter().enumerate().filter(|_| values.len() <= SHORT) {
        for smaller in smaller_naturals(value).take(3) {
            lowered.push([&values[..index], &[smaller], &values[index + 1..]].concat());
        }
    }
    cuts(values.len()).skip(1).map(move |cut| without(&values, cut)).chain(lowered)
}
