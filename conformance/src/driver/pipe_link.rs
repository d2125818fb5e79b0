//! The protocol over a child's pipes, and the likely cause of each way in which it breaks.

use std::time::Duration;

use forno_oracle::render::abridged;

use super::child::{Child, MAX_LINE, NoLine};
use super::{Fault, FaultKind, Link, Parting, Reply};
use crate::Message;
use crate::protocol::ResponseFields;

const MAX_BACKLOG: usize = 32 << 10;
/// How long a child gets to exit, once its input has ended or its output has.
const EXIT_PATIENCE: Duration = Duration::from_secs(2);

pub(super) struct PipeLink {
    child: Child,
    answered: u64,
}

impl PipeLink {
    pub fn new(child: Child) -> PipeLink {
        PipeLink { child, answered: 0 }
    }

    fn fault(&mut self, kind: FaultKind, message: String) -> Fault {
        Fault { kind, message, stderr: self.child.stderr_tail() }
    }

    fn no_line(&mut self, reason: NoLine, timeout: Duration) -> Fault {
        let partial = self.child.partial_line();
        let fragment = quoted(&String::from_utf8_lossy(&partial[..partial.len().min(1_000)]));
        let fragment = (!partial.trim_ascii().is_empty()).then_some(fragment);
        match reason {
            NoLine::Endless => {
                let message = format!(
                    "It wrote an endless line: over {} MiB with no line end.",
                    MAX_LINE >> 20
                );
                self.fault(FaultKind::Garbage, message)
            }
            NoLine::Ended => {
                let mut message = self.how_it_ended(timeout);
                message.extend(
                    fragment.map(|text| format!(" Its last output has no line end: {text}")),
                );
                self.fault(FaultKind::Crash, message)
            }
            NoLine::TimedOut => {
                let cause = match fragment {
                    Some(text) => format!(
                        "It wrote part of a line, and each response needs a line end: {text}"
                    ),
                    None if self.child.has_read_nothing() => {
                        "It has not read its standard input.".into()
                    }
                    None => {
                        "It hangs, is too slow for --timeout, or did not flush its output.".into()
                    }
                };
                self.fault(
                    FaultKind::Timeout,
                    format!("Timeout: no answer in {} s. {cause}", timeout.as_secs_f64()),
                )
            }
        }
    }

    fn how_it_ended(&mut self, timeout: Duration) -> String {
        let when =
            if self.answered == 0 { "before its first answer" } else { "instead of answering" };
        match self.child.await_exit(EXIT_PATIENCE.min(timeout)) {
            Some(status) if status.success() => {
                format!(
                    "It exited with status 0 {when}. It must answer every line until its input ends."
                )
            }
            Some(status) => format!("It exited {when} ({status})."),
            None => format!("It closed its standard output {when}."),
        }
    }

    fn read(&mut self, line: &str, message: &Message) -> Reply {
        let (kind, problem) = match ResponseFields::from_line(line).map(|fields| (fields.id(), fields)) {
            Ok((Ok(id), fields)) if id == message.id => {
                self.answered += 1;
                match fields.response(message.request.op(), false) {
                    Ok(response) => return Ok(response),
                    Err(why) => (FaultKind::Malformed, format!("Its response is malformed: {why}.")),
                }
            }
            Ok((Ok(id), _)) => (
                FaultKind::WrongId,
                format!("It answered request {} with the wrong id {id}. Each request gets one response, in order, that repeats its `id`.", message.id),
            ),
            Ok((Err(why), _)) => (FaultKind::WrongId, format!("Its response must repeat the request's `id`, but {why}.")),
            Err(_) if line == "{" => (FaultKind::Garbage, "It spreads its JSON over several lines. A response is one line.".into()),
            Err(why) if line.starts_with('{') => (FaultKind::Garbage, format!("It printed broken JSON: {why}.")),
            Err(_) => (
                FaultKind::Garbage,
                "It printed a line that is not a JSON response. A banner, a prompt or a log belongs on standard error.".into(),
            ),
        };
        Err(self.fault(kind, format!("{problem} The line: {}", quoted(line))))
    }
}

impl Link for PipeLink {
    fn has_room(&self) -> bool {
        self.child.backlog() < MAX_BACKLOG
    }

    fn send(&mut self, message: &Message) {
        self.child.queue(|bytes| {
            serde_json::to_writer(&mut *bytes, message).expect("a request is plain data");
            bytes.push(b'\n');
        });
    }

    fn receive(&mut self, message: &Message, timeout: Duration) -> Reply {
        match self.child.line(timeout) {
            Ok(line) => self.read(&line, message),
            Err(reason) => Err(self.no_line(reason, timeout)),
        }
    }

    fn part(&mut self, timeout: Duration) -> Parting {
        self.child.close_input();
        let patience = EXIT_PATIENCE.min(timeout);
        let waited_out = match self.child.line(patience) {
            Ok(line) => {
                let message =
                    format!("It printed a line that answers no request: {}", quoted(&line));
                return Parting::ExtraOutput(self.fault(FaultKind::Surplus, message));
            }
            Err(reason @ NoLine::Endless) => {
                return Parting::ExtraOutput(Fault {
                    kind: FaultKind::Surplus,
                    ..self.no_line(reason, timeout)
                });
            }
            Err(reason) => matches!(reason, NoLine::TimedOut),
        };
        match self.child.await_exit(if waited_out { Duration::ZERO } else { patience }) {
            Some(status) if status.success() => Parting::Clean,
            Some(status) => Parting::Untidy(format!(
                "At the end of its input the interpreter failed ({status})."
            )),
            None => Parting::Untidy(
                "The interpreter did not exit at the end of its input, and was killed.".into(),
            ),
        }
    }
}

fn quoted(output: &str) -> String {
    format!("`{}`", abridged(&output, 200))
}
