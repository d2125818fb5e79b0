//! A block and then the same again, or nearly, which an optimiser compiles once or remembers.

use forno_spec::{Nat, Register, Term};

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
    let (wrapping, turns) = (w.dice.below(8), w.dice.between(1, 3));
    let leader = w.holding(vec![Nat::ZERO; turns].into());
    let wrap = |w: &mut Writer, body| match wrapping {
        0..4 => body,
        4 => guarded(w, body),
        5 => selection(&leader, 0, body),
        _ => w.looped(&leader, [body]),
    };
    // The same code must meet other states, if a stale result or stale code is to show.
    let inputs = Vec::from_iter(read(&block));
    let change = |w: &mut Writer| {
        let input = w.dice.find(&inputs, |_| true).filter(|_| w.dice.percent(75));
        change(w, input.map_or(&one, |it| it))
    };
    if w.dice.percent(25) {
        let changes = w.several(1, 2, change);
        let leader = w.holding([0_u64, 2, 1, 0, 3, 0].into_iter().collect());
        return w.looped(&leader, [block.clone(), echo].into_iter().chain(changes));
    }
    let mut commands = vec![wrap(w, block.clone())];
    if w.dice.percent(45) {
        return Term::seq([commands.remove(0), wrap(w, echo)]);
    }
    for _ in 0..w.dice.between(1, 3) {
        commands.extend([change(w), wrap(w, echo.clone())]);
    }
    Term::seq(commands)
}

fn change(w: &mut Writer, x: &Register) -> Term {
    match w.dice.below(9) {
        0 => w.trip(),
        1 => w.pop_on(x),
        2..6 => restacked(w, x),
        6 => Term::seq(w.several(2, 4, |w| w.push_on(x))),
        _ => w.push_on(x),
    }
}

/// Some are long or deep, since a key may stop at a length or a depth.
fn block(w: &mut Writer) -> Term {
    let [x, y, z] = w.roles();
    match w.dice.below(15) {
        0..4 => {
            let size = w.dice.between(1, 5);
            w.iteration(size)
        }
        4 | 12 => w.copy(true, &x, &y, 2),
        13 | 14 => super::hoisting::write(w),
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
