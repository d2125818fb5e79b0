//! Two commands that would merge if they were neighbours, and an obstacle between them.

use forno_spec::{Register, Term};

use super::block;
use crate::obstacles::parted;
use crate::terms::{atom, iteration, selection};
use crate::writer::Writer;

pub(super) fn write(w: &mut Writer) -> Term {
    let [x, y, z] = w.roles();
    let second_target = if w.dice.percent(50) { &y } else { &z };
    let pair = match w.dice.below(8) {
        0..3 => {
            let pushes = !w.dice.percent(w.swarm.pops);
            [(); 2].map(|()| atom(pushes, w.value(), &y))
        }
        3..6 => {
            let first = w.value();
            let second = if w.dice.percent(25) { w.value() } else { first.clone() };
            [(first, &y), (second, second_target)]
                .map(|(value, target)| selection(&x, value, body(w, target)))
        }
        _ => {
            let reversed = w.dice.percent(w.swarm.rofs);
            [&y, second_target]
                .map(|target| iteration(reversed, &x, w.several(1, 2, |w| body(w, target))))
        }
    };
    let pair = Term::seq(pair);
    parted(w, &pair).unwrap_or(pair)
}

/// Some bodies read a register of their own, for the obstacle to write.
fn body(w: &mut Writer, target: &Register) -> Term {
    if w.dice.percent(35) { block(w, target, target) } else { w.atom_on(target) }
}
