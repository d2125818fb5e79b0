//! Loops that turn often enough to be compiled or traced, and then meet something new.

use forno_spec::{Nat, Register, Term};

use super::{CORE_SIZE, any_small, rewritten_idiom};
use crate::edit::edited;
use crate::terms::{is_atom, iteration, pop, push, selection};
use crate::vocabulary::wider;
use crate::writer::Writer;

/// The bodies write `target`, and test or pop `watched` for `value`.
struct Hot {
    target: Register,
    watched: Register,
    value: Nat,
    other: Nat,
}

pub(super) fn write(w: &mut Writer) -> Term {
    let [target, watched, _] = w.roles();
    let value = w.value();
    let hot = Hot { target, watched, other: w.swarm.words.other_value(w.dice, &value), value };
    let mut bodies = vec![hot.usual(w)];
    let more = w.dice.weighted(&[(2, 0), (3, 1), (3, 2), (3, 3)]);
    for _ in 0..more {
        let body = if w.dice.percent(65) { hot.upset(w, &bodies[0]) } else { hot.usual(w) };
        bodies.push(body);
    }
    if w.dice.percent(8) {
        // More bodies than a small table has places for.
        let each = |index| Term::seq([push(index, &hot.target), push(0, &hot.target)]);
        bodies.extend((0..w.dice.size(8, 17) as u64).map(each));
    }
    let wanted = match w.dice.below(20) {
        0..5 => w.dice.between(10, 64),
        5..10 => w.dice.between(65, 80),
        10..15 => w.dice.between(101, 140),
        15..18 => w.dice.between(200, 280),
        _ => w.dice.between(520, 1_100),
    };
    let writes = bodies[0].commands().filter(|command| is_atom(command)).count();
    let warm = |share: usize| wanted.min((CORE_SIZE - 200) / share / writes.clamp(1, 6));
    match w.dice.below(16) {
        0..6 => warmed(w, warm(1), bodies),
        // A long loop is entered again after a change, and after another.
        6..11 => {
            let entries = w.dice.between(2, 4);
            let upsets = w.several(1, 2, |w| hot.upset(w, &bodies[0]));
            // Then nothing that the loop does itself can make it look at the state afresh.
            if w.dice.percent(50) {
                bodies.truncate(1);
                bodies.extend(w.dice.percent(50).then_some(Term::Skip));
            }
            let inner = warmed(w, warm(entries), bodies);
            if upsets.len() == 1 {
                let leader = w.turns(entries, 1);
                return w.looped(&leader, [Term::seq([inner].into_iter().chain(upsets))]);
            }
            let order = (1..entries as u64).flat_map(|entry| [1 + entry % 2, 0]);
            let leader = w.holding([0].into_iter().chain(order).collect());
            w.looped(&leader, [inner].into_iter().chain(upsets))
        }
        // A short loop is entered many times.
        11..14 => {
            let (turns, upsets) =
                (w.dice.between(1, 5), bodies.split_off(bodies.len().div_ceil(2)));
            let leader = w.turns(turns, bodies.len());
            let inner = w.looped(&leader, bodies);
            warmed(w, warm(turns), [inner].into_iter().chain(upsets).collect())
        }
        // The same text twice, perhaps with another leader by then.
        14 => {
            let upset = hot.upset(w, &bodies[0]);
            let once = warmed(w, warm(2), bodies);
            let leader = &once.own_registers()[0];
            let change = if w.dice.percent(50) { push(w.dice.up_to(2), leader) } else { upset };
            let again = if w.dice.percent(30) { once.inverse() } else { once.clone() };
            Term::seq([once, change, again])
        }
        // A pop in the middle of the only body fails from some turn on.
        _ => {
            let fuse = w.holding(vec![Nat::ZERO; warm(1)].into());
            let mut body = bodies[0].as_sequence().to_vec();
            body.insert(w.dice.between(0, body.len()), pop(0, &fuse));
            let turns = warm(1) + w.dice.between(1, 8);
            let leader = w.turns(turns, 1);
            w.looped(&leader, [Term::seq(body)])
        }
    }
}

