//! Every derivation that the oracle builds passes the checker, also after a trip through JSON.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: forno_generate::RawTerm| {
    forno_laws::enforce(forno_laws::derivation(&input, forno_laws::plant()));
});
