//! What can come of a request, and whether that is right.

use serde::{Deserialize, Serialize};

use crate::corpus::Section;
use crate::protocol::Response;

/// What came of a request.
pub(crate) type Reply = Result<Response, Fault>;

/// Why there is no response.
#[derive(Clone, Debug)]
pub(crate) struct Fault {
    pub kind: FaultKind,
    /// What happened and its likely cause, as a sentence about the interpreter.
    pub message: String,
    /// The head and the tail of its standard error.
    pub stderr: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FaultKind {
    /// The line has the right `id`, and no usable result.
    Malformed,
    /// The line is no response at all.
    Garbage,
    /// What a process for one case printed is no state, or no term.
    Unreadable,
    WrongId,
    /// A line follows the last answer.
    Surplus,
    /// With the exit status of a process that has exited.
    Crash(Option<std::process::ExitStatus>),
    Timeout,
}

/// The kind of fault, if later lines of that process can no longer be matched to requests.
pub(crate) fn loss(reply: &Reply) -> Option<FaultKind> {
    reply.as_ref().err().map(|fault| fault.kind).filter(|&kind| kind != FaultKind::Malformed)
}

/// What became of a case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Outcome {
    /// The answer is right.
    Passed,
    /// It is wrong or missing, or `unsupported` where that is not allowed.
    Failed,
    /// The case is optional, and was declined.
    Unsupported,
    /// It was not run: the user skipped it, a known crash predicts it, or the run stopped first.
    Skipped,
    /// It failed, and is in the known-failures list.
    Known,
}

/// The one place that decides whether a reply is right.
pub(crate) fn judge(section: Section, expected: &Response, reply: &Reply, strict: bool) -> Outcome {
    match reply {
        Ok(response) if response.agrees_with(expected) => Outcome::Passed,
        // An exit status says that a text is accepted, and not as which term.
        Ok(Response::Valid(true)) if matches!(expected, Response::Term(_)) => Outcome::Passed,
        Ok(Response::Unsupported(_)) if !strict && section != Section::Core => Outcome::Unsupported,
        _ => Outcome::Failed,
    }
}
