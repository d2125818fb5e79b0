//! Two commands that would merge if they were neighbours, and an obstacle between them.

use forno_spec::Term;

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
                .map(|(value, target)| selection(&x, value, w.atom_on(target)))
        }
        _ => {
            let reversed = w.dice.percent(w.swarm.rofs);
            [&y, second_target]
                .map(|target| iteration(reversed, &x, w.several(1, 2, |w| w.atom_on(target))))
        }
    };
    let pair = Term::seq(pair);
    parted(w, &pair).unwrap_or(pair)
}
