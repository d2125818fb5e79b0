//! Replay against the oracle. Test runs are short, so here it records at the first chance.

use forno_generate::{Program, RawTerm};
use forno_oracle::{Limits, evaluate};
use forno_spec::{State, Term};
use quickcheck::{Arbitrary, Gen};

use super::{Patience, Replayer};
use crate::code::Op;
use crate::compile::compile;
use crate::cursor::Cursor;
use crate::pile::Pile;
use crate::values::Values;
use crate::{LIMITS, run_with};

const EAGER: Patience = Patience {
    shortest_loop: 1,
    warm_up: 0,
    visits: 1,
    nodes_per_visit: usize::MAX,
    longest_stretch: 256,
    most_looks: 30,
    capacity: 1 << 19,
};

/// Also with stretches that end anywhere, and with trees that are dropped again and again.
fn agree(term: &Term, start: &State) {
    let Ok(expected) = evaluate(term, start, Limits::RUN.with_max_steps(30_000)) else { return };
    let limits = LIMITS.with_max_steps(2 * expected.usage.nodes);
    let short = Patience { longest_stretch: 3, most_looks: 2, ..EAGER };
    for patience in [EAGER, short, Patience { capacity: 40, ..EAGER }] {
        let end = run_with(term, start, limits, patience, &mut |_, _| {});
        assert_eq!(end.as_ref(), Ok(&expected.end), "`{term}` from {start}");
    }
}

#[test]
fn seeded_terms_in_a_loop_from_sound_and_unsound_states() {
    let mut source = Gen::from_size_and_seed(40, 13);
    let turns: forno_spec::Register = "turns".parse().unwrap();
    for round in 0..1_500 {
        let (term, state) = if round % 2 == 0 {
            let Program { term, state } = Program::arbitrary(&mut source);
            (term, state)
        } else {
            let RawTerm { term, state } = RawTerm::arbitrary(&mut source);
            (term, state)
        };
        agree(&term, &state);
        // The inverse brings the stacks back, so that later turns meet what was recorded.
        let there_and_back = Term::seq([term.clone(), term.inverse()]);
        let bodies = format!("{{{there_and_back}}} {{{term}}} {{{}}}", term.inverse());
        let repeated: Term = format!("FOR {turns} {bodies}").parse().unwrap();
        let order = [0u64, 0, 1, 2, 0, 1, 1, 2, 2, 0, 2, 1].into_iter().collect();
        let state = state.with(&turns, order);
        agree(&repeated, &State { counter: (round % 3 / 2).into(), ..state });
    }
}

/// Small vocabularies make the same stretch meet many different stacks.
#[test]
fn seeded_bodies_on_long_stacks() {
    let mut source = Gen::from_size_and_seed(40, 14);
    for round in 0..1_500u64 {
        let values = &[[0, 1, 2], [0, 1, 1], [0, 254, 1], [0, 255, 300]][round as usize % 4];
        let bodies: Vec<String> = (0..[1, 2, 1, 3, 2, 5, 18][round as usize % 7])
            .map(|_| body(&mut source, values, 2))
            .collect();
        let keyword = source.choose(&["FOR", "ROF"]).unwrap();
        let text = format!("FOR n {{{keyword} x {{{}}}; PUSH[3] w}}", bodies.join("} {"));
        let mut start = State { counter: (round % 5 / 4).into(), ..State::default() };
        for (name, length) in [("n", 4), ("x", round % 40), ("y", 60), ("z", round % 7)] {
            let stack = (0..length).map(|_| *source.choose(values).unwrap()).collect();
            start = start.with(&name.parse().unwrap(), stack);
        }
        agree(&text.parse().unwrap(), &start);
    }
}

