//! Loops of plain writes, which an optimiser unrolls, does at once, or turns into arithmetic.

use forno_spec::{Register, Term};

use crate::terms::atom;
use crate::writer::Writer;

pub(super) fn write(w: &mut Writer) -> Term {
    let [x, y, z] = w.roles();
    let pushes = !w.dice.percent(45);
    let bodies = table(w, pushes, &y, &z);
    // Unrolling leaves a remainder, and wide words or vectors leave one too.
    let leader = if w.dice.percent(40) {
        let len = w.dice.size(3, 40);
        w.turns(len, bodies.len())
    } else {
        x
    };
    let mut term = w.looped(&leader, bodies);
    if w.dice.percent(20) {
        for _ in 0..w.dice.weighted(&[(3, 1), (1, 2)]) {
            let outer = if w.dice.percent(50) { w.spare() } else { leader.clone() };
            term = w.looped(&outer, [term]);
        }
    }
    match w.dice.below(8) {
        0 => Term::seq([w.atom_on(&y), term]),
        1 => Term::seq([term, w.atom_on(&y)]),
        _ => term,
    }
}

/// The bodies: a copy or two, a translation, a fill, a filter, or several writes in each.
fn table(w: &mut Writer, pushes: bool, y: &Register, z: &Register) -> Vec<Term> {
    let count = w.dice.weighted(&[(3, 1), (4, 2), (2, 3), (1, 4)]);
    let write = |w: &mut Writer, target| atom(pushes, w.value(), target);
    let mut bodies: Vec<Term> = match w.dice.below(12) {
        0..3 => (0..count as u64).map(|index| atom(pushes, index, y)).collect(),
        3..6 => w.several(count, count, |w| write(w, y)),
        6 => vec![write(w, y); count],
        7 => w.several(count, count, |w| Term::seq(w.several(1, 3, |w| write(w, y)))),
        8 => w.several(count, count, |w| Term::seq([write(w, y), w.atom_on(z)])),
        9 | 10 => {
            let also_pushes = pushes != w.dice.percent(30);
            let both = |index| Term::seq([atom(pushes, index, y), atom(also_pushes, index, z)]);
            (0..count as u64).map(both).collect()
        }
        _ => w.several(count, count, |w| {
            let target = if w.dice.percent(35) { z } else { y };
            atom(w.dice.percent(50), w.value(), target)
        }),
    };
    if w.dice.percent(18) {
        bodies.insert(w.dice.between(0, count), Term::Skip);
    }
    bodies
}
