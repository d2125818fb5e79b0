//! Register names.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::HashMap;
use std::fmt;
use std::hash::{BuildHasherDefault, Hash, Hasher};
use std::str::FromStr;
use std::sync::Arc;

use crate::excerpt;

pub(crate) const KEYWORDS: [&str; 7] = ["SKIP", "PUSH", "POP", "IF", "NORMAL", "FOR", "ROF"];

/// A name that matches `[A-Za-z_][A-Za-z0-9_]*` and is none of the seven keywords.
#[derive(Clone)]
pub struct Register(Arc<Name>);

struct Name {
    text: Box<str>,
    /// The hash of round 0, which every look-up in a store needs.
    hash: u64,
}

const RECENT_PLACES: usize = 256;
const LONGEST_RECENT: usize = 32;

thread_local! {
    /// Names that were read lately. A term repeats a few, and sharing them saves memory and time.
    static RECENT: RefCell<[Option<Register>; RECENT_PLACES]> =
        const { RefCell::new([const { None }; RECENT_PLACES]) };
}

pub(crate) fn hash(name: &str, round: u32) -> u64 {
    let mix = |hash: u64, byte: u8| {
        let product = (hash ^ u64::from(byte)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        product ^ (product >> 32)
    };
    name.bytes().fold(u64::from(round) << 8, mix)
}

/// A map that takes each name's own hash as it is.
pub(crate) type RegisterMap<'a, V> = HashMap<&'a Register, V, BuildHasherDefault<OwnHash>>;

#[derive(Default)]
pub(crate) struct OwnHash(u64);

impl Hasher for OwnHash {
    fn write(&mut self, _bytes: &[u8]) {
        unreachable!("a register writes one word");
    }

    #[inline]
    fn write_u64(&mut self, hash: u64) {
        self.0 = hash;
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}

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
    fn new(name: &str) -> Result<Register, RegisterError> {
        let starts_well = name.bytes().next().is_some_and(|first| !first.is_ascii_digit());
        if !starts_well || !name.bytes().all(is_word_byte) {
            Err(RegisterError::Malformed(excerpt(name)))
        } else if KEYWORDS.contains(&name) {
            Err(RegisterError::Keyword(name.into()))
        } else {
            Ok(Register(Arc::new(Name { text: name.into(), hash: hash(name, 0) })))
        }
    }

    /// The name.
    pub fn as_str(&self) -> &str {
        &self.0.text
    }

    /// One of a series of independent hashes of the name.
    pub(crate) fn hash_in(&self, round: u32) -> u64 {
        if round == 0 { self.0.hash } else { hash(self.as_str(), round) }
    }
}

impl PartialEq for Register {
    #[inline]
    fn eq(&self, other: &Register) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.0.hash == other.0.hash && self.0.text == other.0.text)
    }
}

impl Eq for Register {}

impl Ord for Register {
    /// By the text. Most names are shared or differ at once, which spares a call to compare them.
    fn cmp(&self, other: &Register) -> Ordering {
        if Arc::ptr_eq(&self.0, &other.0) {
            return Ordering::Equal;
        }
        let (ours, theirs) = (self.0.text.as_bytes(), other.0.text.as_bytes());
        ours.first().cmp(&theirs.first()).then_with(|| ours.cmp(theirs))
    }
}

impl PartialOrd for Register {
    fn partial_cmp(&self, other: &Register) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Register {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write_u64(self.0.hash);
    }
}

impl FromStr for Register {
    type Err = RegisterError;

    fn from_str(name: &str) -> Result<Register, RegisterError> {
        if name.len() > LONGEST_RECENT {
            return Register::new(name);
        }
        let place = hash(name, 0) as usize % RECENT_PLACES;
        RECENT.with_borrow_mut(|recent| match &mut recent[place] {
            Some(known) if known.as_str() == name => Ok(known.clone()),
            other => Ok(other.insert(Register::new(name)?).clone()),
        })
    }
}

impl fmt::Display for Register {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Register {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
