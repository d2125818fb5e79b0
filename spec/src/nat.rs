//! Naturals without a bound.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use num_bigint::BigUint;

use crate::excerpt;
use crate::limits::{self, MAX_DIGITS};

/// A natural number of any size. Cloning is cheap, and values below 2^64 allocate nothing.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Nat(Repr);

/// `Big` is never below 2^64, so the derived equality and order are the numeric ones.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Repr {
    Small(u64),
    Big(Arc<BigUint>),
}

/// Why a text is not a numeral.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NatError {
    /// It is empty, or holds something other than the digits 0 to 9.
    #[error("`{0}` is not a decimal natural number")]
    NotDecimal(String),
    /// It has more than [`MAX_DIGITS`] digits.
    #[error("{}", limits::refusal("the numeral is", MAX_DIGITS, "digits"))]
    TooLong,
}

impl Nat {
    /// Zero.
    pub const ZERO: Nat = Nat(Repr::Small(0));

    /// 2 to the power of `exponent`.
    pub fn power_of_two(exponent: u32) -> Nat {
        Nat::from_big(BigUint::from(1u8) << exponent)
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Small(0))
    }

    /// The value, if it is below 2^64.
    #[inline]
    pub fn to_u64(&self) -> Option<u64> {
        match self.0 {
            Repr::Small(n) => Some(n),
            Repr::Big(_) => None,
        }
    }

    /// The smaller of this and `cap`.
    #[inline]
    pub fn at_most(&self, cap: usize) -> usize {
        self.to_u64().map_or(cap, |n| n.min(cap as u64) as usize)
    }

    /// The length in binary; 0 for zero.
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Repr::Small(n) => u64::from(u64::BITS - n.leading_zeros()),
            Repr::Big(n) => n.bits(),
        }
    }

    /// This plus `n`.
    #[must_use]
    pub fn plus(&self, n: u64) -> Nat {
        match self.to_u64().and_then(|small| small.checked_add(n)) {
            Some(sum) => sum.into(),
            None => Nat::from_big(self.to_big() + n),
        }
    }

    /// This minus `n`, unless that is negative.
    pub fn minus(&self, n: u64) -> Option<Nat> {
        match &self.0 {
            Repr::Small(small) => small.checked_sub(n).map(Nat::from),
            Repr::Big(big) => Some(Nat::from_big(&**big - n)),
        }
    }

    /// The digits in base 2^64, least significant first; none for zero.
    pub fn limbs(&self) -> Vec<u64> {
        self.to_big().to_u64_digits()
    }

    fn to_big(&self) -> BigUint {
        match &self.0 {
            Repr::Small(n) => BigUint::from(*n),
            Repr::Big(n) => BigUint::clone(n),
        }
    }

    fn from_big(n: BigUint) -> Nat {
        u64::try_from(&n).map_or_else(|_| Nat(Repr::Big(Arc::new(n))), Nat::from)
    }
}

impl Default for Nat {
    fn default() -> Nat {
        Nat::ZERO
    }
}

impl From<u64> for Nat {
    #[inline]
    fn from(n: u64) -> Nat {
        Nat(Repr::Small(n))
    }
}

impl FromStr for Nat {
    type Err = NatError;

    fn from_str(text: &str) -> Result<Nat, NatError> {
        let not_decimal = || NatError::NotDecimal(excerpt(text));
        if !text.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(not_decimal());
        }
        if text.len() > MAX_DIGITS {
            return Err(NatError::TooLong);
        }
        match text.parse::<u64>() {
            Ok(small) => Ok(small.into()),
            Err(_) => text.parse().map(Nat::from_big).map_err(|_| not_decimal()),
        }
    }
}

impl fmt::Display for Nat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Repr::Small(n) => n.fmt(f),
            Repr::Big(n) => n.fmt(f),
        }
    }
}

impl fmt::Debug for Nat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
