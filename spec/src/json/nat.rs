//! Naturals and registers in JSON.

use std::fmt::{self, Formatter};

use serde::de::{Error, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::value::RawValue;

use crate::{Nat, NatError, Register, RegisterError, excerpt};

/// Past this a double no longer holds every whole number.
const EXACT_IN_A_DOUBLE: u64 = 1 << 53;

impl Serialize for Nat {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        match self.to_u64() {
            Some(small) if small < EXACT_IN_A_DOUBLE => out.serialize_u64(small),
            _ => out.collect_str(self),
        }
    }
}

impl<'de> Deserialize<'de> for Nat {
    /// Reads the number's own text, since a double would round it.
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Nat, D::Error> {
        let raw = Box::<RawValue>::deserialize(input)?;
        let text = raw.get();
        if let [digit @ b'0'..=b'9'] = text.as_bytes() {
            return Ok(u64::from(digit - b'0').into());
        }
        let read = if text.starts_with('"') {
            serde_json::from_str::<String>(text).unwrap_or_default().parse()
        } else {
            text.parse().or_else(|error| whole_float(text).map(Nat::from).ok_or(error))
        };
        read.map_err(|error| match error {
            NatError::TooLong => D::Error::custom(error),
            NatError::NotDecimal(_) => D::Error::custom(format_args!(
                "{} is not a natural: write a whole number that is not negative, and from 2^53 on a string of digits",
                excerpt(text)
            )),
        })
    }
}

/// The value of a spelling such as `1.0` or `1e3`, if it is exactly whole and below 2^53.
fn whole_float(text: &str) -> Option<u64> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = [whole, fraction].concat();
    let significant = digits.trim_end_matches('0');
    if significant.is_empty() {
        return Some(0);
    }
    let zeros = (digits.len() - significant.len()) as i64 - fraction.len() as i64;
    let scale = u32::try_from(exponent.parse::<i64>().ok()?.checked_add(zeros)?).ok()?;
    let value = significant.parse::<u64>().ok()?.checked_mul(10u64.checked_pow(scale)?)?;
    (value < EXACT_IN_A_DOUBLE).then_some(value)
}

impl Serialize for Register {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.serialize_str(self.as_str())
    }
}

impl<'de> Deserialize<'de> for Register {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Register, D::Error> {
        Name::deserialize(input)?.0.map_err(D::Error::custom)
    }
}

/// A string that may be no register, which is an error only if the caller has a use for it.
pub(super) struct Name(pub Result<Register, RegisterError>);

impl<'de> Deserialize<'de> for Name {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Name, D::Error> {
        input.deserialize_str(NameReader)
    }
}

struct NameReader;

impl Visitor<'_> for NameReader {
    type Value = Name;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("a string")
    }

    fn visit_str<E: Error>(self, name: &str) -> Result<Self::Value, E> {
        Ok(Name(name.parse()))
    }
}
