//! A command or a block and then its inverse, which a peephole drops, with others in between.

use forno_spec::Term;

use super::block;
use crate::edit::misinverted;
use crate::obstacles::obstacle;
use crate::terms::{is_atom, selection};
use crate::writer::Writer;

pub(super) fn write(w: &mut Writer) -> Term {
    let [x, y, z] = w.roles();
    let there = match w.dice.below(12) {
        0 | 1 => w.push_on(&x),
        2 | 3 => w.pop_on(&x),
        4 => Term::seq(w.several(2, 3, Writer::atom)),
        5..8 => selection(&y, w.value(), block(w, &x, &z)),
        8..11 => {
            let bodies = w.several(1, 3, |w| block(w, &x, &z));
            w.looped(&y, bodies)
        }
        _ => w.filler(5),
    };
    // A block that takes values away comes first as often as one that adds them.
    let there = if !is_atom(&there) && w.dice.percent(20) { there.inverse() } else { there };
    let is_false = !is_atom(&there) && w.dice.percent(25);
    let back = if is_false { misinverted(&there, w.dice.below(4)) } else { there.inverse() };
    let is_parted = is_atom(&there) || (!is_false && w.dice.percent(45));
    let count = if is_parted { w.dice.weighted(&[(4, 1), (1, 2)]) } else { 0 };
    let between = w.several(count, count, |w| obstacle(w, &there));
    if (is_false || is_parted) && !w.dice.percent(20) {
        w.foil = Some(Term::seq(between.iter().cloned()));
    }
    Term::seq([there].into_iter().chain(between).chain([back]))
}
