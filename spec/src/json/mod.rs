//! The JSON forms of naturals, states and terms, as serde implementations for `serde_json`.

mod append;
mod nat;
mod plain_state;
mod state;
mod term;

use std::marker::PhantomData;

use serde::Deserialize;
use serde::de::DeserializeSeed;

pub use append::AppendJson;
pub use state::{state_from_file, state_from_message, write_state};

use crate::excerpt;

/// Why a JSON text could not be read, with the line and column.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct JsonError(String);

impl JsonError {
    /// "Expected value" alone does not tell a user that a comment or a `NaN` is the cause.
    fn new(error: serde_json::Error, text: &str) -> JsonError {
        let line = || text.split('\n').nth(error.line().saturating_sub(1)).unwrap_or_default();
        JsonError(if text.trim().is_empty() {
            "it is empty".into()
        } else if error.is_syntax() {
            let rest = &line()[line().floor_char_boundary(error.column().saturating_sub(1))..];
            format!("invalid JSON: {error}, where it has `{}`", excerpt(rest.trim_end()))
        } else {
            error.to_string()
        })
    }
}

/// Reads JSON that may hold terms.
///
/// `serde_json::from_str` stops at 128 levels, which legal terms exceed. This lifts that bound and
/// leaves it to terms to keep theirs, so `T` must not hold another recursive type such as `Value`.
pub fn from_json<'de, T: Deserialize<'de>>(text: &'de str) -> Result<T, JsonError> {
    from_json_with(text, PhantomData)
}

/// [`from_json`] for a reader that has a state.
#[doc(hidden)]
pub fn from_json_with<'de, S: DeserializeSeed<'de>>(
    text: &'de str,
    seed: S,
) -> Result<S::Value, JsonError> {
    let mut reader = serde_json::Deserializer::from_str(text);
    reader.disable_recursion_limit();
    let value = seed.deserialize(&mut reader).and_then(|value| reader.end().map(|()| value));
    value.map_err(|error| JsonError::new(error, text))
}

/// Stores a field's value, unless the object has given that field before.
fn set_once<T, E: serde::de::Error>(
    slot: &mut Option<T>,
    name: &'static str,
    value: T,
) -> Result<(), E> {
    slot.replace(value).map_or(Ok(()), |_| Err(E::duplicate_field(name)))
}
