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

/// The term with an obstacle in one of its bodies, at any depth.
pub(crate) fn grafted(w: &mut Writer, term: &Term) -> Option<Term> {
    let mut commands = term.as_sequence().to_vec();
    let places = Vec::from_iter(0..commands.len());
    let place = *w.dice.find(&places, |&place| !commands[place].children().is_empty())?;
    let block = commands[place].clone();
    let (chosen, mut index) = (w.dice.below(block.children().len()), 0..);
    commands[place] = block.map_children(|body| {
        if index.next() != Some(chosen) {
            return body.clone();
        }
        w.dice.percent(40).then(|| grafted(w, body)).flatten().unwrap_or_else(|| {
            let mut inside = body.as_sequence().to_vec();
            inside.insert(w.dice.between(0, inside.len()), obstacle(w, term));
            Term::seq(inside)
        })
    });
    Some(Term::seq(commands))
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
    let command = if w.dice.percent(6) { remote(w, command) } else { command };
    if w.dice.percent(50) { nested(w, command) } else { command }
}

/// The command among many harmless ones, or deep inside them, where an analysis may not look.
fn remote(w: &mut Writer, command: Term) -> Term {
    let distance = w.dice.size(4, 17);
    if w.dice.percent(40) {
        let guard = w.holding([0_u64].into_iter().collect());
        return (0..distance).fold(command, |inner, _| selection(&guard, 0, inner));
    }
    let mut commands = w.several(distance, distance, |w| push(0, &w.spare()));
    commands.insert(w.dice.below(2) * distance, command);
    Term::seq(commands)
}

/// Pops and pushes that leave `x` with one flaw, such as another value under the same top.
pub(crate) fn restacked(w: &mut Writer, x: &Register) -> Term {
    let old: Stack = w.expected.get(x).cloned().unwrap_or_else(|| {
        let len = w.dice.size(2, 17);
        schedule(w.dice, len, 2).into_iter().collect()
    });
    w.give(x, old.clone());
    let depth = w.dice.weighted(&[(1, 1), (2, 4)]);
    let new = flawed(w.dice, &old, depth);
    w.expected.insert(x.clone(), new.clone());
    let (mut new, mut old) = (new.to_vec(), old.to_vec());
    while !old.is_empty() && old.last() == new.last() {
        _ = (old.pop(), new.pop());
    }
    // Emptying a long stack would take too many commands.
    let pops = old.into_iter().take(8).map(|value| pop(value, x));
    Term::seq(pops.chain(new.into_iter().rev().map(|value| push(value, x))))
}
