//! Requests.

use std::fmt;
use std::io::Write;
use std::sync::Arc;

use forno_generate::simplify::{inverse_text, squeezed};
use forno_spec::{AppendJson, State, SyntaxError, Term, state_from_message};
use serde::de::Error;
use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::value::RawValue;

use super::{
    CORE_SOURCE_BYTES, Field, ID_BOUND, Tag, Tags, read_field, read_id, read_object, read_state,
};

/// An operation of the protocol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Op {
    /// The final state of a term.
    Run,
    /// The inverse of a term.
    Invert,
    /// Whether a raw term is a program.
    Check,
    /// The term of a text.
    Parse,
}

impl Op {
    /// The name in the protocol.
    pub fn name(self) -> &'static str {
        match self {
            Op::Run => "run",
            Op::Invert => "invert",
            Op::Check => "check",
            Op::Parse => "parse",
        }
    }
}

impl fmt::Display for Op {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The field `op`, which gives an operation and a direction.
#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
enum OpField {
    Run,
    Reverse,
    Invert,
    Check,
    Parse,
}

impl OpField {
    fn op(self) -> Op {
        match self {
            OpField::Run | OpField::Reverse => Op::Run,
            OpField::Invert => Op::Invert,
            OpField::Check => Op::Check,
            OpField::Parse => Op::Parse,
        }
    }
}

/// What an interpreter is asked. `source` and `term` are the same term.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "named as in the protocol")]
pub enum Request {
    Run { source: Arc<str>, term: Term, state: State },
    Invert { source: Arc<str>, term: Term },
    Check { source: Arc<str>, term: Term },
    Parse { source: Arc<str> },
}

impl Request {
    /// The request of `op` on a term, spelt in the usual way. Only `run` uses the state.
    pub fn of(op: Op, term: Term, state: State) -> Request {
        Request::spelt(op, term.to_string().into(), term, state)
    }

    pub(crate) fn spelt(op: Op, source: Arc<str>, term: Term, state: State) -> Request {
        match op {
            Op::Run => Request::Run { source, term, state },
            Op::Invert => Request::Invert { source, term },
            Op::Check => Request::Check { source, term },
            Op::Parse => Request::Parse { source },
        }
    }

    /// The operation.
    pub fn op(&self) -> Op {
        match self {
            Request::Run { .. } => Op::Run,
            Request::Invert { .. } => Op::Invert,
            Request::Check { .. } => Op::Check,
            Request::Parse { .. } => Op::Parse,
        }
    }

    /// The text.
    pub fn source(&self) -> &str {
        match self {
            Request::Run { source, .. }
            | Request::Invert { source, .. }
            | Request::Check { source, .. }
            | Request::Parse { source } => source,
        }
    }

    /// The term, unless the operation is `parse`.
    pub fn term(&self) -> Option<&Term> {
        match self {
            Request::Run { term, .. }
            | Request::Invert { term, .. }
            | Request::Check { term, .. } => Some(term),
            Request::Parse { .. } => None,
        }
    }

    /// The start state of a `run`.
    pub fn state(&self) -> Option<&State> {
        match self {
            Request::Run { state, .. } => Some(state),
            _ => None,
        }
    }

    /// The field `op`, if runs go in `reverse`.
    pub(crate) fn op_name(&self, reverse: bool) -> &'static str {
        if reverse && self.op() == Op::Run { "reverse" } else { self.op().name() }
    }

    /// For a run, the run of the inverse from the same state: what running it backwards comes to.
    /// Any other request stays as it is.
    pub(crate) fn inverted(&self) -> Request {
        let Request::Run { source, term, state } = self else { return self.clone() };
        let mut text = inverse_text(source);
        // `PUSH` is longer than `POP`, which must not take a case out of the core.
        if (source.len()..text.len()).contains(&CORE_SOURCE_BYTES) {
            text = squeezed(&text, CORE_SOURCE_BYTES);
        }
        Request::Run { source: text.into(), term: term.inverse(), state: state.clone() }
    }

