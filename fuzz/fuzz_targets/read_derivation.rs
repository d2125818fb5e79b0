//! Any bytes as a derivation, into the reader, the checker and the printer.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    forno_laws::enforce(forno_laws::read_derivation(input));
});
