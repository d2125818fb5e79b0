//! Any bytes as a case file, a known-failures file and a report.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    forno_laws::enforce(forno_laws::read_suite_files(input));
});
