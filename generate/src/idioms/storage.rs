//! One stack that grows, shrinks, needs wider values and is read, in some order. An interpreter
//! may keep it inline, packed, in chunks or as runs, and change from one to another on the way.

use forno_spec::{Nat, Register, Term};

use super::runs;
use crate::frames::reading;
use crate::terms::{atom, pop, push, selection};
use crate::vocabulary::{neighbour, wider};
use crate::writer::Writer;

pub(super) fn write(w: &mut Writer) -> Term {
    let [x] = w.roles();
    let most = w.dice.weighted(&[(4, 10), (4, 36), (4, 70), (3, 140), (3, 300), (1, 1_100)]);
    let mut steps = Vec::new();
    // The layers that the steps have added, or taken from the start stack, the latest last.
    let mut layers: Vec<Term> = Vec::new();
    if w.dice.percent(35) {
        steps.push(layer(w, &x, most, false));
    }
    for step in 0..w.dice.between(2, 6) {
        match w.dice.below(if step == 0 { 5 } else { 12 }) {
            0..3 => layers.push(layer(w, &x, if step == 0 { most } else { most.min(140) }, true)),
            3 => layers.push(Term::seq(w.several(1, 3, |w| w.push_on(&x)))),
            4 | 5 => {
                let narrow = w.value();
                layers.push(push(wider(w.dice, &narrow), &x));
            }
            6..10 => {
                // A look in between keeps a peephole from dropping the layer with its inverse.
                steps.push(look(w, &x));
                let undone = w.several(1, 2, |_| layers.pop()).into_iter().flatten();
                steps.extend(undone.map(|layer| layer.inverse()));
                continue;
            }
            _ => {
                steps.push(look(w, &x));
                continue;
            }
        }
        steps.extend(layers.last().cloned());
    }
    steps.push(if w.dice.percent(30) { w.atom_on(&x) } else { look(w, &x) });
    Term::seq(steps)
}

/// A loop that pushes or pops up to `most` values, often just about a power of two.
fn layer(w: &mut Writer, x: &Register, most: usize, pushes: bool) -> Term {
    let least = if w.dice.percent(40) { 2 } else { most / 2 };
    let len = w.dice.size(least, most);
    if w.dice.percent(30) {
        // A few values at a time, with a look at the top in between, so at every height.
        let (stride, log) = (w.dice.between(1, 4), w.spare());
        let values = runs::values(w, stride.max(2));
        let writes = values.iter().cycle().take(stride).map(|value| atom(pushes, value.clone(), x));
        let top = &values[if pushes { (stride - 1) % values.len() } else { 0 }];
        let body = Term::seq(writes.chain([selection(x, top.clone(), push(0, &log))]));
        let leader = w.turns(len.div_ceil(stride), 1);
        return w.looped(&leader, [body]);
    }
    let bodies = w.several(1, 3, |w| atom(pushes, w.value(), x));
    let leader = w.turns(len, bodies.len());
    w.looped(&leader, bodies)
}

/// Reads the stack, or compares its top with a value that agrees with a usual one in its low bits.
fn look(w: &mut Writer, x: &Register) -> Term {
    let usual: Nat = w.value();
    let value = if w.dice.percent(60) { wider(w.dice, &usual) } else { neighbour(w.dice, &usual) };
    match w.dice.below(8) {
        0 => selection(x, value, push(0, &w.spare())),
        1 => Term::seq([pop(value, x), push(0, &w.spare())]),
        2 | 3 => selection(x, usual, push(0, &w.spare())),
        _ => reading(w, x),
    }
}
