//! Theorems 1 to 3 as seeded properties.

use forno_laws::enforce;
use forno_spec::{State, Term};
use quickcheck::{Arbitrary, Gen};

fn choices(cases: usize) -> impl Iterator<Item = Vec<u8>> {
    let mut source = Gen::from_size_and_seed(40, 1);
    // The high bits of a product, as quickcheck favours a few special bytes.
    let mut byte = move |salt| {
        (u64::arbitrary(&mut source).wrapping_add(salt).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 56)
            as u8
    };
    (0..cases).map(move |_| (0..100).map(&mut byte).collect())
}

#[test]
fn compiled_machines_follow_their_tables() {
    choices(600).for_each(|choices| enforce(forno_laws::compiler(&choices, false)));
}

#[test]
fn the_compiler_as_printed_breaks_theorem_1_after_the_halt_and_on_the_empty_input() {
    let broken: Vec<String> = choices(200)
        .filter_map(|choices| Some(forno_laws::compiler(&choices, true).err()?.to_string()))
        .collect();
    let is_on_empty_input = |message: &String| message.contains("cells: []");
    assert!(broken.iter().any(|m| m.contains("after the halt") && !is_on_empty_input(m)));
    assert!(broken.iter().any(is_on_empty_input));
}

#[test]
fn no_run_exceeds_its_bound() {
    let mut source = Gen::from_size_and_seed(40, 1);
    (0..2_000).for_each(|_| enforce(forno_laws::bound(&Arbitrary::arbitrary(&mut source))));
}

#[test]
fn bounds_with_named_parts_hold() {
    let square = |x, y| format!("NORMAL {x} {{FOR {x} {{ROF {x} {{PUSH[0] {y}}}}}}}");
    let pairs = [("a", "b"), ("b", "c"), ("c", "d"), ("d", "e"), ("e", "a"), ("b", "e")];
    let program: Term = pairs.map(|(x, y)| square(x, y)).join("; ").parse().unwrap();
    let bound = forno_constructions::Bound::of(&program).unwrap();
    assert!(!bound.formulas().definitions.is_empty());
    let one = |x: &str| (x.parse().unwrap(), [0].into_iter().collect());
    let store = ["a", "c", "e"].map(one).into_iter().collect();
    enforce(forno_laws::within_bounds(&program, &State { store, ..State::default() }));
}

#[test]
fn the_machine_readers_survive_every_cut_and_many_changed_bytes() {
    let seeds: [&[u8]; 4] = [
        include_bytes!("../../corpus/read_tuples/seed-wildcards"),
        include_bytes!("../../corpus/read_yaml/seed-every-form"),
        include_bytes!("../../corpus/read_yaml/seed-quoted"),
        include_bytes!("../../corpus/read_tuples/seed-one-line"),
    ];
    for seed in seeds {
        assert!(forno_constructions::Machine::read(str::from_utf8(seed).unwrap()).is_ok());
        for at in 0..seed.len() {
            enforce(forno_laws::read_machine(&seed[..at]));
            for byte in *b"\n :[*\x85" {
                enforce(forno_laws::read_machine(
                    &[&seed[..at], &[byte], &seed[at + 1..]].concat(),
                ));
            }
        }
    }
}
