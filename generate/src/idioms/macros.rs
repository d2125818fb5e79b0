//! The macros of the paper's Section 3, which an optimiser recognises and runs natively.
//!
//! They have any registers and values, and gaps that the paper's compiler never leaves.

use forno_spec::{Nat, Register, Term};

use crate::terms::{atom, iteration, pop, push, selection};
use crate::vocabulary::{schedule, wider};
use crate::writer::Writer;

pub(super) fn write(w: &mut Writer) -> Term {
    let [x, y, z] = w.roles();
    let alphabet = alphabet(w);
    match w.dice.below(26) {
        0..4 => to(&alphabet, &x, &y),
        // The two halves of `TO` disagree on the alphabet, or on a register, or translate.
        4..7 => {
            let mut other = alphabet.clone();
            match w.dice.below(4) {
                0 if other.len() > 1 => _ = other.remove(w.dice.below(other.len())),
                1 => other.push(w.value()),
                _ => other.rotate_left(1),
            }
            let (first, second) = (&alphabet[..], &other[..]);
            let [from, by, back, taken] = match w.dice.below(6) {
                0 => [second, second, first, first],
                1 => [first, first, second, second],
                2 => [first, second, second, first],
                3 => [first, second, first, first],
                4 => [first, first, first, second],
                _ => {
                    return Term::seq([
                        chain(true, first, &x, first, &y),
                        chain(false, first, &y, first, &z),
                    ]);
                }
            };
            Term::seq([chain(true, from, &x, by, &y), chain(false, back, &y, taken, &x)])
        }
        7 | 8 => {
            let (from, onto) = *w.dice.pick(&[(&y, &x), (&x, &y), (&y, &z), (&x, &z)]);
            let second = if w.dice.percent(40) { self::alphabet(w) } else { alphabet.clone() };
            Term::seq([to(&alphabet, &x, &y), to(&second, from, onto)])
        }
        9 | 10 => {
            let leader = w.spare();
            w.looped(&leader, [to(&alphabet, &x, &y)])
        }
        11..14 => {
            let then = if w.dice.percent(50) { to(&alphabet, &x, &z) } else { w.push_on(&x) };
            let then = w.dice.percent(60).then(|| selection(&y, w.dice.up_to(1), then));
            Term::seq([empty(&alphabet, &x, &y)].into_iter().chain(then))
        }
        14..18 => copies(w, &x, &y, &z),
        18..23 => {
            let [states, symbols] = [(); 2].map(|()| {
                let mut keys = numbers(w.dice.between(1, 2));
                if w.dice.percent(20) {
                    keys.push(wider(w.dice, &Nat::ZERO));
                }
                keys
            });
            let transition = |w: &mut Writer| {
                let target = w.dice.weighted(&[(2, &z), (1, &x), (1, &y)]);
                w.push_on(target)
            };
            simulate(w, [(&x, &states), (&y, &symbols)], transition)
        }
        _ => powers(w, &x, &y, &z),
    }
}

fn alphabet(w: &mut Writer) -> Vec<Nat> {
    let mut symbols = w.swarm.words.values.clone();
    symbols.dedup();
    symbols.truncate(w.dice.weighted(&[(4, 2), (2, 1), (3, 3), (1, 5)]));
    if symbols.len() > 1 && w.dice.percent(15) {
        symbols.remove(w.dice.below(symbols.len()));
    }
    if w.dice.percent(10) {
        w.dice.shuffle(&mut symbols);
    }
    symbols
}

/// For each key on top of `x`, writes its value on `y`.
fn chain(pushes: bool, keys: &[Nat], x: &Register, values: &[Nat], y: &Register) -> Term {
    let arm =
        |(key, value): (&Nat, &Nat)| selection(x, key.clone(), atom(pushes, value.clone(), y));
    Term::seq(keys.iter().zip(values).map(arm))
}

/// `TO(x, y)` moves the top of `x` on to `y`.
fn to(alphabet: &[Nat], x: &Register, y: &Register) -> Term {
    Term::seq([chain(true, alphabet, x, alphabet, y), chain(false, alphabet, y, alphabet, x)])
}

/// `EMPTY(x)` leaves 0 on top of `flag` if `x` is empty, and otherwise 1.
fn empty(alphabet: &[Nat], x: &Register, flag: &Register) -> Term {
    Term::seq([push(0, flag), chain(true, alphabet, x, &vec![1.into(); alphabet.len()], flag)])
}