    pub(crate) fn write_fields<M: SerializeMap>(
        &self,
        fields: &mut M,
        reverse: bool,
        with_term: bool,
    ) -> Result<(), M::Error> {
        fields.serialize_entry("op", self.op_name(reverse))?;
        fields.serialize_entry("source", self.source())?;
        if let Some(term) = self.term().filter(|_| with_term) {
            fields.serialize_entry("term", term)?;
        }
        self.state().map_or(Ok(()), |state| fields.serialize_entry("state", state))
    }
}

/// A request as it is sent: a line of the protocol.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Message {
    /// The response repeats it.
    pub id: u32,
    /// The question.
    pub request: Request,
    /// Why it is optional.
    pub tags: Tags,
    /// Whether the term of a run is to run backwards. The operation is then called `reverse`.
    pub reverse: bool,
}

impl Message {
    /// The request that has the same right answer when it runs forwards.
    pub(crate) fn forwards(&self) -> Request {
        if self.reverse { self.request.inverted() } else { self.request.clone() }
    }

    /// Adds its JSON and a line end.
    pub(crate) fn append_line(&self, out: &mut Vec<u8>) {
        let Message { id, request, tags, reverse } = self;
        let op = request.op_name(*reverse);
        write!(out, r#"{{"id":{id},"op":"{op}","source":"#).expect("it is memory");
        request.source().append_json(out);
        if let Some(term) = request.term() {
            out.extend_from_slice(br#","term":"#);
            term.append_json(out);
        }
        if let Some(state) = request.state() {
            out.extend_from_slice(br#","state":"#);
            state.append_json(out);
        }
        out.extend_from_slice(br#","tags":"#);
        serde_json::to_writer(&mut *out, tags).expect("it is plain data");
        out.extend_from_slice(b"}\n");
    }

    /// Reads a short line as the runner writes it, in one pass. [`RequestFields`] reads any other
    /// line, or says what is amiss.
    pub(crate) fn from_usual_line(line: &str) -> Option<Message> {
        #[derive(Deserialize)]
        struct Usual<'a> {
            id: u32,
            op: OpField,
            source: String,
            term: Term,
            #[serde(borrow)]
            state: Option<&'a RawValue>,
            tags: Tags,
        }
        if line.len() > 1 << 20 {
            return None;
        }
        let Usual { id, op, source, term, state, tags } = read_object(line).ok()?;
        let (op, reverse) = (op.op(), op == OpField::Reverse);
        let state =
            if op == Op::Run { state_from_message(state?.get()).ok()? } else { State::default() };
        let request = Request::spelt(op, source.into(), term, state);
        (id < ID_BOUND).then_some(Message { id, request, tags, reverse })
    }
}

impl Serialize for Message {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let mut fields = out.serialize_map(None)?;
        fields.serialize_entry("id", &self.id)?;
        self.request.write_fields(&mut fields, self.reverse, true)?;
        fields.serialize_entry("tags", &self.tags)?;
        fields.end()
    }
}

impl<'de> Deserialize<'de> for Message {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Message, D::Error> {
        let fields = RequestFields::deserialize(input)?;
        let request = fields.request(false).map_err(D::Error::custom)?;
        Ok(fields.message(fields.id().map_err(D::Error::custom)?, request))
    }
}

/// The fields of a request before they are read, so that a bad one does not hide the `id`.
#[derive(Default, Deserialize)]
#[serde(expecting = "a request")]
pub(crate) struct RequestFields {
    pub id: Field,
    pub op: Field,
    pub source: Field,
    pub term: Field,
    pub state: Field,
    pub tags: Field,
}

/// Why fields are no request.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Unreadable {
    #[error("in `source`: {1}")]
    Source(Op, SyntaxError),
    #[error("{0}")]
    Other(String),
}

impl<T: Into<String>> From<T> for Unreadable {
    fn from(reason: T) -> Unreadable {
        Unreadable::Other(reason.into())
    }
}

impl RequestFields {
    pub fn from_line(line: &str) -> Result<RequestFields, String> {
        read_object(line)
    }

