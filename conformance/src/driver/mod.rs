//! Talking to the interpreter under test, however it misbehaves.

mod child;
mod embedded;
mod groups;
mod health;
mod patience;
mod pipe_link;
mod session;
mod stderr;

use std::ffi::OsString;
use std::io;

pub use groups::{is_interpreter, kill_interpreters_for_good};
pub(crate) use health::{Broken, examine};
pub(crate) use patience::Patience;
pub(crate) use session::{Exchange, Listener, Session};
pub(crate) use stderr::error_message;

use crate::protocol::{Interpreter, Message};
use crate::verdict::{Fault, Reply};

/// The interpreter under test.
pub struct Target<'a> {
    name: String,
    kind: Kind<'a>,
}

trait Factory: Sync {
    fn make(&self) -> Box<dyn Interpreter>;
}

impl<I: Interpreter + 'static, F: Fn() -> I + Sync> Factory for F {
    fn make(&self) -> Box<dyn Interpreter> {
        Box::new(self())
    }
}

enum Kind<'a> {
    Command(OsString, Vec<OsString>),
    Embedded(Box<dyn Factory + 'a>),
}

impl<'a> Target<'a> {
    /// A command that speaks the protocol. No shell reads its arguments.
    pub fn command<S: Into<OsString>>(
        program: impl Into<OsString>,
        arguments: impl IntoIterator<Item = S>,
    ) -> Target<'a> {
        let (program, arguments) =
            (program.into(), arguments.into_iter().map(Into::into).collect::<Vec<_>>());
        let words = std::iter::once(&program)
            .chain(&arguments)
            .map(|word| shell_quoted(&word.to_string_lossy()));
        Target {
            name: words.collect::<Vec<_>>().join(" "),
            kind: Kind::Command(program, arguments),
        }
    }

    /// An interpreter in this process. `new` stands in for starting a process. No time-out applies.
    pub fn embedded<I: Interpreter + 'static>(new: impl Fn() -> I + Sync + 'a) -> Target<'a> {
        Target { name: std::any::type_name::<I>().into(), kind: Kind::Embedded(Box::new(new)) }
    }

    /// This target under another name in reports.
    #[must_use]
    pub fn named(self, name: impl Into<String>) -> Target<'a> {
        Target { name: name.into(), ..self }
    }

    /// The command as a shell would take it, or the name of the type.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn is_command(&self) -> bool {
        matches!(self.kind, Kind::Command(..))
    }

    fn start(&self) -> Result<Box<dyn Link>, StartError> {
        Ok(match &self.kind {
            Kind::Embedded(factory) => Box::new(embedded::EmbeddedLink(factory.make())),
            Kind::Command(program, arguments) => {
                let child = child::Child::spawn(program, arguments);
                let program = program.to_string_lossy().into();
                Box::new(pipe_link::PipeLink::new(
                    child.map_err(|cause| StartError { program, cause })?,
                ))
            }
        })
    }
}

/// A word that a POSIX shell reads as it stands. No word can hold a NUL, so that is replaced.
pub fn shell_quoted(word: &str) -> String {
    let word = word.replace('\0', "\u{FFFD}");
    shlex::try_quote(&word).expect("only a NUL is refused").into()
}

/// The interpreter's command could not be started.
#[derive(Debug, thiserror::Error)]
#[error("cannot start `{program}`: {cause}{}", self.advice())]
pub struct StartError {
    program: String,
    cause: io::Error,
}

impl StartError {
    fn advice(&self) -> &'static str {
        match self.cause.kind() {
            io::ErrorKind::NotFound if self.program.contains(' ') => {
                "; the command was not found: give its words after `--` one by one, not in one pair of quotes"
            }
            io::ErrorKind::NotFound => {
                "; the command was not found: check its name, PATH, and a script's `#!` line"
            }
            io::ErrorKind::PermissionDenied => {
                "; make it executable, or name its language first, as in `python3 FILE`"
            }
            _ => "",
        }
    }
}

/// How an interpreter took the end of its input.
#[derive(Debug)]
pub(crate) enum Parting {
    Clean,
    /// Nothing that changes an answer, but worth a note.
    Untidy(String),
    ExtraOutput(Fault),
}

/// One life of an interpreter. Dropping it ends that life.
trait Link {
    /// Whether another request can be queued without piling them up.
    fn has_room(&self) -> bool;
    fn send(&mut self, message: &Message);
    /// The reply to `message`, which is the oldest one that is sent and not yet answered.
    /// There is none if the wait was given up.
    fn receive(&mut self, message: &Message, patience: Patience<'_>) -> Option<Reply>;
    fn part(&mut self, patience: Patience<'_>) -> Parting;
}
