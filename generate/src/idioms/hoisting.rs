//! A loop with a test or a write that looks the same in every turn, and may not be.

use forno_spec::Term;

use crate::frames::nested;
use crate::terms::{pop, push, selection};
use crate::writer::Writer;

pub(super) fn write(w: &mut Writer) -> Term {
    let [x, y, z] = w.roles();
    w.lead(&x);
    let (guard, value) = (if w.dice.percent(12) { &x } else { &y }, w.value());
    let other = w.swarm.words.other_value(w.dice, &value);
    let test = |w: &mut Writer| {
        let value = if w.dice.percent(15) { &other } else { &value };
        selection(guard, value.clone(), w.atom_on(&z))
    };
    let style = w.dice.below(6);
    let mut bodies = w.several(1, 3, |w| match style {
        0 | 1 => test(w),
        2 => Term::seq([test(w), w.atom_on(&z)]),
        3 if w.dice.percent(50) => w.atom_on(&z),
        3 => Term::seq([w.atom_on(&z), test(w)]),
        // A push and its pop, which meet round the back edge.
        _ => {
            let first = if style == 4 { push(value.clone(), &y) } else { pop(value.clone(), &y) };
            let inside = if w.dice.percent(50) { test(w) } else { w.filler(2) };
            let last = first.inverse();
            Term::seq([first, inside, last])
        }
    });
    if w.dice.percent(70) {
        let change = match w.dice.below(7) {
            0 | 1 => push(other.clone(), &y),
            2 => push(value.clone(), &y),
            3 | 4 => pop(value.clone(), &y),
            5 => Term::seq([pop(value.clone(), &y), push(other.clone(), &y)]),
            _ => w.trip(),
        };
        let change = if w.dice.percent(40) { nested(w, change) } else { change };
        let place = w.dice.below(bodies.len());
        match w.dice.below(4) {
            0 => bodies[place] = Term::seq([change, bodies[place].clone()]),
            1 => bodies[place] = Term::seq([bodies[place].clone(), change]),
            _ => bodies.insert(w.dice.between(0, bodies.len()), change),
        }
    }
    w.looped(&x, bodies)
}
