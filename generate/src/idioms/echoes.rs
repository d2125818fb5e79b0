//! A block and then the same again, or nearly, which an optimiser compiles once or remembers.

use forno_spec::{Register, Term};

use super::any_small;
use crate::frames::guarded;
use crate::obstacles::restacked;
use crate::terms::{read, selection};
use crate::writer::Writer;

pub(super) fn write(w: &mut Writer) -> Term {
    let block = block(w);
    w.foil = None;
    let registers: Vec<&Register> = block.registers().into_iter().collect();
    let mut mentioned = || w.dice.find(&registers, |_| true).map(|&x| x.clone());
    let (Some(one), Some(other)) = (mentioned(), mentioned()) else { return block };
    // The edit that the part may get makes the two differ in one place.
    let echo = if w.dice.percent(12) {
        let new = if one == other { w.spare() } else { other };
        block.rename(&|x| if *x == one { new.clone() } else { x.clone() })
    } else {
        block.clone()
    };
    // The same text must meet another state, if a stale result or stale code is to show.
    let inputs = Vec::from_iter(read(&block));
    let one = w.dice.find(&inputs, |_| true).filter(|_| w.dice.percent(60)).map_or(&one, |it| it);
    let change = w.dice.percent(50).then(|| match w.dice.below(8) {
        0 => w.trip(),
        1 => w.pop_on(one),
        2..5 => restacked(w, one),
        5 => Term::seq(w.several(2, 4, |w| w.push_on(one))),
        _ => w.push_on(one),
    });
    let pair = match w.dice.below(8) {
        0..3 => [block, echo],
        3 => [block, echo].map(|body| guarded(w, body)),
        4 => {
            let guard = w.holding([1_u64].into_iter().collect());
            [block, echo].map(|body| selection(&guard, 1, body))
        }
        5 | 6 => {
            let turns = w.dice.between(1, 3);
            let leader = w.turns(turns, 1);
            [block, echo].map(|body| w.looped(&leader, [body]))
        }
        _ => {
            let leader = w.holding([0_u64, 2, 1, 2, 0].into_iter().collect());
            return w.looped(&leader, [block, echo].into_iter().chain(change));
        }
    };
    let [first, second] = pair;
    Term::seq([first].into_iter().chain(change).chain([second]))
}

/// Some are long or deep, since a key may stop at a length or a depth.
fn block(w: &mut Writer) -> Term {
    let [x, y, z] = w.roles();
    match w.dice.below(12) {
        0..4 => {
            let size = w.dice.between(1, 5);
            w.iteration(size)
        }
        4 => w.copy(true, &x, &y, 2),
        5 => {
            let size = w.dice.between(1, 4);
            w.selection(size)
        }
        6 | 7 => {
            let len = w.dice.weighted(&[(4, 4), (3, 10), (2, 20), (1, 40)]);
            Term::seq(w.several(len / 2, len, |w| {
                let target = if w.dice.percent(30) { &y } else { &z };
                w.push_on(target)
            }))
        }
        8 => {
            let guard = w.holding([0_u64].into_iter().collect());
            (0..w.dice.between(2, 9)).fold(w.push_on(&y), |body, _| {
                if w.dice.percent(30) {
                    w.looped(&guard, [body])
                } else {
                    selection(&guard, 0, body)
                }
            })
        }
        9 | 10 => super::block(w, &y, &z),
        _ => any_small(w),
    }
}
