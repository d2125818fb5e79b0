//! More registers, values, commands or blocks than a narrow field can count.

use forno_spec::{Nat, Stack, Term};

use super::{chains, runs};
use crate::frames::nested;
use crate::terms::{atom, pop, push, register, selection};
use crate::writer::Writer;

pub(super) fn write(w: &mut Writer) -> Term {
    let count = about_an_edge(w);
    match w.dice.below(3) {
        0 => around_a_crowd(w, count),
        1 => long_run(w, count),
        _ => many_arms(w, count),
    }
}

/// A part after which the others get high numbers, or share a bit or a slot with the crowd.
pub(super) fn filler(w: &mut Writer) -> Term {
    let count = about_an_edge(w);
    Term::seq(crowd(w, count))
}

fn about_an_edge(w: &mut Writer) -> usize {
    w.dice.weighted(&[(5, 256), (3, 64), (1, 32), (2, 128), (1, 16)]) - 3 + w.dice.below(12)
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

/// Jumps that cross a long body, forwards and backwards, taken and not.
fn around_a_crowd(w: &mut Writer, count: usize) -> Term {
    let [x, _, _] = w.roles();
    let body = Term::seq(crowd(w, count).into_iter().chain([w.atom_on(&x)]));
    let mut block = if w.dice.percent(50) { nested(w, body) } else { body };
    let guards = w.several(1, 2, |w| w.holding(Stack::EMPTY));
    for guard in guards.iter().rev() {
        block = Term::seq([selection(guard, 1, block), w.filler(2)]);
    }
    // Each guard in turn comes to hold.
    let turns = (1..=guards.len() as u64).flat_map(|setter| [setter, 0]);
    let leader = w.holding([0].into_iter().chain(turns).collect());
    w.looped(&leader, [block].into_iter().chain(guards.iter().map(|guard| push(1, guard))))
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
