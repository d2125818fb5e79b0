//! Small idioms among more registers, values, commands or blocks than a narrow field can count.

use forno_spec::{Nat, Term};

use super::{any_small, chains, runs};
use crate::frames::nested;
use crate::terms::{atom, pop, push, register, selection};
use crate::writer::Writer;

pub(super) fn write(w: &mut Writer) -> Term {
    let edge = w.dice.weighted(&[(5, 256), (3, 64), (1, 32), (1, 128), (1, 16)]);
    let count = edge - 3 + w.dice.below(12);
    match w.dice.below(10) {
        0..4 => after_a_crowd(w, count),
        4 | 5 => around_a_crowd(w, count),
        6 | 7 => long_run(w, count),
        _ => many_arms(w, count),
    }
}

/// Commands that use up the low numbers of registers, of constants or of blocks.
fn crowd(w: &mut Writer, count: usize) -> Vec<Term> {
    let one = w.holding([0_u64].into_iter().collect());
    let (style, log) = (w.dice.below(8), w.spare());
    let command = |index: u64| match style {
        // These names sort before the others.
        0..4 => push(index + 10, &register(&format!("a{index}"))),
        4 => push(index * 257 + 10, &log),
        5 => selection(&one, index % 3 / 2, push(index + 10, &log)),
        6 => w.looped(&one, [push(index + 10, &log)]),
        _ => w.push_on(&log),
    };
    (0..count as u64).map(command).collect()
}

/// The idioms get high numbers, or some get low ones and share a bit or a slot with the crowd.
fn after_a_crowd(w: &mut Writer, count: usize) -> Term {
    let first = w.dice.percent(30).then(|| any_small(w));
    let crowd = crowd(w, count);
    let idioms = w.several(3, 6, any_small);
    Term::seq(first.into_iter().chain(crowd).chain(idioms))
}

/// Jumps that cross a long body, forwards and backwards.
fn around_a_crowd(w: &mut Writer, count: usize) -> Term {
    let [x, _, _] = w.roles();
    let body = Term::seq(crowd(w, count).into_iter().chain([w.atom_on(&x)]));
    Term::seq([nested(w, body), w.filler(3)])
}

fn long_run(w: &mut Writer, count: usize) -> Term {
    let [x] = w.roles();
    let (pushes, pattern) = (!w.dice.percent(40), runs::values(w, 3));
    let run = pattern.iter().cycle().take(count).map(|value| atom(pushes, value.clone(), &x));
    let run = Term::seq(run);
    if w.dice.percent(25) { nested(w, run) } else { run }
}

/// A long chain or a long list of bodies, tried at both ends and past them.
fn many_arms(w: &mut Writer, count: usize) -> Term {
    let [x, y] = w.roles();
    let mut places = w.several(2, 3, |w| w.dice.below(count));
    places.extend([0, count - 2, count - 1]);
    if w.dice.percent(40) {
        let picks = places.into_iter().chain([count, 256, 257]).map(|place| place as u64);
        let (leader, pushes) = (w.holding(picks.collect()), !w.dice.percent(25));
        let bodies = (0..count as u64).map(|index| atom(pushes, index ^ 1, &y));
        let mut bodies: Vec<Term> = bodies.collect();
        if w.dice.percent(50) {
            bodies[count / 2] = Term::seq([w.atom_on(&x), pop(0, &w.spare())]);
        }
        return w.looped(&leader, bodies);
    }
    let keys: Vec<Nat> = chains::keys(w, count);
    let arms = keys.iter().zip(0_u64..).map(|(key, n)| selection(&x, key.clone(), push(n, &y)));
    let mut chain: Vec<Term> = arms.collect();
    if w.dice.percent(50) {
        chain[count / 2] = selection(&x, keys[count / 2].clone(), push(0, &w.spare()));
    }
    chains::tried_on(
        w,
        Term::seq(chain),
        &x,
        places.into_iter().map(|at| keys[at].clone()).collect(),
    )
}
