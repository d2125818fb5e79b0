//! The polynomial `p` that bounds a machine's steps.

use std::fmt;
use std::str::FromStr;

use crate::quoted;

const MAX_EXPONENT: u32 = 100;
const MAX_TERMS: usize = 100;

/// A polynomial in `n`, such as `n`, `3n^2`, `500` or `2n + 1`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StepBound(Vec<(u64, u32)>);

/// Why a text is not a [`StepBound`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct StepBoundError(String);

impl StepBound {
    /// The steps allowed on a word of this length, with `n = max(1, length)`, if below 2^64.
    pub fn steps(&self, length: usize) -> Option<u64> {
        let n = length.max(1) as u64;
        self.terms().try_fold(0u64, |sum, (coefficient, exponent)| {
            sum.checked_add(n.checked_pow(exponent)?.checked_mul(coefficient)?)
        })
    }

    /// Each coefficient that is not 0, with its exponent.
    #[doc(hidden)]
    pub fn terms(&self) -> impl Iterator<Item = (u64, u32)> {
        self.0.iter().copied().filter(|&(coefficient, _)| coefficient > 0)
    }
}

impl From<u64> for StepBound {
    fn from(constant: u64) -> StepBound {
        StepBound(vec![(constant, 0)])
    }
}

impl FromStr for StepBound {
    type Err = StepBoundError;

    fn from_str(text: &str) -> Result<StepBound, StepBoundError> {
        if text.split('+').count() > MAX_TERMS {
            return Err(past_limit("the bound", format_args!("{MAX_TERMS} terms")));
        }
        text.split('+').map(|text| term(text.trim())).collect::<Result<_, _>>().map(StepBound)
    }
}

fn term(text: &str) -> Result<(u64, u32), StepBoundError> {
    let (coefficient, exponent) = match text.split_once('n') {
        None => (text, "0"),
        Some((before, after)) => {
            let before = before.trim_end();
            let coefficient =
                if before.is_empty() { "1" } else { before.strip_suffix('*').unwrap_or(before) };
            let exponent = match after.trim_start() {
                "" => "1",
                "²" => "2",
                "³" => "3",
                power => power.strip_prefix('^').or(power.strip_prefix("**")).unwrap_or(""),
            };
            (coefficient.trim(), exponent.trim())
        }
    };
    let is_numeral = |text: &str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit());
    if !is_numeral(coefficient) || !is_numeral(exponent) {
        let message = format!("{} is not a term such as n, 3n^2 or 500", quoted(text));
        return Err(StepBoundError(message));
    }
    let coefficient = coefficient.parse().map_err(|_| past_limit("the coefficient", u64::MAX))?;
    let exponent = exponent.parse().ok().filter(|&exponent| exponent <= MAX_EXPONENT);
    Ok((coefficient, exponent.ok_or_else(|| past_limit("the exponent", MAX_EXPONENT))?))
}

fn past_limit(what: &str, limit: impl fmt::Display) -> StepBoundError {
    StepBoundError(format!("{what} is past the limit of {limit}"))
}

impl fmt::Display for StepBound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, &(coefficient, exponent)) in self.0.iter().enumerate() {
            f.write_str(if index == 0 { "" } else { " + " })?;
            if coefficient != 1 || exponent == 0 {
                write!(f, "{coefficient}")?;
            }
            match exponent {
                0 => {}
                1 => f.write_str("n")?,
                _ => write!(f, "n^{exponent}")?,
            }
        }
        Ok(())
    }
}
