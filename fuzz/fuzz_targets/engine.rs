//! The fast engine ends where the oracle does, on any raw term and on its inverse.
#![no_main]

use forno_generate::{RawTerm, laws};
use forno_spec::{State, Term};

libfuzzer_sys::fuzz_target!(|input: RawTerm| {
    let RawTerm { term, state } = input;
    laws::agrees_with_oracle(&term, &state, run).unwrap();
    // From the end state the inverse's pops match, so it takes paths that random pops miss.
    laws::agrees_with_oracle(&term.inverse(), &run(&term, &state), run).unwrap();
});

fn run(term: &Term, state: &State) -> State {
    forno_engine::run(term, state, forno_engine::LIMITS).expect("the run is short")
}