#[test]
fn replayed_turns_are_charged() {
    let start =
        State::default().with(&"x".parse().unwrap(), (0..1_000u64).map(|n| n % 3).collect());
    for bodies in ["{SKIP}", "{SKIP} {SKIP}", "{IF y = 0 {SKIP}}", "{PUSH[0] y; POP[0] y} {SKIP}"] {
        let term = format!("FOR x {{FOR x {bodies}}}").parse().unwrap();
        let run = |steps| crate::run(&term, &start, LIMITS.with_max_steps(steps));
        assert!(run(999_999).is_err() && run(3_000_000).is_ok(), "{term}");
    }
}

/// The tests above would also pass if nothing were ever replayed.
#[test]
fn a_warm_loop_is_replayed_to_its_end() {
    let term: Term = "FOR x {IF a = 0 {PUSH[1] y}} {POP[0] a; PUSH[0] a}".parse().unwrap();
    let code = compile(&term, &mut Values::default());
    let Op::Enter { order, bodies, exit, .. } = code.ops[0] else { panic!("no loop comes first") };
    let cursor = Cursor::new(0, 800, order, bodies, exit, true);
    let mut replayer = Replayer::new(&code, Patience::default());
    let turns_replayed = |_| {
        let x = (0..800).map(|index| u8::from(index % 5 == 0)).collect();
        let mut piles = [x, vec![0], Vec::new()].map(Pile::new);
        replayer.replay(&mut piles, cursor, i64::MAX).map_or(0, |reached| reached.turns)
    };
    let turns: Vec<usize> = (0..300).map(turns_replayed).collect();
    assert_eq!((turns[0], turns[299]), (0, 800));
}

#[test]
fn a_loop_whose_walks_get_nowhere_is_given_up() {
    // The first turn finds a 0 to pop, and no later one does.
    let code = compile(&"FOR x {POP[0] a}".parse().unwrap(), &mut Values::default());
    let Op::Enter { order, bodies, exit, .. } = code.ops[1] else { panic!("no loop comes second") };
    let cursor = Cursor::new(0, 800, order, bodies, exit, true);
    let mut replayer = Replayer::new(&code, EAGER);
    let mut piles = [vec![0u8; 800], vec![0]].map(Pile::new);
    replayer.replay(&mut piles, cursor, i64::MAX);
    assert!(!replayer.has_given_up(cursor.head()));
    assert!((0..100_000).all(|_| replayer.replay(&mut piles, cursor, i64::MAX).is_none()));
    assert!(replayer.has_given_up(cursor.head()));
}

fn body(source: &mut Gen, values: &[u64], depth: u32) -> String {
    let commands = *source.choose(&[1, 2, 3, 4]).unwrap();
    (0..commands).map(|_| command(source, values, depth) + ";").collect()
}

fn command(source: &mut Gen, values: &[u64], depth: u32) -> String {
    let mut register = || *source.choose(&["y", "y", "y", "z", "z", "z", "w", "w", "x"]).unwrap();
    let (a, b, n) = (register(), register(), source.choose(values).unwrap());
    let chain = |from, action, to| {
        let arms = values.iter().map(|n| format!("IF {from} = {n} {{{action}[{n}] {to}}}"));
        arms.collect::<Vec<_>>().join(";")
    };
    match source.choose(&[0, 1, 2, 3, 4, 5, 6, 7, 8][..if depth > 0 { 9 } else { 6 }]).unwrap() {
        0 => format!("PUSH[{n}] {a}"),
        1 => format!("POP[{n}] {a}"),
        2 => format!("POP[{n}] {a}; PUSH[{n}] {a}"),
        3 => chain(a, "PUSH", b),
        4 => chain(a, "POP", b),
        5 => format!("{}; {}", chain(a, "PUSH", b), chain(b, "POP", a)),
        6 => format!("IF {a} = {n} {{{}}}", body(source, values, depth - 1)),
        7 => {
            let arm = |n| format!("IF {a} = {n} {{{}}}", body(source, values, depth - 1));
            values.iter().map(arm).collect::<Vec<_>>().join(";")
        }
        _ => format!("IF {a} = {n} {{FOR n {{{}}}}}", body(source, values, 0)),
    }
}
