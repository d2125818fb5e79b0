//! The trait that an interpreter written in Rust implements.

use forno_spec::{State, Term};

use super::{Message, Request, Response, Tags};

/// An interpreter under test. Only `run` is required.
///
/// A panic counts as a crash: the case is blamed, and the run goes on with a new interpreter.
pub trait Interpreter {
    /// The state in which the term ends, from `start`.
    fn run(&mut self, given: Given<'_>, start: &State) -> Result<State, Refusal>;

    /// The state in which the term ends when it runs backwards from `start`, which is where its
    /// inverse ends. Only a [reversed](crate::Target::reversed) target is asked this.
    fn reverse(&mut self, _given: Given<'_>, _start: &State) -> Result<State, Refusal> {
        Err(Refusal::Unsupported("no `reverse`".into()))
    }

    /// The inverse of the term.
    fn invert(&mut self, _given: Given<'_>) -> Result<Term, Refusal> {
        Err(Refusal::Unsupported("no `invert`".into()))
    }

    /// Whether the raw term is a program.
    fn check(&mut self, _given: Given<'_>) -> Result<bool, Refusal> {
        Err(Refusal::Unsupported("no `check`".into()))
    }

    /// The term of a text, or [`Refusal::Rejected`].
    fn parse(&mut self, _source: &str, _tags: Tags) -> Result<Term, Refusal> {
        Err(Refusal::Unsupported("no `parse`".into()))
    }
}

/// A term in both forms, so that an interpreter uses its own parser or needs none.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Given<'a> {
    /// The term in the portable syntax.
    pub source: &'a str,
    /// The same term.
    pub term: &'a Term,
    /// With any tag, the interpreter may answer [`Refusal::Unsupported`].
    pub tags: Tags,
}

/// Why an interpreter gives no result, with a message for the report.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refusal {
    /// It does not do this. Outside the core that is no failure.
    Unsupported(String),
    /// Its parser rejects the source. In `check` this means that the term is not a program.
    Rejected(String),
    /// Something went wrong, which always fails.
    Error(String),
}

pub(crate) fn respond(interpreter: &mut dyn Interpreter, message: &Message) -> Response {
    let tags = message.tags;
    let request = &message.request;
    let given = |term| Given { source: request.source(), term, tags };
    let result = match request {
        Request::Run { term, state, .. } if message.reverse => {
            interpreter.reverse(given(term), state).map(Response::State)
        }
        Request::Run { term, state, .. } => {
            interpreter.run(given(term), state).map(Response::State)
        }
        Request::Invert { term, .. } => interpreter.invert(given(term)).map(Response::Term),
        Request::Check { term, .. } => interpreter.check(given(term)).map(Response::Valid),
        Request::Parse { source } => interpreter.parse(source, tags).map(Response::Term),
    };
    result.unwrap_or_else(|refusal| match (refusal, request) {
        (Refusal::Unsupported(why), _) => Response::Unsupported(why),
        (Refusal::Rejected(why), Request::Parse { .. }) => Response::Rejected(why),
        (Refusal::Rejected(_), Request::Check { .. }) => Response::Valid(false),
        (Refusal::Rejected(why) | Refusal::Error(why), _) => Response::Error(why),
    })
}
