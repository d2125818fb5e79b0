//! Runs of pushes or pops on one register, which an optimiser makes one instruction.

use forno_spec::{Nat, Term};

use crate::terms::{atom, pop, push};
use crate::writer::Writer;

pub(super) fn write(w: &mut Writer) -> Term {
    let [x, y] = w.roles();
    let len = w.dice.weighted(&[(8, 4), (4, 9), (1, 20)]);
    let (pushes, values) = (w.dice.percent(50), values(w, len));
    let mut commands: Vec<Term> = values.iter().map(|n| atom(pushes, n.clone(), &x)).collect();
    match w.dice.below(8) {
        // Some of the run is undone, or all of it, or more, or all in the wrong order.
        0 | 1 => {
            let undone = w.dice.between(1, values.len() + 1);
            let back = values.iter().rev().cycle().take(undone);
            commands.extend(back.map(|n| atom(!pushes, n.clone(), &x)));
        }
        2 => commands.extend(values.iter().map(|n| atom(!pushes, n.clone(), &x))),
        3 if !pushes => commands.extend(w.several(1, 3, |w| push(w.value(), &x))),
        3 => _ = commands.splice(..0, w.several(1, 2, |w| pop(w.value(), &x))),
        // Two runs in turn, which tempt a pass to sort them.
        4 => commands = commands.into_iter().flat_map(|it| [it, w.atom_on(&y)]).collect(),
        _ => {}
    }
    if w.dice.percent(25) {
        commands.insert(w.dice.between(1, commands.len() - 1), w.filler(2));
    }
    Term::seq(commands)
}

/// Two to `most` values: all equal, equal but for one, or any.
pub(super) fn values(w: &mut Writer, most: usize) -> Vec<Nat> {
    if w.dice.percent(50) {
        return w.several(2, most, Writer::value);
    }
    let mut values = vec![w.value(); w.dice.between(2, most)];
    if w.dice.percent(30) {
        let place = w.dice.below(values.len());
        values[place] = w.value();
    }
    values
}
