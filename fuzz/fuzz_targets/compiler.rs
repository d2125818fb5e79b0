//! A compiled machine follows its table: Theorems 1 and 2.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    forno_laws::enforce(forno_laws::compiler(input, false));
});
