//! The parts of a run, as runs of their own.

use std::collections::BTreeSet;

use forno_oracle::{Limits, Subject, derive, evaluate};
use forno_spec::{NonEmpty, Register, State, Term, recurse};

use crate::shrink::halvings;
use crate::terms::is_iteration;

/// The most derivation nodes of a run that is worth writing out.
const LONGEST_UNROLLED: u64 = 200;

/// How deep its blocks are nested.
pub fn nesting(term: &Term) -> usize {
    let inside = recurse(|| term.children().iter().map(nesting).max());
    inside.map_or(0, |inside| inside + usize::from(!matches!(term, Term::Seq(_))))
}

fn leaders(term: &Term) -> BTreeSet<&Register> {
    term.commands().filter(|command| is_iteration(command)).flat_map(Term::own_registers).collect()
}

/// The term without a `NORMAL` that is only there to let it iterate.
pub fn focus(term: &Term) -> &Term {
    match term {
        Term::Normal { registers, body } if registers.len() == leaders(body).len() => body,
        _ => term,
    }
}

/// The term inside `NORMAL`, if that is what makes it a program.
pub fn standalone(term: &Term) -> Term {
    let registers = NonEmpty::new(leaders(term).into_iter().cloned());
    let wrapped = registers.map(|registers| Term::Normal { registers, body: term.clone().into() });
    wrapped.filter(Term::is_program).unwrap_or_else(|| term.clone())
}

/// The term with another in the place of its [`focus`].
pub(super) fn refocused(term: &Term, new: Term) -> Term {
    if focus(term) == term { new } else { term.map_children(|_| new.clone()) }
}

/// A sequence or an iteration as two runs, of which the later starts where the earlier ends. It is
/// split in the middle, and then ever nearer its start.
pub fn halves<'a>(
    term: &'a Term,
    state: &'a State,
) -> impl Iterator<Item = [(Term, State); 2]> + 'a {
    let leader = term.own_registers().first().filter(|_| is_iteration(term));
    let values = leader.map(|leader| state.store.get(leader).to_vec()).unwrap_or_default();
    let length = values.len().max(term.as_sequence().len());
    halvings(length / 2).filter_map(move |done| {
        let end_of = |term, start| evaluate(term, start, Limits::RUN).ok().map(|run| run.end);
        let Some(leader) = leader else {
            let (earlier, later) = term.as_sequence().split_at(done);
            let [earlier, later] = [earlier, later].map(|part| Term::seq(part.iter().cloned()));
            let halfway = end_of(&earlier, state)?;
            return Some([(earlier, state.clone()), (later, halfway)]);
        };
        let (earlier, later) = match term {
            Term::For { .. } => values.split_at(done),
            _ => (&values[length - done..], &values[..length - done]),
        };
        let start = state.with(leader, earlier.to_vec().into());
        let halfway = end_of(term, &start)?.with(leader, later.to_vec().into());
        Some([(term.clone(), start), (term.clone(), halfway)])
    })
}

/// The pushes and pops of a short run as a plain sequence; then that inside the run's `NORMAL`.
pub(super) fn unrolled(term: &Term, state: &State) -> impl Iterator<Item = Term> + use<> {
    let tree = derive(term, state, Limits::TREE.with_max_steps(LONGEST_UNROLLED)).ok();
    let writes = tree.iter().flat_map(|tree| tree.nodes()).filter_map(|node| match &node.subject {
        Subject::Term(write @ (Term::Push { .. } | Term::Pop { .. })) => Some(write.clone()),
        _ => None,
    });
    let plain = Term::seq(writes);
    let scoped = matches!(term, Term::Normal { .. }).then(|| term.map_children(|_| plain.clone()));
    [plain].into_iter().chain(scoped)
}

/// An iteration on each of a few stacks of one value.
pub(super) fn single_turns<'a>(
    term: &'a Term,
    state: &'a State,
) -> impl Iterator<Item = (Term, State)> + 'a {
    let leader = focus(term).own_registers().first().filter(|_| is_iteration(focus(term)));
    leader.into_iter().flat_map(move |leader| {
        (0..4u64)
            .map(move |value| (term.clone(), state.with(leader, [value].into_iter().collect())))
    })
}

/// Keeps only the bodies that the leading stack chooses, and renumbers the stack to match.
pub(super) fn with_chosen_bodies(term: &Term, state: &State) -> Option<(Term, State)> {
    let mut iteration = focus(term).clone();
    let (Term::For { register, bodies } | Term::Rof { register, bodies }) = &mut iteration else {
        return None;
    };
    let stack = state.store.get(register);
    let choices: Vec<usize> = stack.iter().map(|value| value.at_most(bodies.len() - 1)).collect();
    let chosen = Vec::from_iter(BTreeSet::from_iter(choices.iter().copied()));
    *bodies = NonEmpty::new(chosen.iter().map(|&index| bodies[index].clone()))?;
    let renumbered =
        choices.iter().map(|choice| chosen.partition_point(|other| other < choice) as u64);
    let state = state.with(register, renumbered.collect());
    Some((refocused(term, iteration), state))
}
