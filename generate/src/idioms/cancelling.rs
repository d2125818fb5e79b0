//! A command or a block and then its inverse, which a peephole drops, with others in between.

use forno_spec::{Register, Term};

use super::{block, bulk, chains, macros, runs};
use crate::frames::{nested, reading};
use crate::terms::{is_atom, iteration, selection, written};
use crate::writer::Writer;

pub(super) fn write(w: &mut Writer) -> Term {
    let [x, y, z] = w.roles();
    let there = match w.dice.below(12) {
        0..3 => w.push_on(&x),
        3 => w.pop_on(&x),
        4 => Term::seq(w.several(2, 3, Writer::atom)),
        5..8 => selection(&y, w.value(), block(w, &x, &z)),
        8..11 => {
            let bodies = w.several(1, 3, |w| block(w, &x, &z));
            w.looped(&y, bodies)
        }
        _ => w.filler(5),
    };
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

/// A command that reads or writes what `there` does, or moves the counter, or is harmless.
fn obstacle(w: &mut Writer, there: &Term) -> Term {
    let mentioned: Vec<&Register> = there.registers().into_iter().collect();
    let writes: Vec<&Register> = written(there).into_iter().collect();
    let (Some(&any), Some(&x)) =
        (w.dice.find(&mentioned, |_| true), w.dice.find(&writes, |_| true))
    else {
        return Term::Skip;
    };
    let other = w.spare();
    let command = match w.dice.below(18) {
        0 | 1 => selection(x, w.likely_top(x), w.atom_on(&other)),
        2 | 3 | 13 | 14 => reading(w, x),
        4 | 5 => w.atom_on(any),
        6 | 7 => w.push_on(&other),
        8 => w.pop_on(&other),
        9 => w.trip(),
        10 => Term::Skip,
        11 | 12 => w.filler(3),
        // An earlier pass may have made these into something that the peephole does not know.
        _ => {
            let idioms = [macros::write, macros::write, chains::write, bulk::write, runs::write];
            let idiom = *w.dice.pick(&idioms);
            w.spliced(idiom)
        }
    };
    if w.dice.percent(25) { nested(w, command) } else { command }
}

/// What a test for "is the inverse" accepts if it forgets one line of Fig. 2.
fn misinverted(term: &Term, slip: usize) -> Term {
    let inside = |child: &Term| misinverted(child, slip);
    match term {
        Term::Seq(commands) if slip == 0 => Term::seq(commands.iter().map(inside)),
        Term::Seq(commands) => Term::seq(commands.iter().rev().map(inside)),
        Term::For { register, bodies } | Term::Rof { register, bodies } => {
            let mut bodies: Vec<Term> = bodies.iter().map(inside).collect();
            if slip == 2 {
                bodies.reverse();
            }
            iteration(matches!(term, Term::For { .. }) != (slip == 1), register, bodies)
        }
        Term::If { .. } | Term::Normal { .. } => term.map_children(inside),
        atom if slip == 3 => atom.clone(),
        atom => atom.inverse(),
    }
}