    pub fn id(&self) -> Result<u32, String> {
        read_id(&self.id)
    }

    pub fn is_reverse(&self) -> bool {
        read_field("op", &self.op) == Ok(Some(OpField::Reverse))
    }

    /// The message, once its `id` and its request are read.
    pub fn message(&self, id: u32, request: Request) -> Message {
        Message { id, request, tags: self.known_tags(), reverse: self.is_reverse() }
    }

    /// A later version may send tags that this one does not know.
    fn known_tags(&self) -> Tags {
        let names: Vec<String> = read_field("tags", &self.tags).ok().flatten().unwrap_or_default();
        Tag::ALL.into_iter().filter(|tag| names.iter().any(|name| name == tag.name())).collect()
    }

    /// The request. Either of `source` and `term` stands in for the other, and a state that a user
    /// wrote may leave parts out.
    pub fn request(&self, from_user: bool) -> Result<Request, Unreadable> {
        let op = read_field::<OpField>("op", &self.op)?.ok_or("it has no `op`")?.op();
        let source = read_field::<String>("source", &self.source)?.map(Arc::<str>::from);
        if op == Op::Parse {
            return Ok(Request::Parse { source: source.ok_or("it has no `source`")? });
        }
        let term: Term = match (read_field("term", &self.term)?, &source) {
            (Some(term), _) => term,
            (None, Some(source)) => {
                source.parse().map_err(|error| Unreadable::Source(op, error))?
            }
            (None, None) => return Err("it has neither `source` nor `term`".into()),
        };
        let state = match op {
            Op::Run => read_state(&self.state, from_user)?,
            _ => State::default(),
        };
        Ok(Request::spelt(op, source.unwrap_or_else(|| term.to_string().into()), term, state))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_is_the_json_of_its_message() {
        let source = "PUSH[1] x;\n\tIF x = 9007199254740992 {SKIP}";
        let state =
            state_from_message(r#"{"store": {"y": [300], "x": [1]}, "counter": 2}"#).unwrap();
        for (id, op) in (0..).zip([Op::Run, Op::Invert, Op::Check, Op::Parse, Op::Run]) {
            let request = Request::spelt(op, source.into(), source.parse().unwrap(), state.clone());
            let tags = Tag::ALL.into_iter().take(id as usize).collect();
            let message = Message { id, request, tags, reverse: id == 4 };
            let mut line = Vec::new();
            message.append_line(&mut line);
            assert_eq!(line, (serde_json::to_string(&message).unwrap() + "\n").as_bytes());
            assert_eq!(serde_json::from_slice::<Message>(&line).unwrap(), message);
        }
    }

    fn run(source: &str) -> Request {
        Request::spelt(Op::Run, source.into(), source.parse().unwrap(), State::default())
    }

    #[test]
    fn an_inverted_run_keeps_its_spelling() {
        let source = " PUSH[007]x\t;NORMAL for{ FOR for {SKIP;\nPOP[1] y}{SKIP} } ;  SKIP\r\n";
        let inverse = " SKIP\t;NORMAL for{ ROF for {PUSH[1] y;\nSKIP}{SKIP} } ;  POP[007]x\r\n";
        assert_eq!(run(source).inverted(), run(inverse));
        assert_eq!(run(inverse).inverted(), run(source));
    }

    #[test]
    fn an_inverted_run_stays_within_the_bytes_of_the_core() {
        let program = "POP[0] x; IF x = 0 {POP[0] y}";
        let padded = " ".repeat(CORE_SOURCE_BYTES - program.len()) + program;
        let inverted = run(&padded).inverted();
        assert_eq!(inverted.source().len(), CORE_SOURCE_BYTES);
        assert_eq!(inverted.source().trim(), "IF x = 0 {PUSH[0] y}; PUSH[0] x");
    }
}
