//! The protocol over a child's pipes, and the likely cause of each way in which it breaks.

use std::process::ExitStatus;
use std::time::Duration;

use forno_oracle::render::abridged;

use super::child::{Child, MAX_LINE, NoLine};
use super::{Link, Parting, Patience};
use crate::protocol::{Message, ResponseFields};
use crate::verdict::{Fault, FaultKind, Reply};

const MAX_BACKLOG: usize = 32 << 10;
/// How long a child gets to exit, once its input has ended or its output has.
const EXIT_PATIENCE: Duration = Duration::from_secs(2);

pub(super) struct PipeLink {
    child: Child,
    sent: u64,
    answered: u64,
}

impl PipeLink {
    pub fn new(child: Child) -> PipeLink {
        child.widen_pipes();
        PipeLink { child, sent: 0, answered: 0 }
    }

    fn fault(&mut self, kind: FaultKind, message: String) -> Fault {
        Fault { kind, message, stderr: self.child.stderr_text() }
    }

    fn no_line(&mut self, reason: NoLine, timeout: Duration) -> Option<Fault> {
        let partial = self.child.partial_line();
        let fragment = quoted(&String::from_utf8_lossy(&partial[..partial.len().min(1_000)]));
        let fragment = (!partial.trim_ascii().is_empty()).then_some(fragment);
        Some(match reason {
            NoLine::GivenUp => return None,
            NoLine::Endless => {
                let message = format!(
                    "It wrote an endless line: over {} MiB with no line end.",
                    MAX_LINE >> 20
                );
                self.fault(FaultKind::Garbage, message)
            }
            NoLine::Ended => {
                let status = self.child.await_exit(EXIT_PATIENCE.min(timeout));
                let mut message = self.how_it_ended(status);
                message.extend(
                    fragment.map(|text| format!(" Its last output has no line end: {text}")),
                );
                self.fault(FaultKind::Crash(status), message)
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
        })
    }

    fn how_it_ended(&self, status: Option<ExitStatus>) -> String {
        let when =
            if self.answered == 0 { "before its first answer" } else { "instead of answering" };
        match status {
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
        if self.sent == self.answered {
            self.child.turn_stderr_page();
        }
        self.sent += 1;
        self.child.queue(|bytes| message.append_line(bytes));
    }

    fn receive(&mut self, message: &Message, patience: Patience<'_>) -> Option<Reply> {
        match self.child.line(patience) {
            Ok(line) => Some(self.read(&line, message)),
            // The signal that made us give up may have reached the interpreter too.
            Err(reason) => {
                self.no_line(reason, patience.timeout).filter(|_| !(patience.gives_up)()).map(Err)
            }
        }
    }

    fn part(&mut self, patience: Patience<'_>) -> Parting {
        self.child.turn_stderr_page();
        self.child.close_input();
        let timeout = EXIT_PATIENCE.min(patience.timeout);
        let left = match self.child.line(Patience { timeout, ..patience }) {
            Ok(line) => {
                let message =
                    format!("It printed a line that answers no request: {}", quoted(&line));
                return Parting::ExtraOutput(self.fault(FaultKind::Surplus, message));
            }
            Err(NoLine::Ended) => timeout,
            Err(NoLine::TimedOut) => Duration::ZERO,
            Err(reason) => {
                let surplus = |fault| Fault { kind: FaultKind::Surplus, ..fault };
                let fault = self.no_line(reason, timeout).map(surplus);
                return fault.map_or(Parting::Clean, Parting::ExtraOutput);
            }
        };
        let mut note = match self.child.await_exit(left) {
            Some(status) if status.success() => return Parting::Clean,
            Some(status) => format!("At the end of its input the interpreter failed ({status})."),
            None => "The interpreter did not exit at the end of its input, and was killed.".into(),
        };
        let words = Some(self.child.stderr_text()).filter(|words| !words.is_empty());
        note.extend(words.map(|words| format!(" On standard error it wrote:\n{words}")));
        Parting::Untidy(note)
    }
}

fn quoted(output: &str) -> String {
    format!("`{}`", abridged(&output, 200))
}
