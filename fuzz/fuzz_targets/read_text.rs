//! Any bytes as a program file.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    forno_laws::enforce(forno_laws::read_text(input));
});
