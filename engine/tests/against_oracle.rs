//! The engine ends where the oracle does: on seeded cases, and around each of its shortcuts.

use std::ops::ControlFlow;

use forno_engine::{LIMITS, run, watch};
use forno_generate::{Exhaustive, Program, RawTerm};
use forno_oracle::{LimitExceeded, Limits, Subject, derive, evaluate};
use forno_spec::{Nat, Stack, State, Term};
use quickcheck::{Arbitrary, Gen};

/// Also holds the engine to twice the oracle's nodes.
fn agree(term: &Term, start: &State) {
    let expected = evaluate(term, start, Limits::RUN).unwrap();
    let limits = LIMITS.with_max_steps(2 * expected.usage.nodes);
    assert_eq!(run(term, start, limits), Ok(expected.end), "`{term}` from {start}");
}

fn term(text: &str) -> Term {
    text.parse().unwrap()
}

fn state(x: &[u64], y: &[u64], counter: u64) -> State {
    let entry =
        |name: &str, values: &[u64]| (name.parse().unwrap(), values.iter().copied().collect());
    State { store: [entry("x", x), entry("y", y)].into_iter().collect(), counter: counter.into() }
}

/// Every list of up to `longest` items.
fn lists<T: Clone>(items: &[T], longest: usize) -> Vec<Vec<T>> {
    let Some(shorter) = longest.checked_sub(1) else { return vec![Vec::new()] };
    let tails = lists(items, shorter);
    let before = |item| tails.iter().map(move |tail| [std::slice::from_ref(item), tail].concat());
    items.iter().flat_map(before).chain([Vec::new()]).collect()
}

fn agree_on_small_states(text: &str, longest: usize) {
    let (term, stacks) = (term(text), lists(&[0, 1, 2], longest));
    for (x, y) in stacks.iter().flat_map(|x| stacks.iter().map(move |y| (x, y))) {
        (0..2).for_each(|counter| agree(&term, &state(x, y, counter)));
    }
}

#[test]
fn seeded_programs_and_raw_terms() {
    let mut source = Gen::from_size_and_seed(40, 6);
    for _ in 0..5_000 {
        let Program { term, state } = Program::arbitrary(&mut source);
        agree(&term, &state);
        agree(&term.inverse(), &run(&term, &state, LIMITS).unwrap());
        let RawTerm { term, state } = RawTerm::arbitrary(&mut source);
        agree(&term, &state);
    }
}

#[test]
fn every_small_program() {
    let all = Exhaustive::up_to(3).unwrap();
    (0..all.len()).map(|index| all.get(index)).for_each(|(term, start)| agree(&term, &start));
}

const BODIES: [&str; 8] = [
    "SKIP",
    "PUSH[0] y",
    "PUSH[1] y",
    "POP[0] y",
    "POP[1] y",
    "PUSH[1] x",
    "POP[0] x",
    "PUSH[2] y; POP[1] x",
];

#[test]
fn chains_of_selections() {
    for bodies in lists(&BODIES, 3).iter().filter(|bodies| bodies.len() > 1) {
        for values in [[0, 1, 2], [2, 0, 1], [1, 0, 1], [0, 0, 2], [1, 200, 0]] {
            let arms = values.iter().zip(bodies).map(|(n, body)| format!("IF x = {n} {{{body}}};"));
            let chain: String = arms.collect();
            agree_on_small_states(&chain, 1);
            agree_on_small_states(&format!("ROF y {{{chain}}}; {chain} {chain}"), 1);
        }
    }
}

#[test]
fn moves_between_registers() {
    let chain = |leader: &str, action: &str, target: &str, values: &[u64]| -> String {
        let arm = |(n, value)| format!("IF {leader} = {n} {{{action}[{value}] {target}}};");
        values.iter().enumerate().map(arm).collect()
    };
    for first in [&[0, 1][..], &[0, 1, 2], &[1, 0], &[1, 1]] {
        for second in [&[0, 1][..], &[0, 1, 2], &[1, 0]] {
            let (copy, remove) = (chain("x", "PUSH", "y", first), chain("y", "POP", "x", second));
            agree_on_small_states(&format!("{copy} {remove}"), 2);
            agree_on_small_states(&format!("IF x = 1 {{{copy}}}; {remove}"), 2);
            agree_on_small_states(&format!("PUSH[0] y; {copy} IF y = 0 {{PUSH[2] x}}"), 2);
        }
    }
}

