//! The same run with plainer names and values.

use std::collections::BTreeSet;

use forno_spec::{Nat, Register, State, Term, recurse};

use crate::shrink::smaller_naturals;

const PLAIN_NAMES: &str = "xyzwvutsrqponmlkjihgfedcba";
/// How many values or names are tried one by one.
const FEW: usize = 8;

/// Whether the name is one lower-case letter.
pub fn is_plain_name(register: &Register) -> bool {
    matches!(register.as_str().as_bytes(), [b'a'..=b'z'])
}

fn plain_names() -> impl Iterator<Item = Register> {
    PLAIN_NAMES.chars().filter_map(|letter| letter.to_string().parse().ok())
}

/// Every register, in the order in which it first appears.
pub(super) fn names<'a>(term: &'a Term, state: &'a State) -> Vec<&'a Register> {
    let mut seen = BTreeSet::new();
    let in_store = state.store.entries().into_iter().map(|(register, _)| register);
    let all = term.commands().flat_map(Term::own_registers).chain(in_store);
    all.filter(|&register| seen.insert(register)).collect()
}

/// Names that the run does not use, the plain ones first.
/// Names that are in neither the term nor the state, the plainest first.
pub fn unused_names(term: &Term, state: &State) -> impl Iterator<Item = Register> + use<> {
    let used: BTreeSet<Register> = names(term, state).into_iter().cloned().collect();
    let numbered = (0u64..).filter_map(|number| format!("x{number}").parse().ok());
    plain_names().chain(numbered).filter(move |name| !used.contains(name))
}

/// With the names `x`, `y`, `z` and so on, if there are enough of them.
pub fn plainly_named(term: &Term, state: &State) -> (Term, State) {
    let names = names(term, state);
    let plain: Vec<Register> = plain_names().take(names.len()).collect();
    if names.len() > plain.len() || names.iter().all(|name| plain.contains(name)) {
        return (term.clone(), state.clone());
    }
    renamed(term, state, &|old| {
        plain[names.iter().position(|&name| name == old).unwrap_or(0)].clone()
    })
}

pub(super) fn with_plainer_name<'a>(
    term: &'a Term,
    state: &'a State,
) -> impl Iterator<Item = (Term, State)> + 'a {
    let free = unused_names(term, state).next();
    let odd = names(term, state).into_iter().filter(|name| !is_plain_name(name)).take(FEW);
    odd.filter_map(move |old| {
        let new = free.as_ref()?;
        Some(renamed(term, state, &|name| if name == old { new.clone() } else { name.clone() }))
    })
}

fn renamed(term: &Term, state: &State, new_name: &impl Fn(&Register) -> Register) -> (Term, State) {
    let entries = state.store.entries().into_iter();
    let store = entries.map(|(register, stack)| (new_name(register), stack.clone())).collect();
    (term.rename(new_name), State { store, counter: state.counter.clone() })
}

/// Replaces one value everywhere, so that what matched still matches; and then in the term alone.
pub(super) fn with_smaller_value<'a>(
    term: &'a Term,
    state: &'a State,
) -> impl Iterator<Item = (Term, State)> + 'a {
    let in_stacks = state.store.entries().into_iter().flat_map(|(_, stack)| stack.iter());
    let values: BTreeSet<&Nat> =
        term.commands().filter_map(Term::own_value).chain(in_stacks).collect();
    let ranks: Vec<&Nat> = values.iter().copied().collect();
    let by_rank = revalued(term, state, &|value| {
        Nat::from(ranks.partition_point(|&other| other < value) as u64)
    });
    let one_by_one = ranks.into_iter().rev().take(FEW).flat_map(move |old| {
        smaller_naturals(old).map(move |new| {
            revalued(term, state, &|value| if value == old { new.clone() } else { value.clone() })
        })
    });
    let in_term = one_by_one.clone().map(|(term, _)| (term, state.clone()));
    [by_rank].into_iter().chain(one_by_one).chain(in_term)
}

/// With 1 for each value of several digits.
pub fn with_single_digits(term: &Term, state: &State) -> (Term, State) {
    revalued(term, state, &|value| if *value > 9.into() { 1.into() } else { value.clone() })
}

pub(super) fn revalued(
    term: &Term,
    state: &State,
    new_value: &impl Fn(&Nat) -> Nat,
) -> (Term, State) {
    let term = edited(term, &mut |mut command| {
        if let Term::Push { value, .. } | Term::Pop { value, .. } | Term::If { value, .. } =
            &mut command
        {
            *value = new_value(value);
        }
        command
    });
    let entries = state.store.entries().into_iter();
    let store =
        entries.map(|(register, stack)| (register.clone(), stack.iter().map(new_value).collect()));
    (term, State { store: store.collect(), counter: state.counter.clone() })
}

/// With each push, or each pop, turned into its inverse. A failing pop shows that a body ran, but a
/// push shows it without bringing in the counter.
pub(super) fn turned(term: &Term, kind: &str) -> Term {
    edited(term, &mut |command| if command.kind() == kind { command.inverse() } else { command })
}

/// `SKIP`, from a state in which each register has a stack of its own with the run's highest value.
pub(super) fn all_in_state(term: &Term, state: &State) -> (Term, State) {
    let highest = term.commands().filter_map(Term::own_value).max().cloned().unwrap_or_default();
    let filled = (0u64..).zip(term.registers()).fold(state.clone(), |filled, (place, register)| {
        filled
            .with(register, state.store.get(register).pushed(place.into()).pushed(highest.clone()))
    });
    (Term::Skip, filled)
}

/// Applies `edit` to every command, the inner ones first.
pub(super) fn edited(term: &Term, edit: &mut impl FnMut(Term) -> Term) -> Term {
    let inside = recurse(|| term.map_children(|child| edited(child, edit)));
    if matches!(term, Term::Seq(_)) { inside } else { edit(inside) }
}
