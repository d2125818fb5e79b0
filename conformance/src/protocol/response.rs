//! Responses.

use forno_oracle::render::abridged;
use forno_spec::{State, Term};
use serde::de::Error;
use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Field, Op, read_field, read_id, read_object, read_state};

/// What an interpreter answers.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Response {
    /// To `run`: the final state.
    State(State),
    /// To `invert` or `parse`.
    Term(Term),
    /// To `check`.
    Valid(bool),
    /// To `parse`: the text is no term, with any message.
    Rejected(String),
    /// The interpreter does not do this.
    Unsupported(String),
    /// The interpreter failed.
    Error(String),
}

impl Response {
    /// Whether the two say the same. The wording of a rejection is free.
    pub fn agrees_with(&self, other: &Response) -> bool {
        matches!((self, other), (Response::Rejected(_), Response::Rejected(_))) || self == other
    }

    pub(crate) fn state(&self) -> Option<&State> {
        if let Response::State(state) = self { Some(state) } else { None }
    }

    /// The response for people, on one line of about `width` characters.
    pub(crate) fn in_words(&self, width: usize) -> String {
        match self {
            Response::State(state) => abridged(state, width),
            Response::Term(term) => abridged(term, width),
            Response::Valid(valid) => format!("valid: {valid}"),
            Response::Rejected(why) => format!("rejected ({})", abridged(why, width)),
            Response::Unsupported(why) => format!("unsupported ({})", abridged(why, width)),
            Response::Error(why) => format!("error ({})", abridged(why, width)),
        }
    }
}

/// A response as it is sent: a line of the protocol.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// The request's `id`, unless that could not be read.
    pub id: Option<u32>,
    /// What it says.
    pub response: Response,
}

impl Serialize for Answer {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let mut fields = out.serialize_map(None)?;
        fields.serialize_entry("id", &self.id)?;
        match &self.response {
            Response::State(state) => fields.serialize_entry("state", state),
            Response::Term(term) => fields.serialize_entry("term", term),
            Response::Valid(valid) => fields.serialize_entry("valid", valid),
            Response::Rejected(why) => fields.serialize_entry("rejected", why),
            Response::Unsupported(why) => fields.serialize_entry("unsupported", why),
            Response::Error(why) => fields.serialize_entry("error", why),
        }?;
        fields.end()
    }
}

impl<'de> Deserialize<'de> for Answer {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Answer, D::Error> {
        let fields = ResponseFields::deserialize(input)?;
        let op = match (&fields.state, &fields.valid, &fields.source) {
            (Some(_), ..) => Op::Run,
            (_, Some(_), _) => Op::Check,
            (.., Some(_)) => Op::Invert,
            _ => Op::Parse,
        };
        Ok(Answer {
            id: fields.id().ok(),
            response: fields.response(op, false).map_err(D::Error::custom)?,
        })
    }
}

/// The fields of a response before they are read, which depends on the operation.
#[derive(Deserialize)]
#[serde(expecting = "a response")]
pub(crate) struct ResponseFields {
    id: Field,
    state: Field,
    term: Field,
    source: Field,
    valid: Field,
    rejected: Field,
    unsupported: Field,
    error: Field,
}

impl ResponseFields {
    pub fn from_line(line: &str) -> Result<ResponseFields, String> {
        read_object(line)
    }

    pub fn id(&self) -> Result<u32, String> {
        read_id(&self.id)
    }

    /// The response to a request of `op`. A state that a user wrote may leave parts out.
    pub fn response(&self, op: Op, from_user: bool) -> Result<Response, String> {
        let has_result = match op {
            Op::Run => self.state.is_some(),
            Op::Invert => self.term.is_some() || self.source.is_some(),
            Op::Check => self.valid.is_some(),
            Op::Parse => self.term.is_some() || self.rejected.is_some(),
        };
        if let Some(why) = message(&self.error, has_result) {
            return Ok(Response::Error(why));
        }
        if let Some(why) = message(&self.unsupported, has_result) {
            return Ok(Response::Unsupported(why));
        }
        let term = || read_field("term", &self.term).map(|term| term.map(Response::Term));
        match op {
            Op::Run => Ok(Response::State(read_state(&self.state, from_user)?)),
            Op::Check => {
                read_field("valid", &self.valid)?.map(Response::Valid).ok_or("it has no `valid`")
            }
            Op::Invert if self.term.is_some() => term()?.ok_or("it has no `term`"),
            Op::Invert => {
                self.read_source()?.map(Response::Term).ok_or("it has neither `term` nor `source`")
            }
            Op::Parse => match message(&self.rejected, self.term.is_some()) {
                Some(why) => Ok(Response::Rejected(why)),
                None => term()?.ok_or("it has neither `term` nor `rejected`"),
            },
        }
        .map_err(String::from)
    }

    fn read_source(&self) -> Result<Option<Term>, String> {
        let source: Option<String> = read_field("source", &self.source)?;
        source.map(|text| text.parse().map_err(|error| format!("in `source`: {error}"))).transpose()
    }
}

/// The text of a field that holds any message. Languages that write every field of a record put
/// `false` or `""` in the unused ones, so beside a result those say nothing.
fn message(field: &Field, beside_result: bool) -> Option<String> {
    let raw = field.as_deref()?.get();
    let is_unused = raw == "false" || (beside_result && raw == r#""""#);
    (!is_unused).then(|| serde_json::from_str(raw).unwrap_or_else(|_| raw.to_owned()))
}
