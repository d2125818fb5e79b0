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
    Big(Arc<Decimal>),
}

/// Digits without a leading zero. Large naturals are only read, compared, counted up or down and
/// printed, and in decimal each of those takes linear time.
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Decimal {
    /// First, so that a longer numeral is the greater.
    len: usize,
    digits: Box<str>,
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

    /// [`Nat::from`] for constants.
    pub(crate) const fn small(n: u64) -> Nat {
        Nat(Repr::Small(n))
    }

    /// 2 to the power of `exponent`.
    pub fn power_of_two(exponent: u32) -> Nat {
        Nat::from_digits(&(BigUint::from(1u8) << exponent).to_string())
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
            Repr::Big(_) => self.to_big().bits(),
        }
    }

    /// The length in decimal. Unlike [`bits`](Nat::bits) it takes constant time.
    pub fn digits(&self) -> usize {
        match &self.0 {
            Repr::Small(n) => n.checked_ilog10().unwrap_or(0) as usize + 1,
            Repr::Big(n) => n.len,
        }
    }

    /// This plus `n`.
    #[must_use]
    pub fn plus(&self, n: u64) -> Nat {
        match self.to_u64().and_then(|small| small.checked_add(n)) {
            Some(sum) => sum.into(),
            None => self.shifted(n.into()),
        }
    }

    /// This minus `n`, unless that is negative.
    pub fn minus(&self, n: u64) -> Option<Nat> {
        match &self.0 {
            Repr::Small(small) => small.checked_sub(n).map(Nat::from),
            Repr::Big(_) => Some(self.shifted(-i128::from(n))),
        }
    }

    /// The digits in base 2^64, least significant first; none for zero.
    pub fn limbs(&self) -> Vec<u64> {
        self.to_big().to_u64_digits()
    }

    fn to_big(&self) -> BigUint {
        match &self.0 {
            Repr::Small(n) => BigUint::from(*n),
            Repr::Big(n) => n.digits.parse().expect("decimal digits"),
        }
    }

    /// This plus `carry`, which must not be negative.
    fn shifted(&self, mut carry: i128) -> Nat {
        // The zero in front takes the last carry.
        let mut digits = format!("0{self:020}").into_bytes();
        for digit in digits.iter_mut().rev() {
            (*digit, carry) = match (*digit, carry) {
                (_, 0) => break,
                (b'9', 1) => (b'0', 1),
                (b'0', -1) => (b'9', -1),
                _ => {
                    let sum = i128::from(*digit - b'0') + carry;
                    (b'0' + sum.rem_euclid(10) as u8, sum.div_euclid(10))
                }
            };
        }
        Nat::from_digits(str::from_utf8(&digits).expect("decimal digits"))
    }

    fn from_digits(digits: &str) -> Nat {
        digits.parse::<u64>().map(Nat::from).unwrap_or_else(|_| {
            let digits = digits.trim_start_matches('0');
            Nat(Repr::Big(Arc::new(Decimal { len: digits.len(), digits: digits.into() })))
        })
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
        if text.is_empty() || !text.bytes().all(|byte| byte.is_ascii_digit()) {
            Err(NatError::NotDecimal(excerpt(text)))
        } else if text.len() > MAX_DIGITS {
            Err(NatError::TooLong)
        } else {
            Ok(Nat::from_digits(text))
        }
    }
}

impl fmt::Display for Nat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Repr::Small(n) => n.fmt(f),
            Repr::Big(n) => f.pad_integral(true, "", &n.digits),
        }
    }
}

impl fmt::Debug for Nat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimal_arithmetic_agrees_with_binary() {
        let powers = |base: u8| (0..140).map(move |exponent| BigUint::from(base).pow(exponent));
        let nat = |n: &BigUint| format!("00{n}").parse::<Nat>().unwrap();
        for big in powers(2).chain(powers(10)).flat_map(|power| [&power - 1u8, power]) {
            assert_eq!((nat(&big).bits(), nat(&big).limbs()), (big.bits(), big.to_u64_digits()));
            assert_eq!(nat(&big).digits(), big.to_string().len());
            for n in [0, 1, 2, 9, 10, 1 << 63, u64::MAX] {
                let sum = nat(&big).plus(n);
                assert_eq!(sum.to_string(), (&big + n).to_string());
                assert_eq!(sum.minus(n), Some(nat(&big)));
                assert_eq!(sum.cmp(&nat(&big)), n.cmp(&0));
            }
        }
    }
}
