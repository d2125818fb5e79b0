//! Whole programs that are stretched in one direction: up to the core's size, or past it.

use forno_spec::{Register, Stack, Term};

use super::{CORE_SIZE, CORE_SOURCE, Write};
use crate::terms::{atom, normal, pop, push, register, selection};
use crate::writer::Writer;

/// The levels of JSON that blocks may add to a core request.
const CORE_DEPTH: usize = 98;

pub(super) fn write(w: &mut Writer) -> Term {
    let shapes: [(usize, Write); 10] = [
        (2, long),
        (3, deep),
        (2, many_bodies),
        (2, many_registers),
        (1, long_names),
        (2, long_loop),
        (2, tall_stack),
        (1, unwound_stack),
        (2, nested_loops),
        (1, long_body),
    ];
    w.dice.weighted(&shapes)(w)
}

/// A size up to `core`, or for a large case past it and up to `most`.
fn size(w: &mut Writer, core: usize, most: usize) -> usize {
    if w.large { w.dice.size(core + 8, most) } else { w.dice.size(8, core) }
}

fn stack_size(w: &mut Writer) -> usize {
    let most = if w.dice.percent(10) { 70_000 } else { 10_000 };
    size(w, CORE_SIZE, most)
}

/// A leader with a tall stack, and an empty register.
fn tall_leader(w: &mut Writer) -> (Register, Register) {
    let len = stack_size(w);
    (w.turns(len, 3), w.holding(Stack::EMPTY))
}

fn looped(w: &mut Writer, leader: &Register, bodies: impl IntoIterator<Item = Term>) -> Term {
    normal(std::slice::from_ref(leader), w.looped(leader, bodies))
}

fn atoms(w: &mut Writer, count: usize) -> Term {
    w.cast_all();
    Term::seq(w.several(count, count, Writer::atom))
}

fn long(w: &mut Writer) -> Term {
    let size = size(w, CORE_SIZE, 5_000);
    atoms(w, size)
}

/// A body that a selection jumps over, or that a loop jumps back over.
fn long_body(w: &mut Writer) -> Term {
    let size = size(w, CORE_SIZE - 4, 5_000);
    let (body, turns) = (atoms(w, size), w.dice.between(0, 2));
    let leader = w.turns(turns, 2);
    let block = if w.dice.percent(50) {
        let other = w.atom();
        looped(w, &leader, [body, other])
    } else {
        selection(&leader, 0, body)
    };
    Term::seq([block, w.atom()])
}

/// Blocks that all fire, each inside the last.
fn deep(w: &mut Writer) -> Term {
    let ([target], top) = (w.roles(), w.value());
    let leader = w.holding(Stack::EMPTY.pushed(top.clone()));
    let (loops, neighbours) = (*w.dice.pick(&[0, 50, 100]), *w.dice.pick(&[0, 0, 30]));
    let mut levels = size(w, CORE_DEPTH, 1_000) - usize::from(loops > 0);
    let mut term = w.push_on(&target);
    while levels > 0 {
        if levels > 3 && w.dice.percent(neighbours) {
            let neighbour = w.push_on(&target);
            let first = w.dice.percent(50);
            term = Term::seq(if first { [neighbour, term] } else { [term, neighbour] });
            levels -= 2;
        }
        if levels > 1 && w.dice.percent(loops) {
            term = w.looped(&leader, [term]);
            levels -= 2;
        } else {
            term = selection(&leader, top.clone(), term);
            levels -= 1;
        }
    }
    if loops > 0 { normal(&[leader], term) } else { term }
}

fn many_bodies(w: &mut Writer) -> Term {
    let ([target], count) = (w.roles(), size(w, CORE_SIZE - 2, 4_200) as u64);
    let mut picks: Vec<u64> = (0..5).map(|_| w.dice.up_to(count)).collect();
    picks.extend([count - 2, count - 1, count, count + 1]);
    let leader = w.holding(picks.into_iter().collect());
    looped(w, &leader, (0..count).map(|index| push(index, &target)))
}

