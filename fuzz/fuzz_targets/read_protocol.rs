//! Any bytes as requests and responses.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    forno_laws::enforce(forno_laws::read_protocol(input));
});
