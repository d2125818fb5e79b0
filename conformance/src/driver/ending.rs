//! What a command-line interpreter has answered, once it has exited.

use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;

use forno_oracle::render::abridged;
use forno_spec::Term;
use rustix::process::Signal;

use super::habits::Habits;
use super::printed;
use crate::protocol::{Message, Op, Response};
use crate::verdict::{Fault, FaultKind, Reply};

const MOST_SHOWN_LINES: usize = 8;
/// A shell whose command dies of one of these exits with 128 and the signal's number.
const FATAL_SIGNALS: [Signal; 6] =
    [Signal::ILL, Signal::ABORT, Signal::BUS, Signal::FPE, Signal::KILL, Signal::SEGV];

pub(super) struct Ending {
    pub status: ExitStatus,
    pub output: String,
    pub stderr: String,
}

/// The signal of which a process died, or the command that it ran as a shell.
pub(super) fn fatal_signal(status: ExitStatus) -> Option<i32> {
    let is_reported = |signal: &i32| status.code() == Some(128 + signal);
    status.signal().or_else(|| FATAL_SIGNALS.map(Signal::as_raw).into_iter().find(is_reported))
}

impl Ending {
    pub fn reply(&self, message: &Message, habits: &Habits) -> Reply {
        match message.request.op() {
            _ if self.status.signal().is_some() => Err(self.failure()),
            Op::Run => self.state(habits, !message.tags.is_empty()),
            Op::Invert => self.inverse(),
            _ if self.status.success() => Ok(Response::Valid(true)),
            _ => self.rejection(message),
        }
    }

    /// On an optional case a failure would count as declining, so a state is judged whatever follows it.
    fn state(&self, habits: &Habits, is_optional: bool) -> Reply {
        let (status, output) = (self.status, &self.output);
        let is_excused = habits.any_status || is_optional && fatal_signal(status).is_none();
        // With patterns, any text at all reads as the empty state.
        let has_state = || {
            printed::has_state(output, habits)
                || habits.any_status && !is_optional && self.stderr.is_empty()
        };
        match printed::state(output, habits) {
            Ok(state) if status.success() || has_state() && is_excused => Ok(Response::State(state)),
            Ok(_) if has_state() && fatal_signal(status).is_none() => Err(self.fault(
                FaultKind::Crash(Some(status)),
                format!("It printed a state, and then failed ({status}). The exit status must be 0, whatever the final counter is, unless --any-status is given."),
            )),
            Err((kind, why)) if status.success() || kind == FaultKind::Malformed && is_excused => {
                let problem = match output.trim() {
                    "" => "It printed nothing.".into(),
                    _ => format!("Its output is no state: {why}.{}", self.shown()),
                };
                let accepted = if habits.has_patterns() { "" } else { printed::ACCEPTED };
                Err(self.fault(kind, format!("{problem}\n{accepted}").trim_end().into()))
            }
            _ => Err(self.failure()),
        }
    }

    fn inverse(&self) -> Reply {
        if !self.status.success() {
            return Err(self.failure());
        }
        self.output.parse::<Term>().map(Response::Term).map_err(|why| {
            let message = format!("Its output is no term: {why}.{}", self.shown());
            self.fault(FaultKind::Unreadable, message)
        })
    }

    /// A status other than 0 is all that a command has to decline an optional program with.
    fn rejection(&self, message: &Message) -> Reply {
        let is_program =
            || message.request.source().parse::<Term>().is_ok_and(|it| it.is_program());
        if fatal_signal(self.status).is_some() || !message.tags.is_empty() && is_program() {
            return Err(self.failure());
        }
        Ok(match message.request.op() {
            Op::Check => Response::Valid(false),
            _ => Response::Rejected(format!("{} {}", self.status, self.stderr).trim_end().into()),
        })
    }

    fn failure(&self) -> Fault {
        let by_shell = fatal_signal(self.status).filter(|_| self.status.code().is_some());
        let by_shell = by_shell.map(|signal| {
            format!(", which is how a shell reports {}", ExitStatus::from_raw(signal))
        });
        let message =
            format!("It failed ({}{}).{}", self.status, by_shell.unwrap_or_default(), self.shown());
        self.fault(FaultKind::Crash(Some(self.status)), message)
    }

    pub fn fault(&self, kind: FaultKind, message: String) -> Fault {
        Fault { kind, message, stderr: self.stderr.clone() }
    }

    /// A sentence that quotes the start of the output, if there is any.
    pub fn shown(&self) -> String {
        let lines = self.output.trim().lines();
        let mut lines = lines.map(|line| format!("\n  {}", abridged(&line, 200)));
        let mut quoted: String = lines.by_ref().take(MOST_SHOWN_LINES).collect();
        quoted.extend(lines.next().map(|_| "\n  …"));
        if quoted.is_empty() { quoted } else { format!(" It printed:{quoted}") }
    }
}
