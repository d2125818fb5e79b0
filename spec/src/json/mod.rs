//! The JSON forms of naturals, states and terms, as serde implementations for `serde_json`.

mod nat;
mod state;
mod term;

use serde::Deserialize;

pub use state::state_from_file;

use crate::limits;

/// Why a JSON text could not be read. The message ends with the line and column.
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct JsonError(serde_json::Error);

impl JsonError {
    /// Whether the text is not JSON at all, as opposed to JSON of the wrong shape.
    pub fn is_syntax(&self) -> bool {
        !self.0.is_data()
    }

    /// Whether the text passes one of the [`limits`].
    pub fn past_limit(&self) -> bool {
        self.0.to_string().contains(limits::MARK)
    }
}

/// Reads JSON that may hold terms.
///
/// `serde_json::from_str` stops at 128 levels, which legal terms exceed. This lifts that bound and
/// leaves it to terms to keep theirs, so `T` must not hold another recursive type such as `Value`.
pub fn from_json<'de, T: Deserialize<'de>>(text: &'de str) -> Result<T, JsonError> {
    let mut reader = serde_json::Deserializer::from_str(text);
    reader.disable_recursion_limit();
    let value = T::deserialize(&mut reader).map_err(JsonError)?;
    reader.end().map_err(JsonError)?;
    Ok(value)
}

/// Stores a field's value, unless the object has given that field before.
fn set_once<T, E: serde::de::Error>(
    slot: &mut Option<T>,
    name: &'static str,
    value: T,
) -> Result<(), E> {
    slot.replace(value).map_or(Ok(()), |_| Err(E::duplicate_field(name)))
}