impl Hot {
    /// A few of the things that a trace records, in any order. With several, no simpler pass
    /// takes the loop first.
    fn usual(&self, w: &mut Writer) -> Term {
        match w.dice.below(16) {
            0 => return Term::Skip,
            1 | 2 => return w.filler(4),
            3 => return any_small(w),
            _ => {}
        }
        let count = w.dice.weighted(&[(3, 1), (4, 2), (3, 3), (1, 4)]);
        Term::seq(w.several(count, count, |w| self.event(w)))
    }

    fn event(&self, w: &mut Writer) -> Term {
        let Hot { target, watched, value, other } = self;
        match w.dice.below(24) {
            20.. => w.spliced(rewritten_idiom),
            0..7 => {
                let tested = if w.dice.percent(20) { other } else { value };
                selection(watched, tested.clone(), w.atom_on(target))
            }
            7..10 => w.push_on(target),
            10..13 => pop(value.clone(), watched),
            13 => w.pop_on(target),
            14..17 => push(if w.dice.percent(60) { other } else { value }.clone(), watched),
            _ => {
                let log = w.spare();
                if w.dice.percent(10) {
                    // Too long a turn to be recorded whole. Only its last value does anything.
                    let idle = vec![0_u64; w.dice.size(60, 300)];
                    let leader = w.holding(idle.into_iter().chain([1]).collect());
                    return w.looped(&leader, [Term::Skip, push(0, &log)]);
                }
                let turns = w.dice.between(0, 2);
                let leader = w.turns(turns, 2);
                w.copy(true, &leader, &log, 2)
            }
        }
    }

    /// What ends the usual course: another top, another counter, a wider value, or another body.
    fn upset(&self, w: &mut Writer, usual: &Term) -> Term {
        let Hot { target, watched, value, other } = self;
        let flip = |w: &mut Writer| match w.dice.below(5) {
            0 | 1 => push(other.clone(), watched),
            2 | 3 => push(value.clone(), watched),
            _ => pop(value.clone(), watched),
        };
        match w.dice.below(16) {
            0..5 => flip(w),
            5..8 => Term::seq(vec![w.trip(); w.dice.weighted(&[(4, 1), (2, 3)])]),
            // A sound spell in which a top changes, with the counter above 0 before and after.
            8..11 => {
                let mends = vec![push(0, &w.spare()); w.dice.between(1, 3)];
                Term::seq(mends.into_iter().chain([flip(w), w.trip()]))
            }
            11 => push(wider(w.dice, value), target),
            12 => w.atom_on(target),
            13 => usual.inverse(),
            _ => edited(w.dice, usual, |term| term.meets_proviso_i()).unwrap_or(Term::Skip),
        }
    }
}

/// A loop that runs one body until it is hot, and then all of them in short runs.
fn warmed(w: &mut Writer, turns: usize, mut bodies: Vec<Term>) -> Term {
    let count = bodies.len();
    let usual = w.dice.below(count);
    bodies.swap(0, usual);
    if w.dice.percent(20) {
        let leader = w.turns(turns, count);
        return w.looped(&leader, bodies);
    }
    let warming = if w.dice.percent(20) { w.dice.below(count) } else { usual };
    let mut order = vec![warming as u64; turns];
    for _ in 0..w.dice.weighted(&[(4, 12), (2, 4), (2, 1), (2, 0)]) {
        let index = if w.dice.percent(30) { usual as u64 } else { w.dice.up_to(count as u64) };
        order.extend(vec![index; w.dice.weighted(&[(3, 1), (2, 2), (1, 3)])]);
    }
    order.extend(5..count as u64);
    let reversed = w.dice.percent(w.swarm.rofs);
    if reversed {
        order.reverse();
    }
    iteration(reversed, &w.holding(order.into_iter().collect()), bodies)
}