/// `COPY`, and what is built on it: a copy of a copy, a move, and `REMOVE-BLANKS`.
fn copies(w: &mut Writer, x: &Register, y: &Register, z: &Register) -> Term {
    let symbols = w.dice.between(1, 4) as u64;
    if w.dice.percent(40) {
        // A native copy pays only from some length on.
        let len = w.dice.size(5, 20);
        let word = schedule(w.dice, len, symbols as usize);
        w.give(x, word.into_iter().collect());
    }
    let each =
        |pushes, count, target| (0..count).map(move |symbol: u64| atom(pushes, symbol, target));
    let copy = iteration(!w.dice.percent(20), x, each(true, symbols, y));
    let erase = iteration(w.dice.percent(15), y, each(false, symbols, x));
    let rest = match w.dice.below(6) {
        0 => vec![],
        1 => vec![w.copy(true, y, z, symbols as usize)],
        2 => vec![w.atom_on(y), w.atom_on(x)],
        3 => vec![w.copy(false, x, y, symbols as usize)],
        4 => vec![erase],
        _ => vec![erase, iteration(true, y, each(true, symbols - 1, x).chain([Term::Skip]))],
    };
    Term::seq([copy].into_iter().chain(rest))
}

/// `POW`, once or as the terms of a polynomial.
fn powers(w: &mut Writer, x: &Register, p: &Register, other: &Register) -> Term {
    let value = if w.dice.percent(30) { w.value() } else { 1.into() };
    let core = if w.dice.percent(25) { pop(value, p) } else { push(value, p) };
    let power = |w: &mut Writer| {
        (0..w.dice.weighted(&[(4, 2), (1, 1), (4, 3)])).fold(core.clone(), |body, _| {
            let leader = if w.dice.percent(20) { other } else { x };
            let extra = w.dice.percent(10).then(|| w.push_on(p));
            iteration(w.dice.percent(15), leader, [body].into_iter().chain(extra))
        })
    };
    let count = w.dice.weighted(&[(3, 1), (1, 2)]);
    Term::seq(w.several(count, count, power))
}

fn numbers(count: usize) -> Vec<Nat> {
    (0..count as u64).map(Nat::from).collect()
}

/// `SIMULATE`: notes the state and the symbol, and then selects a transition by both.
fn simulate(
    w: &mut Writer,
    [(q, states), (rgt, symbols)]: [(&Register, &[Nat]); 2],
    transition: impl Fn(&mut Writer) -> Term,
) -> Term {
    let (q_start, a_start) = (w.spare(), w.spare());
    let mut dispatch = Vec::new();
    for state in states {
        let mut rules = Vec::new();
        for symbol in symbols {
            if !w.dice.percent(20) {
                rules.push(selection(&a_start, symbol.clone(), transition(w)));
            }
        }
        dispatch.push(selection(&q_start, state.clone(), Term::seq(rules)));
    }
    // As printed, the halting state is not noted, and the last rule fires again.
    let halting = w.dice.percent(50).then(|| Nat::from(states.len() as u64));
    let noted: Vec<Nat> = states.iter().cloned().chain(halting).collect();
    let notes =
        [chain(true, &noted, q, &noted, &q_start), chain(true, symbols, rgt, symbols, &a_start)];
    Term::seq(notes.into_iter().chain(dispatch))
}

/// A random Turing machine, compiled as in Listing 1, for a few steps.
pub(super) fn machine(w: &mut Writer) -> Term {
    let [rgt, lft, q] = w.roles();
    let [flag, garbage] = std::array::from_fn(|_| w.spare());
    let (states, symbols) = (numbers(w.dice.between(1, 3)), numbers(w.dice.between(2, 3)));
    let transition = |w: &mut Writer| {
        // The state past the last has no rule, and halts.
        let next = w.dice.below(states.len()) + usize::from(w.dice.percent(15));
        let written = push(w.dice.pick(&symbols).clone(), &rgt);
        let moved = match w.dice.below(4) {
            0 => vec![empty(&symbols, &lft, &flag), selection(&flag, 1, to(&symbols, &lft, &rgt))],
            1 => {
                let blank = selection(&flag, 0, push(symbols[symbols.len() - 1].clone(), &rgt));
                vec![to(&symbols, &rgt, &lft), empty(&symbols, &rgt, &flag), blank]
            }
            _ => vec![],
        };
        let taken = (!moved.is_empty() || w.dice.percent(30)).then(|| to(&symbols, &rgt, &garbage));
        Term::seq([push(next as u64, &q)].into_iter().chain(taken).chain([written]).chain(moved))
    };
    let simulate = simulate(w, [(&q, &states), (&rgt, &symbols)], transition);
    let steps = if w.dice.percent(15) { w.dice.size(16, 150) } else { w.dice.between(1, 8) };
    let clock = w.holding(vec![Nat::from(1); steps].into());
    let initial = (!w.dice.percent(25)).then(|| push(0, &q));
    Term::seq(initial.into_iter().chain([iteration(false, &clock, [simulate])]))
}
