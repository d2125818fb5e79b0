//! The inputs keep their promises from bytes, from quickcheck, and after shrinking.

use std::collections::BTreeSet;

use arbitrary::Unstructured;
use forno_generate::{AnyState, NearMiss, Program, RawTerm, Reversible};
use quickcheck::{Arbitrary, Gen};

/// Inputs from quickcheck, from random bytes, and from bytes that are all alike.
fn inputs<I: Arbitrary + for<'a> arbitrary::Arbitrary<'a>>() -> Vec<I> {
    let mut source = Gen::from_size_and_seed(400, 1);
    let mut inputs: Vec<I> = (0..500).map(|_| Arbitrary::arbitrary(&mut source)).collect();
    let random = (0..500).map(|_| Vec::<u8>::arbitrary(&mut source));
    for bytes in random.chain((0..=255).map(|byte| vec![byte; 300])) {
        inputs.push(Unstructured::new(&bytes).arbitrary().unwrap());
    }
    let shrunk: Vec<I> = inputs[..50].iter().flat_map(I::shrink).collect();
    assert!(shrunk.len() > 50);
    [inputs, shrunk].concat()
}

#[test]
fn programs_are_programs() {
    for input in inputs::<Program>() {
        assert!(input.term.is_program(), "{input:?}");
    }
}

#[test]
fn reversible_terms_meet_proviso_i_and_need_not_be_programs() {
    let inputs = inputs::<Reversible>();
    assert!(inputs.iter().all(|input| input.term.meets_proviso_i()));
    assert!(inputs.iter().any(|input| !input.term.is_program()));
}

#[test]
fn raw_terms_break_proviso_i_too() {
    assert!(inputs::<RawTerm>().iter().any(|input| !input.term.meets_proviso_i()));
}

#[test]
fn near_misses_break_each_clause_and_only_one_at_a_time() {
    let mut clauses = BTreeSet::new();
    for input in inputs::<NearMiss>() {
        let violations = input.term.violations();
        assert_eq!(violations.len(), 1, "{input:?}");
        clauses.insert(violations[0].clause);
    }
    assert_eq!(clauses.len(), 5);
}

#[test]
fn states_are_sound_and_unsound() {
    let sound = inputs::<AnyState>().into_iter().map(|state| state.0.counter.is_zero());
    assert_eq!(sound.collect::<BTreeSet<_>>().len(), 2);
}
