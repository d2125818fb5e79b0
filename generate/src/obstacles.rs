//! A command between two others, across which an optimiser is tempted to move one of them.

use forno_spec::{Register, Stack, Term};

use crate::frames::{nested, reading};
use crate::idioms::rewritten_idiom;
use crate::terms::{pop, push, read, selection, written};
use crate::twin::flawed;
use crate::vocabulary::schedule;
use crate::writer::Writer;

/// The sequence with an obstacle inside it. The foil has the obstacle at one end instead.
pub(crate) fn parted(w: &mut Writer, term: &Term) -> Option<Term> {
    let commands = term.as_sequence();
    let cut = w.dice.between(1, commands.len().checked_sub(1).filter(|&gaps| gaps > 0)?);
    let [before, after] = [&commands[..cut], &commands[cut..]].map(|it| Term::seq(it.to_vec()));
    let moves_back = w.dice.percent(60);
    let between = obstacle(w, &commands[if moves_back { cut } else { cut - 1 }]);
    let foil = [term.clone(), between.clone()];
    w.foil = Some(if moves_back { Term::seq(foil) } else { Term::seq(foil.into_iter().rev()) });
    Some(Term::seq([before, between, after]))
}

/// A command that depends on `moved` in one way, or in none, and is often inside a block.
pub(crate) fn obstacle(w: &mut Writer, moved: &Term) -> Term {
    let [reads, writes] = [read(moved), written(moved)].map(Vec::from_iter);
    let Some(&target) = w.dice.find(&writes, |_| true) else { return Term::Skip };
    let source = w.dice.find(&reads, |_| true).copied();
    let other = w.spare();
    let command = match (w.dice.below(20), source) {
        (0..2, _) => selection(target, w.likely_top(target), w.atom_on(&other)),
        (2..5, _) => reading(w, target),
        (5..8, Some(source)) => w.atom_on(source),
        (8 | 9, Some(source)) => return restacked(w, source),
        (5..12, _) => w.atom_on(target),
        (12, _) => w.push_on(&other),
        (13, _) => w.pop_on(&other),
        (14 | 15, _) => w.trip(),
        (16, _) => w.filler(3),
        // An earlier pass may have made this into something that a later one does not know.
        _ => w.spliced(rewritten_idiom),
    };
    if w.dice.percent(50) { nested(w, command) } else { command }
}

/// Pops and pushes that leave `x` with one flaw, such as another value under the same top.
pub(crate) fn restacked(w: &mut Writer, x: &Register) -> Term {
    let old: Stack = w.given_to(x).unwrap_or_else(|| {
        let len = w.dice.size(2, 17);
        schedule(w.dice, len, 2).into_iter().collect()
    });
    w.give(x, old.clone());
    let (mut new, mut old) = (flawed(w.dice, &old, 4).to_vec(), old.to_vec());
    while !old.is_empty() && old.last() == new.last() {
        _ = (old.pop(), new.pop());
    }
    // Emptying a long stack would take too many commands.
    let pops = old.into_iter().take(8).map(|value| pop(value, x));
    Term::seq(pops.chain(new.into_iter().rev().map(|value| push(value, x))))
}
