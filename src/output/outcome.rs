//! How a command ends.

use std::io::{self, ErrorKind};

use super::say;

/// How a command ends, as its exit status. An error is `NotDone`, unless it is an [`AtFault`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Success = 0,
    /// The thing judged is at fault, and the command has said why.
    Failure = 1,
    /// The job could not be done, and the command has said why.
    NotDone = 2,
}

impl Verdict {
    pub fn success_if(all_is_well: bool) -> Verdict {
        if all_is_well { Verdict::Success } else { Verdict::Failure }
    }
}

pub type Outcome = anyhow::Result<Verdict>;

/// The thing judged is at fault: exit status 1, with this message.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct AtFault(pub String);

pub fn is_closed_pipe(error: &io::Error) -> bool {
    error.kind() == ErrorKind::BrokenPipe
}

/// Prints the error, if there is one. A closed output pipe is none.
pub fn settle(outcome: Outcome) -> Verdict {
    outcome.unwrap_or_else(|error| {
        if error.downcast_ref().is_some_and(is_closed_pipe) {
            return Verdict::Success;
        }
        say(format_args!("error: {error:#}"));
        if error.is::<AtFault>() { Verdict::Failure } else { Verdict::NotDone }
    })
}

/// Does a job for each item, going on after errors, and ends as the worst of them does.
pub fn for_each<T>(items: &[T], job: impl Fn(&T) -> Outcome) -> Outcome {
    Ok(items.iter().map(|item| settle(job(item))).max().unwrap_or(Verdict::Success))
}
