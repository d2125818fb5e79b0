//! Terms and states read back from text and JSON.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: forno_generate::RawTerm| {
    forno_laws::enforce(forno_laws::round_trip(&input, forno_laws::plant()));
});
