//! The inverse undoes a term that meets proviso (i), is an involution, and keeps programs programs.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: (forno_generate::Reversible, forno_generate::Program)| {
    forno_laws::enforce(forno_laws::reversibility(&input, forno_laws::plant()));
});
