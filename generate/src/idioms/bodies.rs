//! Bodies that are equal, nearly equal or idle, which an optimiser merges, trims or factors.

use forno_spec::Term;

use super::block;
use crate::terms::selection;
use crate::writer::Writer;

pub(super) fn write(w: &mut Writer) -> Term {
    let [x, y, z] = w.roles();
    w.lead(&x);
    let style = w.dice.below(4);
    let usual = if style < 2 || w.dice.percent(25) { block(w, &y, &z) } else { w.atom_on(&y) };
    let mut bodies = match style {
        0 | 1 => equal(w, &usual),
        2 => from_a_palette(w, &usual),
        _ => with_a_common_end(w, &usual),
    };
    if w.dice.percent(25) {
        let place = w.dice.below(2) * bodies.len();
        bodies.insert(place, idle(w));
    }
    if !w.dice.percent(25) {
        return w.looped(&x, bodies);
    }
    let first = w.dice.up_to(1);
    Term::seq(bodies.into_iter().zip(first..).map(|(body, value)| selection(&x, value, body)))
}

/// A body that does nothing, or that would from a sound state with the right top.
fn idle(w: &mut Writer) -> Term {
    match w.dice.below(6) {
        0..3 => Term::Skip,
        3 => Term::seq([Term::Skip, w.atom(), Term::Skip]),
        4 => selection(&w.register(), w.value(), Term::Skip),
        _ => {
            let there = w.atom();
            let back = there.inverse();
            Term::seq([there, back])
        }
    }
}

/// The edit that the part may get makes two of them nearly equal.
fn equal(w: &mut Writer, usual: &Term) -> Vec<Term> {
    let mut bodies = vec![usual.clone(); w.dice.weighted(&[(3, 2), (2, 3), (1, 4)])];
    if w.dice.percent(35) {
        bodies.insert(w.dice.between(0, bodies.len()), w.atom());
    }
    bodies
}

fn from_a_palette(w: &mut Writer, usual: &Term) -> Vec<Term> {
    let palette = [usual.clone(), idle(w), w.atom()];
    let kinds = w.dice.between(2, 3);
    w.several(2, 5, |w| w.dice.pick(&palette[..kinds]).clone())
}

fn with_a_common_end(w: &mut Writer, common: &Term) -> Vec<Term> {
    let (before, after) = *w.dice.pick(&[(true, false), (false, true), (true, true)]);
    let last = if before && w.dice.percent(70) { common.inverse() } else { common.clone() };
    w.several(2, 4, |w| {
        let own = (!w.dice.percent(15)).then(|| w.filler(2));
        let (first, last) = (before.then(|| common.clone()), after.then(|| last.clone()));
        Term::seq(first.into_iter().chain(own).chain(last))
    })
}
