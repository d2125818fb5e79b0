//! The surroundings that any idiom may get, since a pass is often wrong only in some context.

use forno_spec::{Register, Stack, Term};

use crate::knowledge::hint;
use crate::terms::{push, selection, written};
use crate::writer::Writer;

pub(crate) fn frame(w: &mut Writer, term: Term) -> Term {
    match w.dice.below(22) {
        0..6 => probed(w, term),
        6..9 => Term::seq([hint(w, &term), term]),
        9..13 => round_a_loop(w, term),
        13 | 14 => guarded(w, term),
        15..18 => Term::seq([w.filler(2), term]),
        18 | 19 => Term::seq([term, w.filler(2)]),
        _ => straddled(w, &term),
    }
}

/// A register that may lead a block around the term.
fn leader_for(w: &mut Writer, term: &Term) -> Register {
    let writes = written(term);
    match w.dice.find(&w.swarm.words.registers, |x| !writes.contains(x)) {
        Some(leader) if !w.dice.percent(50) => leader.clone(),
        _ => w.spare(),
    }
}

pub(crate) fn guarded(w: &mut Writer, term: Term) -> Term {
    if w.dice.percent(40) {
        let value = w.value();
        return selection(&w.holding(Stack::EMPTY.pushed(value.clone())), value, term);
    }
    let guard = leader_for(w, &term);
    selection(&guard, w.likely_top(&guard), term)
}

/// The term as one body of a loop, whose other bodies do nothing or write freely.
pub(crate) fn as_a_body(w: &mut Writer, term: Term) -> Term {
    let mut bodies = w.several(0, 2, |w| if w.dice.percent(55) { w.atom() } else { Term::Skip });
    bodies.insert(w.dice.between(0, bodies.len()), term);
    let leader = leader_for(w, &Term::seq(bodies.iter().cloned()));
    w.looped(&leader, bodies)
}

/// What follows the term in the body reaches it round the back edge.
fn round_a_loop(w: &mut Writer, term: Term) -> Term {
    let body = match w.dice.below(6) {
        0 | 1 => term,
        2 | 3 => Term::seq([term, w.filler(2)]),
        4 => Term::seq([term, w.trip()]),
        _ => Term::seq([w.filler(2), term]),
    };
    as_a_body(w, body)
}

/// A selection or a loop around the term, and now and then another around that.
pub(crate) fn nested(w: &mut Writer, mut term: Term) -> Term {
    for _ in 0..w.dice.weighted(&[(8, 1), (3, 2), (1, 3)]) {
        term = if w.dice.percent(50) { as_a_body(w, term) } else { guarded(w, term) };
    }
    term
}

/// Puts some neighbouring commands in a block, so that a brace runs through the pattern.
fn straddled(w: &mut Writer, term: &Term) -> Term {
    let mut commands = term.as_sequence().to_vec();
    let (one, other) = (w.dice.below(commands.len()), w.dice.below(commands.len()));
    let inside = Term::seq(commands.drain(one.min(other)..=one.max(other)));
    commands.insert(one.min(other), nested(w, inside));
    Term::seq(commands)
}

/// Then reads a register that the term wrote, which shows what an interpreter believes of it.
fn probed(w: &mut Writer, term: Term) -> Term {
    let writes: Vec<&Register> = written(&term).into_iter().collect();
    let Some(&x) = w.dice.find(&writes, |_| true) else { return term };
    let probe = match w.dice.below(4) {
        0 => w.pop_on(x),
        _ => reading(w, x),
    };
    Term::seq([term, probe])
}

/// Records the top of `x`, or all of it, or whether it has one, in a spare register.
pub(crate) fn reading(w: &mut Writer, x: &Register) -> Term {
    let log = w.spare();
    let values = w.swarm.words.values.iter().take(w.dice.between(2, 3));
    match w.dice.below(8) {
        0..3 => {
            let bodies = w.dice.between(1, 3);
            w.copy(true, x, &log, bodies)
        }
        3 | 4 => {
            let flags = values.map(|value| selection(x, value.clone(), push(1, &log)));
            Term::seq([push(0, &log)].into_iter().chain(flags))
        }
        _ => Term::seq(values.map(|value| selection(x, value.clone(), push(value.clone(), &log)))),
    }
}
