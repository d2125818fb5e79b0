//! The lists of registers within a row. The budget sees only whole rows, so each has a bound of its own.

use std::cell::RefCell;
use std::fmt::{self, Formatter};

use forno_spec::Register;
use forno_spec::limits::{MAX_COMMANDS, MAX_STATE_REGISTERS};
use serde::de::{Error, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::StackRef;

/// The registers that a `NORMAL` lists.
#[derive(Serialize)]
pub(super) struct Listed(pub Box<[Register]>);

/// The stacks that a state sets: a JSON object as a list, which is far smaller than a map of one entry.
pub(super) struct Settings(pub Box<[(Register, StackRef)]>);

/// The same, each written as it is found, while its name is in the cache.
pub(super) struct Streamed<I>(pub RefCell<I>);

impl<'a, I: Iterator<Item = (&'a Register, StackRef)>> Serialize for Streamed<I> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_map(&mut *self.0.borrow_mut())
    }
}

fn at_most<T, E: Error>(
    most: usize,
    mut next: impl FnMut() -> Result<Option<T>, E>,
) -> Result<Box<[T]>, E> {
    let mut items = Vec::with_capacity(1);
    while let Some(item) = next()? {
        if items.len() == most {
            return Err(E::custom(format_args!("a row is past the limit of {most} registers")));
        }
        items.push(item);
    }
    Ok(items.into())
}

impl<'de> Deserialize<'de> for Listed {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Listed, D::Error> {
        struct Reader;

        impl<'de> Visitor<'de> for Reader {
            type Value = Listed;

            fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
                f.write_str("a list of registers")
            }

            fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Listed, A::Error> {
                at_most(MAX_COMMANDS, || items.next_element()).map(Listed)
            }
        }

        input.deserialize_seq(Reader)
    }
}

impl<'de> Deserialize<'de> for Settings {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Settings, D::Error> {
        struct Reader;

        impl<'de> Visitor<'de> for Reader {
            type Value = Settings;

            fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
                f.write_str("an object from registers to rows of `stacks`")
            }

            fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Settings, A::Error> {
                at_most(MAX_STATE_REGISTERS, || entries.next_entry()).map(Settings)
            }
        }

        input.deserialize_map(Reader)
    }
}
