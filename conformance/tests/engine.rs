//! The fast engine on the corpus. `scripts/mutants` runs this test alone, to score the corpus.

use forno_conformance::{Request, Response, built_in_cases};
use rayon::prelude::*;

#[test]
fn the_engine_gives_every_stored_answer() {
    built_in_cases().par_iter().for_each(|case| {
        if let Request::Run { term, state, .. } = &case.request {
            let end = forno_engine::run(term, state, forno_engine::LIMITS).map(Response::State);
            assert!(end.as_ref() == Ok(&case.expect), "{}", case.name);
        }
    });
}
