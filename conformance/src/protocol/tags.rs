//! The tags that make a case optional.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A reason why a case is not in the core.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Tag {
    /// The term of a `run` or an `invert` is not a program.
    Raw,
    /// A natural of 2^31 or more is given or reached.
    Bignum,
    /// It is past the core's sizes.
    Large,
}

impl Tag {
    pub(crate) const ALL: [Tag; 3] = [Tag::Raw, Tag::Bignum, Tag::Large];

    /// The name in the protocol.
    pub fn name(self) -> &'static str {
        match self {
            Tag::Raw => "raw",
            Tag::Bignum => "bignum",
            Tag::Large => "large",
        }
    }
}

/// A set of tags.
#[derive(Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "Vec<Tag>", into = "Vec<Tag>")]
pub struct Tags(u8);

impl Tags {
    /// Whether it has this tag.
    pub fn contains(self, tag: Tag) -> bool {
        self.0 & (1 << tag as u8) != 0
    }

    /// Whether it has no tag.
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// The tags, in the order `raw`, `bignum`, `large`.
    pub fn iter(self) -> impl Iterator<Item = Tag> {
        Tag::ALL.into_iter().filter(move |&tag| self.contains(tag))
    }

    pub(crate) fn is_subset_of(self, other: Tags) -> bool {
        self.0 & !other.0 == 0
    }
}

impl FromIterator<Tag> for Tags {
    fn from_iter<I: IntoIterator<Item = Tag>>(tags: I) -> Tags {
        Tags(tags.into_iter().fold(0, |bits, tag| bits | 1 << tag as u8))
    }
}

impl From<Vec<Tag>> for Tags {
    fn from(tags: Vec<Tag>) -> Tags {
        tags.into_iter().collect()
    }
}

impl From<Tags> for Vec<Tag> {
    fn from(tags: Tags) -> Vec<Tag> {
        tags.iter().collect()
    }
}

impl fmt::Display for Tags {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.iter().map(Tag::name).collect::<Vec<_>>().join(","))
    }
}

impl fmt::Debug for Tags {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{self}]")
    }
}
