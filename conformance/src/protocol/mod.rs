//! The test protocol: one JSON request a line in, one JSON response a line out.

mod expectation;
mod interpreter;
mod manner;
mod request;
mod response;
mod serve;
mod tags;

use std::borrow::Cow;

use forno_spec::{JsonError, Nat, State, from_json, state_from_file, state_from_message};
use serde::Deserialize;
use serde_json::value::RawValue;

pub(crate) use expectation::{CORE_COMMANDS, CORE_SOURCE_BYTES, Sizes, is_deeper_than_core};
pub use expectation::{Expectation, Undecided};
pub(crate) use interpreter::respond;
pub use interpreter::{Given, Interpreter, Refusal};
pub(crate) use manner::{Manner, Unsendable, prefix};
pub(crate) use request::RequestFields;
pub use request::{Message, Op, Request};
pub(crate) use response::ResponseFields;
pub use response::{Answer, Response};
pub use serve::serve;
pub use tags::{Tag, Tags};

const ID_BOUND: u32 = 1 << 31;

/// The `id` of the request that has this many before it.
pub(crate) fn id_of(place: u64) -> u32 {
    (place % u64::from(ID_BOUND - 1)) as u32 + 1
}

/// A field that is read only if the operation has a use for it. Null is as good as absent.
type Field = Option<Box<RawValue>>;

fn read_field<'a, T: Deserialize<'a>>(name: &str, field: &'a Field) -> Result<Option<T>, String> {
    let read = |raw: &'a RawValue| {
        from_json(raw.get()).map_err(|error: JsonError| format!("in `{name}`: {error}"))
    };
    field.as_deref().map(read).transpose()
}

/// The strict check comes first because it is several times as fast as the lossy one.
pub(crate) fn line_text(line: &[u8]) -> Cow<'_, str> {
    str::from_utf8(line).map_or_else(|_| String::from_utf8_lossy(line), Cow::Borrowed)
}

/// Reads a line that must be one JSON object. A derived reader would take an array too.
fn read_object<'a, T: Deserialize<'a>>(line: &'a str) -> Result<T, String> {
    let line = line.trim_start_matches('\u{FEFF}');
    if !line.trim_start().starts_with('{') {
        return Err("it is not a JSON object".into());
    }
    from_json(line).map_err(|error| error.to_string())
}

fn read_id(field: &Field) -> Result<u32, String> {
    let id: Nat = read_field("id", field)?.ok_or("it has no `id`")?;
    let id = id.to_u64().and_then(|id| u32::try_from(id).ok()).filter(|&id| id < ID_BOUND);
    id.ok_or_else(|| "its `id` is not below 2^31".into())
}

fn read_state(field: &Field, from_user: bool) -> Result<State, String> {
    let text = field.as_deref().ok_or("it has no `state`")?.get();
    let state = if from_user { state_from_file(text) } else { state_from_message(text) };
    state.map_err(|error| format!("in `state`: {error}"))
}
