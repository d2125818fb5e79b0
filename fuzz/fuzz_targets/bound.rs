//! No run of a program exceeds its polynomial bounds: Theorem 3.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: (forno_generate::Program, forno_generate::RawTerm)| {
    forno_laws::enforce(forno_laws::bound(&input));
});
