//! What is left of a natural in a machine type.

use forno_spec::Nat;

/// The lowest `bits` bits, for fewer than 64.
pub fn wrapped(value: &Nat, bits: u32) -> Nat {
    let append = |low: u64, digit: u8| low.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'));
    let low = value.to_u64().unwrap_or_else(|| value.to_string().bytes().fold(0, append));
    Nat::from(low % (1 << bits))
}

pub fn as_double(value: &Nat) -> f64 {
    match value.to_u64() {
        Some(small) => small as f64,
        None => value.to_string().parse().unwrap_or(f64::INFINITY),
    }
}
