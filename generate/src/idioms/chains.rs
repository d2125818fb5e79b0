//! Selections in a row on one register, which an optimiser makes a table, a search or an `else`.

use forno_spec::{Nat, Register, Term};

use crate::terms::{atom, push, selection};
use crate::vocabulary::neighbour;
use crate::writer::Writer;

pub(super) fn write(w: &mut Writer) -> Term {
    let [x, y, z] = w.roles();
    let count = w.dice.weighted(&[(3, 2), (4, 3), (4, 4), (3, 5), (2, 7), (2, 9), (1, 17)]);
    let keys = keys(w, count);
    let mut arms = arms(w, &keys, &x, &y, &z);
    if w.dice.percent(25) {
        let between = match w.dice.below(5) {
            0 | 1 => push(w.dice.pick(&keys).clone(), &x),
            2 => selection(&z, w.value(), push(w.dice.pick(&keys).clone(), &x)),
            3 => selection(&z, w.dice.pick(&keys).clone(), w.atom_on(&y)),
            _ => w.filler(2),
        };
        arms.insert(w.dice.between(1, arms.len() - 1), between);
    }
    if !w.dice.percent(if count > 2 { 50 } else { 20 }) {
        return Term::seq(arms);
    }
    let mut tops = keys.clone();
    w.dice.shuffle(&mut tops);
    tops.truncate(5);
    tops.extend(w.several(0, 2, |w| {
        let key = w.dice.pick(&keys);
        neighbour(w.dice, key)
    }));
    tried_on(w, Term::seq(arms), &x, tops)
}

/// One run of a chain tries one top. This loop tries several, on the same code.
pub(super) fn tried_on(w: &mut Writer, chain: Term, x: &Register, tops: Vec<Nat>) -> Term {
    let turns = (1..=tops.len() as u64).flat_map(|top| [top, 0]);
    let leader = w.holding([0].into_iter().chain(turns).collect());
    let setters = tops.into_iter().map(|top| push(top, x));
    w.looped(&leader, [chain].into_iter().chain(setters))
}

/// Dense, with gaps, or far apart; from 0 or not; in order or not; and often with one repeated.
pub(super) fn keys(w: &mut Writer, count: usize) -> Vec<Nat> {
    let dice = &mut *w.dice;
    let mut next = dice.weighted(&[(10, 0), (4, 1), (3, 3), (1, 60), (1, 253), (1, 65_533)]);
    let widest_gap = dice.weighted(&[(5, 0), (4, 1), (1, 8), (2, 400), (1, 70_000)]);
    let stride = if dice.percent(10) { 1 << dice.between(1, 8) } else { 1 };
    let mut keys = Vec::new();
    for _ in 0..count {
        keys.push(Nat::from(next));
        next += stride * (1 + dice.up_to(widest_gap / stride));
    }
    match dice.below(8) {
        0 | 1 => dice.shuffle(&mut keys),
        2 => keys.reverse(),
        3 => keys.swap(dice.below(count), dice.below(count)),
        _ => {}
    }
    if dice.percent(35) {
        let repeated = dice.pick(&keys).clone();
        keys.insert(dice.between(0, count), repeated);
    }
    keys
}

fn arms(w: &mut Writer, keys: &[Nat], x: &Register, y: &Register, z: &Register) -> Vec<Term> {
    let (style, pushes, constant) = (w.dice.below(9), !w.dice.percent(25), w.value());
    let odd_one = w.dice.percent(20).then(|| w.dice.below(keys.len()));
    let arm = |(index, key): (usize, &Nat)| {
        let own = atom(pushes, index as u64, y);
        let body = match style {
            _ if odd_one == Some(index) && w.dice.percent(50) => Term::Skip,
            _ if odd_one == Some(index) => w.atom_on(z),
            0 | 1 => own,
            2 | 3 => atom(pushes, key.clone(), y),
            4 => atom(pushes, constant.clone(), y),
            5 => Term::seq([own, w.atom_on(z)]),
            6 => Term::seq(w.several(1, 2, |w| selection(z, w.value(), w.push_on(y)))),
            7 if w.dice.percent(40) => selection(x, w.dice.pick(keys).clone(), own),
            7 if w.dice.percent(40) => w.copy(pushes, z, y, 2),
            _ => w.atom_on(y),
        };
        selection(x, key.clone(), body)
    };
    keys.iter().enumerate().map(arm).collect()
}
