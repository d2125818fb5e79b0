//! Push and pop undo each other, for any value, stack and counter.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: forno_generate::Operands| {
    forno_laws::enforce(forno_laws::push_pop(&input, forno_laws::plant()));
});