#[test]
fn loops_of_single_commands() {
    for bodies in lists(&BODIES, 2).iter().filter(|bodies| !bodies.is_empty()) {
        for keyword in ["FOR", "ROF"] {
            let bodies = bodies.join("} {");
            agree_on_small_states(&format!("{keyword} x {{{bodies}}}"), 3);
            agree_on_small_states(&format!("FOR y {{{keyword} x {{{bodies}}}}} {{SKIP}}"), 2);
        }
    }
}

#[test]
fn naturals_at_the_edges_of_each_representation() {
    let around =
        |exponent| (0..3).map(move |less| Nat::power_of_two(exponent).minus(less).unwrap());
    let edges: Vec<Nat> = [8, 30, 32, 63, 64, 200].into_iter().flat_map(around).collect();
    for (n, m) in edges.iter().flat_map(|n| edges.iter().map(move |m| (n, m))) {
        let stack: Stack = [m.clone(), n.clone(), Nat::ZERO, m.clone()].into_iter().collect();
        let start = State::default().with(&"x".parse().unwrap(), stack);
        for text in [
            format!("IF y = {n} {{PUSH[0] z}}; IF x = {n} {{PUSH[1] z}}; POP[{n}] y"),
            format!("POP[{n}] x; FOR x {{PUSH[0] y}} {{PUSH[{n}] y}}; POP[{m}] x"),
            "IF x = 0 {PUSH[0] y}; IF x = 1 {PUSH[1] y}; ROF x {SKIP} {PUSH[2] x}".into(),
        ] {
            agree(&term(&text), &start);
            agree(&term(&text), &State { counter: n.clone(), ..start.clone() });
        }
    }
}

#[test]
fn limits_stop_a_run_with_or_without_loops() {
    let start = state(&[0; 1_000], &[], 0);
    for text in [
        "FOR x {FOR x {PUSH[0] y}}",
        "FOR x {FOR x {PUSH[0] y; SKIP; PUSH[1] z}}",
        "FOR x {FOR x {PUSH[0] x}}",
        &"PUSH[0] y;".repeat(1_001),
    ] {
        let stopped = |limits| run(&term(text), &start, limits).unwrap_err();
        assert_eq!(stopped(LIMITS.with_max_steps(1_000)), LimitExceeded::Steps(1_000));
        assert_eq!(stopped(LIMITS.with_max_values(1_000)), LimitExceeded::Values(1_000));
    }
    let at_the_limit = LIMITS.with_max_values(1_000).with_max_steps(u64::MAX);
    assert!(run(&term("FOR x {PUSH[0] y}"), &start, at_the_limit).is_ok());
}

#[test]
fn a_watcher_sees_the_pushes_and_pops_of_the_derivation() {
    let mut source = Gen::from_size_and_seed(40, 7);
    for _ in 0..1_000 {
        let RawTerm { term, state } = RawTerm::arbitrary(&mut source);
        let tree = derive(&term, &state, Limits::TREE).unwrap();
        let mut writes = tree.nodes().iter().filter(|node| node.row().is_some());
        let end = watch(&term, &state, LIMITS, &mut |event| {
            let (node, command) = (writes.next().unwrap(), event.command());
            assert_eq!(Subject::Term(command.clone()), node.subject);
            let stack = node.start.store.get(&command.own_registers()[0]);
            assert_eq!(event.top().as_ref(), stack.top());
            let (before, after) = (&node.start.counter, &node.end.counter);
            assert_eq!((&event.counter_before(), &event.counter_after()), (before, after));
            assert_eq!(event.leaves_zero(), before.is_zero() && !after.is_zero());
            ControlFlow::Continue(())
        });
        assert_eq!(end, Ok(Some(tree.root().end.clone())));
        assert!(writes.next().is_none());
    }
}

#[test]
fn a_watcher_sees_the_turns_and_can_break_off() {
    let (term, mut seen) = (term("FOR x {POP[7] x; ROF y {PUSH[0] z}}"), Vec::new());
    let end = watch(&term, &state(&[7, 8, 9], &[4, 5], 0), LIMITS, &mut |event| {
        let turns = event.turns().into_iter().map(|turn| {
            format!("{} {}/{} on {}", turn.iteration.kind(), turn.number, turn.of, turn.value)
        });
        seen.push(turns.collect::<Vec<_>>().join(", "));
        if seen.len() < 4 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    assert_eq!(end, Ok(None));
    let inner = ["for 1/3 on 7, rof 1/2 on 5", "for 1/3 on 7, rof 2/2 on 4"];
    assert_eq!(seen, ["for 1/3 on 7", inner[0], inner[1], "for 2/3 on 8"]);
}
