//! Talking to the interpreter under test, however it misbehaves.

mod child;
mod command_line;
mod each;
mod embedded;
mod groups;
mod health;
mod patience;
mod pipe_link;
mod printed;
mod session;
mod stderr;

use std::ffi::OsString;
use std::io;
use std::path::PathBuf;

pub use groups::{is_interpreter, kill_interpreters_for_good};
pub(crate) use health::{Broken, examine};
pub(crate) use patience::Patience;
pub(crate) use session::{Exchange, Listener, Session};
pub(crate) use stderr::error_message;

use crate::protocol::{Interpreter, Manner, Message, Op};
use crate::verdict::{Fault, Reply};
use command_line::{CommandLine, PROGRAM, STATE};

const LONGEST_REPLAY: usize = 1_200;

/// The interpreter under test.
pub struct Target<'a> {
    name: String,
    kind: Kind<'a>,
    manner: Manner,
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
    CommandLine(CommandLine),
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
            manner: Manner::default(),
        }
    }

    /// This target, started once for each case as `--each` does, with its files under `scratch`.
    /// An interpreter in this process is treated as a command without `{state}`.
    #[doc(hidden)]
    #[must_use]
    pub fn for_each_case(self, scratch: PathBuf) -> Target<'a> {
        let manner = Manner { each: Some(Op::Run), uses_prefix: true, ..self.manner };
        let Kind::Command(program, arguments) = self.kind else {
            return Target { manner, ..self };
        };
        let manner = Manner { uses_prefix: !STATE.is_in(&arguments), ..manner };
        let kind = Kind::CommandLine(CommandLine { program, arguments, scratch });
        Target { name: self.name, kind, manner }
    }

    /// An interpreter in this process. `new` stands in for starting a process. No time-out applies.
    pub fn embedded<I: Interpreter + 'static>(new: impl Fn() -> I + Sync + 'a) -> Target<'a> {
        let name = std::any::type_name::<I>().into();
        Target { name, kind: Kind::Embedded(Box::new(new)), manner: Manner::default() }
    }

    /// This target with its backward mode under test, as with `--reverse`. In place of each run it
    /// gets a `reverse` request for the inverse term, which has the same right answer.
    #[must_use]
    pub fn reversed(self) -> Target<'a> {
        Target { manner: Manner { reverse: true, ..self.manner }, ..self }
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

    pub(crate) fn manner(&self) -> Manner {
        self.manner
    }

    /// A shell command that puts these requests to the interpreter, if that is short.
    pub(crate) fn replay<'m>(&self, messages: impl Iterator<Item = &'m Message>) -> Option<String> {
        let command = match &self.kind {
            Kind::Embedded(_) => return None,
            Kind::CommandLine(line) => {
                line.replay(&self.manner.sent(messages.last()?).ok()?.request)
            }
            Kind::Command(..) => {
                let line = |message| Some(shell_quoted(&serde_json::to_string(message).ok()?));
                let lines = messages.take(LONGEST_REPLAY).map(line).collect::<Option<Vec<_>>>()?;
                format!("printf '%s\\n' {} | {}", lines.join(" "), self.name)
            }
        };
        (command.len() <= LONGEST_REPLAY + self.name.len()).then_some(command)
    }

    /// Whether the command speaks no protocol by the look of it: it asks for a file that only `--each` writes.
    pub(crate) fn lacks_each(&self) -> bool {
        matches!(&self.kind, Kind::Command(_, words) if PROGRAM.is_in(words) || STATE.is_in(words))
    }

    /// How else to call an interpreter that answers nothing.
    pub(crate) fn other_ways(&self) -> Option<&'static str> {
        match &self.kind {
            Kind::Embedded(_) => None,
            Kind::Command(..) => Some(
                "The command is expected to speak the JSON protocol. If it runs one program and exits, add --each, as in `forno test --each -- ./my-forno {program}`.",
            ),
            Kind::CommandLine(line) if PROGRAM.is_in(&line.arguments) => None,
            Kind::CommandLine(_) => Some(
                "The program came on standard input. If the command takes a file, put {program} in its arguments. If it speaks the JSON protocol, leave out --each.",
            ),
        }
    }

    /// A new life of the interpreter, whose first request is `first`.
    fn start(&self, first: &Message) -> Result<Box<dyn Link>, StartError> {
        if self.manner.is_each() {
            return Ok(Box::new(each::OneCase::start(self, first)?));
        }
        self.launch(first)
    }

    fn launch(&self, first: &Message) -> Result<Box<dyn Link>, StartError> {
        let failed = |program: &OsString| {
            let program = program.to_string_lossy().into();
            move |cause| StartError { program, cause }
        };
        Ok(match &self.kind {
            Kind::Embedded(factory) => Box::new(embedded::EmbeddedLink(factory.make())),
            Kind::CommandLine(line) => {
                Box::new(line.start(&first.request).map_err(failed(&line.program))?)
            }
            Kind::Command(program, arguments) => {
                let child = child::Child::spawn(program, arguments).map_err(failed(program))?;
                Box::new(pipe_link::PipeLink::new(child))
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
    fn has_room(&self) -> bool {
        false
    }
    /// A link that has no room gets its request when it starts, or when the reply is wanted.
    fn send(&mut self, _message: &Message) {}
    /// The reply to `message`, which is the oldest one that is sent and not yet answered.
    /// There is none if the wait was given up.
    fn receive(&mut self, message: &Message, patience: Patience<'_>) -> Option<Reply>;
    fn part(&mut self, _patience: Patience<'_>) -> Parting {
        Parting::Clean
    }
}
