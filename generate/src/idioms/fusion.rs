//! Loops side by side or one inside the other, which an optimiser fuses, splits or interchanges.

use forno_spec::{Register, Term};

use crate::terms::{atom, iteration, push, selection};
use crate::writer::Writer;

pub(super) fn write(w: &mut Writer) -> Term {
    if w.dice.percent(25) { nest(w) } else { neighbours(w) }
}

/// How the body of one loop depends on the other loop.
#[derive(Clone, Copy)]
enum Tie {
    None,
    Tests,
    Writes,
    Counter,
}

fn neighbours(w: &mut Writer) -> Term {
    let [x, y, z] = w.roles();
    w.lead(&x);
    let (tie, tied) =
        (w.dice.pick(&[Tie::None, Tie::Tests, Tie::Writes, Tie::Counter]), w.dice.below(2));
    let ties = [0, 1].map(|side| if side == tied { *tie } else { Tie::None });
    let count = w.dice.weighted(&[(2, 1), (4, 2), (2, 3)]);
    let counts = [count, if w.dice.percent(45) { w.dice.between(1, 4) } else { count }];
    let first = bodies(w, counts[0], ties[0], &y, &z);
    let second = bodies(w, counts[1], ties[1], &z, &y);
    let reversed = w.dice.percent(w.swarm.rofs);
    let at = |bodies: &[Term], index: usize| bodies[index.min(bodies.len() - 1)].clone();
    let fused = (0..counts[0].max(counts[1]))
        .map(|index| Term::seq([at(&first, index), at(&second, index)]));
    let fused = iteration(reversed, &x, fused);
    if w.dice.percent(18) {
        w.foil = Some(Term::seq([first, second].map(|bodies| iteration(reversed, &x, bodies))));
        return fused;
    }
    // With no tie, only the direction can keep the two apart.
    let turns_round = w.dice.percent(if matches!(tie, Tie::None) { 50 } else { 8 });
    if turns_round || !matches!(tie, Tie::None) {
        w.foil = Some(fused);
    }
    let leader = if w.dice.percent(4) { &y } else { &x };
    let second = iteration(reversed != turns_round, leader, second);
    let third = w.dice.percent(10).then(|| {
        let (own, tie) = (w.spare(), *w.dice.pick(&[Tie::Tests, Tie::Writes]));
        iteration(reversed, &x, bodies(w, count, tie, &own, &y))
    });
    Term::seq([iteration(reversed, &x, first), second].into_iter().chain(third))
}

/// Bodies that write `own` or do nothing, of which one or all are tied to the other loop.
fn bodies(w: &mut Writer, count: usize, tie: Tie, own: &Register, theirs: &Register) -> Vec<Term> {
    let only = w.dice.percent(50).then(|| w.dice.below(count));
    let idleness = if count > 1 { w.dice.weighted(&[(1, 0), (1, 45)]) } else { 0 };
    let body = |index: usize| {
        let plain = if w.dice.percent(idleness) { Term::Skip } else { push(index as u64, own) };
        let tied = match tie {
            _ if only.is_some_and(|only| only != index) => return plain,
            Tie::None => return plain,
            Tie::Tests => selection(theirs, w.dice.up_to(1), w.push_on(own)),
            Tie::Writes => atom(!w.dice.percent(25), w.dice.up_to(2), theirs),
            Tie::Counter if w.dice.percent(50) => atom(false, index as u64, own),
            Tie::Counter => w.trip(),
        };
        if w.dice.percent(25) { Term::seq([tied, plain]) } else { tied }
    };
    (0..count).map(body).collect()
}

fn nest(w: &mut Writer) -> Term {
    let [x, y, z, log] = w.roles();
    let inner_leader = if w.dice.percent(35) { x.clone() } else { y };
    w.lead(&x);
    w.lead(&inner_leader);
    let reversed = w.dice.percent(w.swarm.rofs);
    let inner = |w: &mut Writer| {
        let bodies = w.several(1, 3, |w| {
            let target = if w.dice.percent(25) { &log } else { &z };
            let write = w.atom_on(target);
            let guard = if *target == z { &log } else { &z };
            if w.dice.percent(20) { selection(guard, w.likely_top(guard), write) } else { write }
        });
        iteration(reversed != w.dice.percent(30), &inner_leader, bodies)
    };
    let count = w.dice.weighted(&[(2, 1), (1, 2)]);
    let bodies = w.several(count, count, |w| match w.dice.below(8) {
        0 => Term::seq([inner(w), w.atom_on(&z)]),
        1 => Term::seq([w.atom_on(&z), inner(w)]),
        2 => Term::seq([inner(w), inner(w)]),
        3 => w.atom_on(&z),
        _ => inner(w),
    });
    w.looped(&x, bodies)
}
