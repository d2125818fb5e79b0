//! Runs that differ from a small one in one respect, as controls for what a fault needs.

use forno_oracle::{Limits, evaluate};
use forno_spec::{Nat, NonEmpty, Register, State, Term};

use super::parts::{focus, refocused, standalone};
use super::plainer::{edited, names, revalued, turned, unused_names};

const STACKS: [&[u64]; 10] =
    [&[], &[0], &[1], &[2], &[0, 0], &[0, 1], &[1, 0], &[1, 1], &[0, 1, 2], &[2, 1, 0]];
/// The plainest breach of each clause of membership.
const BREACHES: [&str; 5] = [
    "FOR a {SKIP}",
    "NORMAL a {NORMAL a {SKIP}}",
    "IF a = 0 {PUSH[0] a}",
    "NORMAL a {PUSH[0] a}",
    "NORMAL a {FOR b {SKIP}}",
];
const MOST_REGISTERS: usize = 3;

/// The run with another counter, other values, another stack, or another command in one place.
/// That command may be a breach of each clause too.
pub fn neighbours(term: &Term, state: &State, with_breaches: bool) -> Vec<(Term, State)> {
    let with_counter = |counter: u64| State { counter: counter.into(), ..state.clone() };
    let mut all: Vec<_> = (0..3).map(|counter| (term.clone(), with_counter(counter))).collect();
    all.push(revalued(&edited(term, &mut with_idle_first_body), state, &|value| value.plus(1)));
    all.extend(["push", "pop"].map(|kind| (turned(term, kind), with_counter(0))));
    all.push((dead_code(&writing_all(state), state), state.clone()));
    let mut registers = names(focus(term), state);
    registers.truncate(MOST_REGISTERS);
    for &register in &registers {
        let stacks = STACKS.iter().map(|values| values.iter().copied().collect());
        all.extend(stacks.map(|stack| (term.clone(), state.with(register, stack))));
    }
    let unused = unused_names(term, state).next();
    registers.splice(..0, &unused);
    let breaches = BREACHES.iter().filter(|_| with_breaches).filter_map(|text| text.parse().ok());
    let is_program = term.is_program();
    for place in 0..term.commands().count() {
        let mut old = None;
        replaced(term, place, |command| old.insert(command).clone());
        for new in old.iter().flat_map(|old| substitutes(old, &registers)).chain(breaches.clone()) {
            let new = replaced(term, place, |_| new.clone());
            all.push((if is_program { standalone(&new) } else { new }, state.clone()));
        }
    }
    all
}

fn replaced(term: &Term, place: usize, mut new: impl FnMut(Term) -> Term) -> Term {
    let mut places = 0..;
    edited(term, &mut |command| if places.next() == Some(place) { new(command) } else { command })
}

fn substitutes(command: &Term, registers: &[&Register]) -> Vec<Term> {
    let mut all = vec![Term::Skip];
    if let (Some(register), Some(bodies)) =
        (command.own_registers().first(), NonEmpty::new(command.children().iter().cloned()))
    {
        let body = || bodies[0].clone().into();
        let more = NonEmpty::new(bodies.iter().cloned().chain([Term::Skip]));
        all.extend((0..3).map(|value| Term::If {
            register: register.clone(),
            value: value.into(),
            body: body(),
        }));
        all.push(Term::Normal { registers: NonEmpty::one(register.clone()), body: body() });
        for bodies in more.into_iter().chain([bodies.clone()]) {
            all.push(Term::For { register: register.clone(), bodies: bodies.clone() });
            all.push(Term::Rof { register: register.clone(), bodies });
        }
    } else {
        for (&register, value) in
            registers.iter().flat_map(|register| (0..3).map(move |value| (register, value)))
        {
            let push = Term::Push { value: value.into(), register: register.clone() };
            all.extend([push.inverse(), push]);
        }
    }

    all
}

/// With this, values that are higher by one choose the same bodies.
fn with_idle_first_body(mut command: Term) -> Term {
    if let Term::For { bodies, .. } | Term::Rof { bodies, .. } = &mut command {
        let longer = NonEmpty::new([Term::Skip].into_iter().chain(bodies.iter().cloned()));
        *bodies = longer.expect("it has a first body");
    }
    command
}

fn writing_all(state: &State) -> Term {
    let entries = state.store.entries().into_iter();
    Term::seq(
        entries.map(|(register, _)| Term::Push { value: Nat::ZERO, register: register.clone() }),
    )
}

/// The term inside a selection that does not fire: all of it is read, and none of it is run.
pub fn dead_code(term: &Term, state: &State) -> Term {
    let mut unused = unused_names(term, state);
    let mut next = || unused.next().expect("there is no end of names");
    let register = next();
    let body = match term {
        Term::Skip => Term::Push { value: Nat::ZERO, register: next() },
        _ => term.clone(),
    };
    Term::If { register, value: 1.into(), body: body.into() }
}

/// The same question put to the commands that may share code with this one: the other iteration on
/// the reversed stack, or the others that compare the top with a value.
pub fn mirrored(term: &Term, state: &State) -> Vec<(Term, State)> {
    let command = focus(term).clone();
    let Some(register) = command.own_registers().first().cloned() else { return Vec::new() };
    let reversed = state.with(&register, state.store.get(&register).reversed());
    let value = match command {
        Term::For { bodies, .. } => {
            return vec![(refocused(term, Term::Rof { register, bodies }), reversed)];
        }
        Term::Rof { bodies, .. } => {
            return vec![(refocused(term, Term::For { register, bodies }), reversed)];
        }
        // Only a push needs the counter above 0 to look at the top.
        Term::Push { value, .. } => value,
        Term::Pop { value, .. } | Term::If { value, .. } if state.counter.is_zero() => value,
        _ => return Vec::new(),
    };
    let push = Term::Push { value: value.clone(), register: register.clone() };
    let marks = unused_names(term, state).map(|register| Term::Push { value: Nat::ZERO, register });
    let selection = Term::If { register, value, body: Term::seq(marks.take(1)).into() };
    let all = [(push.inverse(), 0), (selection, 0), (push, 1)].into_iter();
    all.filter(|(other, _)| other.kind() != focus(term).kind())
        .map(|(other, counter)| (other, State { counter: counter.into(), ..state.clone() }))
        .collect()
}

/// The state with every stack reversed.
pub fn upside_down(state: &State) -> State {
    let entries = state.store.entries().into_iter();
    let store = entries.map(|(register, stack)| (register.clone(), stack.reversed())).collect();
    State { store, counter: state.counter.clone() }
}

/// Where a push, a pop or a selection would end if comparing the top had the other outcome.
pub fn misjudged(term: &Term, start: &State) -> Option<State> {
    let (register, counter) = (term.own_registers().first()?, &start.counter);
    let stack = start.store.get(register);
    let with_counter = |counter| Some(State { counter, ..start.clone() });
    match (term, stack.top() == Some(term.own_value()?), counter.is_zero()) {
        (Term::If { body, .. }, false, _) => {
            evaluate(body, start, Limits::TREE).ok().map(|run| run.end)
        }
        (Term::Pop { .. }, true, _) => with_counter(counter.plus(1)),
        (Term::Pop { .. }, false, true) => Some(start.with(register, stack.tail())),
        (Term::Push { .. }, true, _) => with_counter(counter.minus(1)?),
        (Term::Push { .. }, false, true) => None,
        _ => Some(start.clone()),
    }
}
