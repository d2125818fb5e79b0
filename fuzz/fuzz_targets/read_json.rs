//! Any bytes as a term, a state and a state file in JSON.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    forno_laws::enforce(forno_laws::read_json(input));
});
