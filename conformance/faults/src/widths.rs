//! Naturals as narrow types would hold them.

use forno_spec::Nat;

pub fn low_bits(n: &Nat, bits: u32) -> Nat {
    let low = n.to_u64().unwrap_or_else(|| n.limbs()[0]);
    (low & (u64::MAX >> (64 - bits))).into()
}

pub fn through_double(n: &Nat) -> Nat {
    if n.bits() <= 53 {
        return n.clone();
    }
    let double: f64 = n.to_string().parse().expect("digits are a float");
    format!("{:.0}", double.min(f64::MAX)).parse().expect("a whole float is digits")
}

pub fn through_single(n: &Nat) -> Nat {
    n.to_u64().map_or_else(|| n.clone(), |small| (small as f32 as u64).into())
}