/// Many registers: written by the term, listed by a `NORMAL`, or only present in the state.
fn many_registers(w: &mut Writer) -> Term {
    let count = size(w, CORE_SIZE, 4_200);
    let names: Vec<Register> = (0..count).map(|n| register(&format!("r{n}"))).collect();
    let kind = if w.large { 0 } else { w.dice.below(3) };
    for (index, name) in names.iter().enumerate() {
        let held = (kind > 0 || index % 3 == 0).then_some(index as u64);
        w.give(name, held.into_iter().collect());
    }
    match kind {
        0 => Term::seq(names.iter().zip(1u64..).map(|(name, value)| push(value, name))),
        1 => {
            let ([target], leaders) = (w.roles(), [w.dice.pick(&names), &names[count - 1]]);
            normal(&names, Term::seq(leaders.map(|leader| w.looped(leader, [push(1, &target)]))))
        }
        _ => push(1, &names[count - 1]),
    }
}

/// Names that differ in one character, as often as the bytes of the source allow.
fn long_names(w: &mut Writer) -> Term {
    let len = if w.large { w.dice.size(CORE_SIZE + 1, 9_000) } else { w.dice.size(64, CORE_SIZE) };
    let anywhere = w.dice.below(len);
    let place = *w.dice.pick(&[len - 1, anywhere]);
    let name = |letter| format!("{}{letter}{}", "n".repeat(place), "n".repeat(len - 1 - place));
    let names = ['a', 'b'].map(|letter| register(&name(letter)));
    let bytes = if w.large { 3 * CORE_SOURCE } else { CORE_SOURCE };
    let most = (bytes / (len + "PUSH[9]; ".len() + 1)).min(CORE_SIZE);
    let count = if w.dice.percent(40) { most } else { 2 };
    Term::seq((0..count).map(|index| push(w.dice.up_to(9), &names[index % 2])))
}

fn long_loop(w: &mut Writer) -> Term {
    let (leader, target) = tall_leader(w);
    if w.dice.percent(40) {
        let bodies = w.several(3, 3, |w| atoms(w, 1));
        return looped(w, &leader, bodies);
    }
    looped(w, &leader, (0..3).map(|index: u64| push(index, &target)))
}

/// A few commands at the top of a tall stack.
fn tall_stack(w: &mut Writer) -> Term {
    let ([other], pushes) = (w.roles(), w.dice.between(0, 4));
    let len = stack_size(w) - pushes;
    let stack = w.swarm.words.stack(w.dice, len);
    let top = stack.top().cloned().unwrap_or_default();
    let tall = w.holding(stack);
    let mut commands = vec![selection(&tall, top.clone(), push(1, &other))];
    commands.extend(w.dice.percent(30).then(|| pop(top, &tall)));
    commands.extend(w.several(pushes, pushes, |w| w.push_on(&tall)));
    Term::seq(commands)
}

/// A stack that grows and shrinks again within the run, or a counter that does.
fn unwound_stack(w: &mut Writer) -> Term {
    let (leader, target) = tall_leader(w);
    let pushes = w.dice.percent(60);
    let there = looped(w, &leader, (0..2).map(|index: u64| atom(pushes, index, &target)));
    let back = there.inverse();
    Term::seq([there, back, push(1, &target)])
}

/// Many turns from a small term and state. No stack could hold them, so the counter counts them.
fn nested_loops(w: &mut Writer) -> Term {
    // A turn of the inner loop is two nodes, and the core allows 100,000.
    let turns = match w.dice.below(2) {
        _ if w.large => w.dice.between(52_000, 70_000),
        0 => w.dice.size(64, 33_000),
        _ => w.dice.between(33_200, 46_000),
    };
    let outer_len = if w.dice.percent(50) { turns.isqrt() } else { w.dice.between(24, 400) };
    let outer = w.turns(outer_len, 1);
    let inner =
        if outer_len == turns.isqrt() { outer.clone() } else { w.turns(turns / outer_len, 1) };
    let target = w.holding(Stack::EMPTY);
    let pushes = w.dice.percent(25);
    let body = w.looped(&inner, [atom(pushes, 0, &target)]);
    let nest = w.looped(&outer, [body]);
    if pushes {
        w.counter = Some((turns - w.dice.below(turns.min(600))) as u64);
    }
    normal(&[outer, inner], nest)
}
