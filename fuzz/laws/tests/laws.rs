//! The fuzz targets' laws under seeded quickcheck, and the planted faults that must break them.

use std::fs;
use std::path::Path;

use forno_laws::{Plant, Verdict};
use quickcheck::{Arbitrary, Gen};

const CASES: usize = 3_000;

/// The message of the first input that breaks the law, after shrinking.
fn counterexample<I: Arbitrary>(law: impl Fn(&I) -> Verdict) -> Option<String> {
    let mut source = Gen::from_size_and_seed(40, 1);
    let mut input = (0..CASES).map(|_| I::arbitrary(&mut source)).find(|i| law(i).is_err())?;
    while let Some(smaller) = input.shrink().find(|smaller| law(smaller).is_err()) {
        input = smaller;
    }
    law(&input).err().map(|broken| broken.to_string())
}

/// The law holds, and each plant breaks it with a message that holds the given words.
fn holds_but_for<I: Arbitrary>(law: fn(&I, Plant) -> Verdict, plants: &[(Plant, &str)]) {
    assert_eq!(counterexample(|input| law(input, Plant::Nothing)), None);
    for &(plant, words) in plants {
        let message = counterexample(|input| law(input, plant));
        assert!(message.as_ref().is_some_and(|m| m.contains(words)), "{plant:?}: {message:?}");
    }
}

#[test]
fn push_and_pop_are_inverses() {
    holds_but_for(forno_laws::push_pop, &[(Plant::UnsoundPopRemoves, "PUSH[")]);
}

#[test]
fn the_inverse_obeys_its_laws() {
    holds_but_for(
        forno_laws::reversibility,
        &[
            (Plant::InverseKeepsDirection, "a term and its inverse cancel"),
            (Plant::InverseSortsList, "-(-T) = T"),
            (Plant::InverseDropsNormal, "broken law: -"),
        ],
    );
}

#[test]
fn derivations_pass_the_checker() {
    holds_but_for(forno_laws::derivation, &[(Plant::RofStoredAsFor, "ROF ")]);
}

#[test]
fn text_and_json_read_back() {
    holds_but_for(
        forno_laws::round_trip,
        &[(Plant::PrinterDropsSeparator, "}; "), (Plant::JsonRounds, "9007199254740993")],
    );
}

/// Runs a reader's law on its seeds, whole and with random splices.
fn survives_splices(target: &str, law: fn(&[u8]) -> Verdict) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../corpus").join(target);
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|e| e.unwrap().path()).collect();
    paths.retain(|path| path.file_name().unwrap().to_string_lossy().starts_with("seed-"));
    paths.sort();
    let seeds: Vec<Vec<u8>> = paths.iter().map(|path| fs::read(path).unwrap()).collect();
    seeds.iter().for_each(|seed| forno_laws::enforce(law(seed)));
    let spliced = |&(which, at, cut, from, copied): &(usize, usize, u8, usize, u8)| {
        let seed = &seeds[which % seeds.len()];
        let (before, after) = seed.split_at(at % seed.len());
        let piece = seed.iter().cycle().skip(from % seed.len()).take(usize::from(copied % 8));
        let after = after.iter().skip(usize::from(cut % 8));
        law(&before.iter().chain(piece).chain(after).copied().collect::<Vec<u8>>())
    };
    assert_eq!(counterexample(spliced), None);
    assert_eq!(counterexample(|bytes: &Vec<u8>| law(bytes)), None);
}

#[test]
fn the_readers_survive_damaged_files() {
    survives_splices("read_text", forno_laws::read_text);
    survives_splices("read_json", forno_laws::read_json);
    survives_splices("read_derivation", forno_laws::read_derivation);
    survives_splices("read_protocol", forno_laws::read_protocol);
    survives_splices("read_suite_files", forno_laws::read_suite_files);
}

#[test]
fn the_layout_is_stable_wherever_comments_and_blank_lines_stand() {
    let tokens: Vec<&str> = "FOR x { POP [ 0 ] y ; } { SKIP } ; SKIP ;".split(' ').collect();
    let gaps = [" ", "\n\n", " // a\n", "\n// b\n", "\n\n// c\n", "\n// d\n\n", " // e {\n\n"];
    let placements = (0..=tokens.len()).flat_map(|at| gaps.map(|gap| (at, gap)));
    for first in placements.clone() {
        for second in placements.clone().filter(|second| second.0 >= first.0) {
            let mut text = tokens.clone();
            text.insert(second.0, second.1);
            text.insert(first.0, first.1);
            forno_laws::enforce(forno_laws::read_text(text.join(" ").as_bytes()));
        }
    }
}
