use std::collections::BTreeMap;

use forno_spec::{Nat, Stack, Store, pop, push};
use quickcheck::{Gen, QuickCheck};

use crate::{register, stack};

#[test]
fn push_and_pop_follow_the_table() {
    type Pair = (&'static [u64], u64);
    let rows: [(Pair, Pair, Pair); 7] = [
        ((&[5, 1], 0), (&[5, 5, 1], 0), (&[1], 0)),
        ((&[1, 5], 0), (&[5, 1, 5], 0), (&[1, 5], 1)),
        ((&[], 0), (&[5], 0), (&[], 1)),
        ((&[5, 1], 3), (&[5, 1], 3), (&[5, 1], 3)),
        ((&[1, 5], 3), (&[1, 5], 2), (&[1, 5], 4)),
        ((&[], 3), (&[], 2), (&[], 4)),
        ((&[], 1), (&[], 0), (&[], 2)),
    ];
    let pair = |(values, counter): Pair| (stack(values), Nat::from(counter));
    for (before, pushed, popped) in rows {
        let (s, c) = pair(before);
        assert_eq!(push(&5.into(), &s, &c), pair(pushed), "push from {before:?}");
        assert_eq!(pop(&5.into(), &s, &c), pair(popped), "pop from {before:?}");
    }
}

#[test]
fn naturals_cross_two_to_the_64_both_ways() {
    let (below, above) = (Nat::from(u64::MAX), "018446744073709551616".parse::<Nat>().unwrap());
    assert_eq!(below.plus(1), above);
    assert_eq!(above.minus(1), Some(below.clone()));
    assert!(below < above);
    assert_eq!(above.at_most(3), 3);
    assert_eq!(Nat::ZERO.minus(1), None);
    for text in ["", "+1", "-1", "1_000", "1.0", " 1", "٣"] {
        assert!(text.parse::<Nat>().is_err(), "{text:?}");
    }
}

#[test]
fn stacks_are_equal_by_their_values_however_they_were_built() {
    let pushed = Stack::EMPTY.pushed(3.into()).pushed(2.into());
    assert_eq!(stack(&[1, 2, 3]).tail(), pushed);
    assert_eq!(stack(&[9, 3]).tail().pushed(2.into()), pushed);
    assert_ne!(stack(&[2, 4]), pushed);
    assert_eq!(pushed.reversed().to_string(), "[3, 2]");
    assert_eq!(pushed.tail().tail().tail(), Stack::EMPTY);
}

#[test]
fn a_long_stack_drops_without_recursion() {
    let long = (0..1_000_000).fold(Stack::EMPTY, |stack, value| stack.pushed(value.into()));
    assert_eq!(long.len(), 1_000_000);
}

#[test]
fn a_store_behaves_as_a_sorted_map_without_empty_stacks() {
    fn property(writes: Vec<(u8, Vec<bool>)>, split: usize) -> bool {
        let mut versions = vec![(Store::default(), BTreeMap::new())];
        for (name, bits) in writes {
            let (store, mut model) = versions.last().unwrap().clone();
            let (name, values) = (
                register(&format!("r{}", name % 40)),
                bits.iter().take(2).map(|&bit| u64::from(bit)).collect::<Stack>(),
            );
            model.insert(name.clone(), values.clone());
            model.retain(|_, stack: &mut Stack| !stack.is_empty());
            versions.push((store.with(&name, values), model));
        }
        let ((old, old_model), (new, model)) =
            (&versions[split % versions.len()], versions.last().unwrap());
        let mut differing: Vec<_> = model
            .keys()
            .chain(old_model.keys())
            .filter(|name| model.get(name) != old_model.get(name))
            .collect();
        differing.sort();
        differing.dedup();
        new.entries() == model.iter().collect::<Vec<_>>()
            && new.differences(old) == differing
            && *new == model.clone().into_iter().collect()
    }
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(60, 1))
        .tests(300)
        .quickcheck(property as fn(_, _) -> bool);
}

#[test]
fn a_store_that_is_built_at_once_is_the_one_that_is_built_by_steps() {
    fn property(writes: Vec<(u8, u8, bool)>) -> bool {
        // The names share prefixes that end before, at and after a multiple of eight bytes.
        let entry = |&(stem, number, is_empty): &(u8, u8, bool)| {
            let name = format!("r{}{}", "_".repeat(usize::from(stem % 18)), number % 12);
            (register(&name), if is_empty { Stack::EMPTY } else { stack(&[stem.into()]) })
        };
        let model: BTreeMap<_, _> = writes.iter().map(entry).collect();
        let by_steps =
            model.iter().fold(Store::default(), |store, (x, s)| store.with(x, s.clone()));
        let at_once: Store = model.clone().into_iter().rev().collect();
        at_once.in_order().eq(model.iter().filter(|(_, stack)| !stack.is_empty()))
            && model.keys().all(|x| at_once.path_len(x) == by_steps.path_len(x))
            && writes.iter().map(entry).collect::<Store>() == by_steps
    }
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(250, 1))
        .tests(100)
        .quickcheck(property as fn(_) -> bool);
}

#[test]
fn long_stacks_print_and_read_like_short_ones() {
    for length in [511, 512, 513, 4_096, 4_097, 4_608, 4_609, 9_000] {
        let values: Vec<u64> = (0..length).map(|index| index * 7 % 256).collect();
        let state = forno_spec::State::default()
            .with(&register("x"), stack(&values))
            .with(&register("y"), stack(&[1 << 60, 2]));
        assert_eq!(stack(&values).to_string(), format!("{values:?}"));
        let mut written = Vec::new();
        forno_spec::write_state(&state, &mut written).unwrap();
        let written = String::from_utf8(written).unwrap();
        assert_eq!(written, serde_json::to_string(&state).unwrap());
        assert_eq!(forno_spec::state_from_file(&written).unwrap(), state);
    }
}
