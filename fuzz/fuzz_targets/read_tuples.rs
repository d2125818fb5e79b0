//! Any bytes as a machine file, grown from five-tuple text.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    forno_laws::enforce(forno_laws::read_machine(input));
});
