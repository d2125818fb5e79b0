//! Register names.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use crate::excerpt;

pub(crate) const KEYWORDS: [&str; 7] = ["SKIP", "PUSH", "POP", "IF", "NORMAL", "FOR", "ROF"];

/// A name that matches `[A-Za-z_][A-Za-z0-9_]*` and is none of the seven keywords.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Register(Arc<str>);

/// Why a text is not a register's name.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RegisterError {
    /// It is a keyword.
    #[error("`{0}` is a keyword, and cannot name a register")]
    Keyword(String),
    /// It is not a word.
    #[error(
        "`{0}` is not a register: a name is an ASCII letter or `_`, then letters, digits and `_`"
    )]
    Malformed(String),
}

pub(crate) fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

impl Register {
    /// The name.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl FromStr for Register {
    type Err = RegisterError;

    fn from_str(name: &str) -> Result<Register, RegisterError> {
        let starts_well = name.bytes().next().is_some_and(|first| !first.is_ascii_digit());
        if !starts_well || !name.bytes().all(is_word_byte) {
            Err(RegisterError::Malformed(excerpt(name)))
        } else if KEYWORDS.contains(&name) {
            Err(RegisterError::Keyword(name.into()))
        } else {
            Ok(Register(name.into()))
        }
    }
}

impl fmt::Display for Register {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

impl fmt::Debug for Register {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
