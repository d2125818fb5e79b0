//! Loops in an unsound state, where only the counter moves. An optimiser skips turns by arithmetic,
//! and must stop at the turn in which the counter touches 0.

use forno_spec::{Stack, Term};

use crate::terms::{pop, push};
use crate::writer::Writer;

/// Some commands, and what they do to a counter that stays above 0.
struct Drift {
    term: Term,
    net: i64,
    /// How far below its start the counter goes.
    dip: i64,
}

pub(super) fn write(w: &mut Writer) -> Term {
    let turns = w.dice.size(4, 40);
    let body = body(w, 1);
    // The counter touches 0 in this turn, or misses it by one.
    let turn = w.dice.between(0, turns) as i64;
    let touching = body.dip + (-body.net).max(0) * turn + w.dice.between(0, 2) as i64 - 1;
    w.counter = Some(touching.max(1) as u64);
    let idle = w.dice.percent(25).then_some(Term::Skip);
    let leader = w.turns(turns, 1 + usize::from(idle.is_some()));
    w.looped(&leader, [body.term].into_iter().chain(idle))
}

fn body(w: &mut Writer, depth: usize) -> Drift {
    let steps = w.several(1 + depth, 2 + 2 * depth, |w| step(w, depth)).into_iter();
    let then = |first: Drift, second: Drift| Drift {
        term: Term::seq([first.term, second.term]),
        net: first.net + second.net,
        dip: first.dip.max(second.dip - first.net),
    };
    steps.reduce(then).expect("there is a step")
}

fn step(w: &mut Writer, depth: usize) -> Drift {
    if depth > 0 && w.dice.percent(40) {
        let turns = if w.dice.percent(8) { w.dice.size(128, 300) } else { w.dice.size(2, 24) };
        let Drift { term, net, dip } = body(w, 0);
        let (leader, turns) = (w.turns(turns, 1), turns as i64);
        let dip = dip + (-net).max(0) * (turns - 1);
        return Drift { term: w.looped(&leader, [term]), net: net * turns, dip };
    }
    let (x, count) = (w.holding(Stack::EMPTY), w.dice.weighted(&[(6, 1), (1, 2), (2, 3)]));
    let (write, net) = if w.dice.percent(45) { (pop(1, &x), count) } else { (push(0, &x), -count) };
    Drift { term: Term::seq(vec![write; count as usize]), net, dip: (-net).max(0) }
}
