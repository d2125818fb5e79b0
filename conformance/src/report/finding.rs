//! One distinct fault.

use forno_oracle::Rule;
use serde::{Deserialize, Serialize};

use super::requirement::requirement;
use crate::corpus::Case;
use crate::diagnosis::Cause;
use crate::driver::Target;
use crate::protocol::{Answer, Manner, Message, Response};
use crate::verdict::{FaultKind, Reply};

/// How a fault shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum FindingKind {
    /// A response that is not the right one, `error` and a forbidden `unsupported` among them.
    Wrong,
    /// The process ended.
    Crash,
    /// No answer came in time.
    Timeout,
    /// The output is not a well-formed response to the request.
    Protocol,
}

/// One distinct fault.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Finding {
    /// How it shows.
    pub kind: FindingKind,
    /// A rule of Fig. 1, or `invert`, `check` or `parse`, where that can be told.
    pub rule: Option<String>,
    /// The fault in a line.
    #[serde(default)]
    pub title: String,
    /// What to do about it.
    #[serde(default)]
    pub hint: Option<String>,
    /// The rule, and the conditions that the fault needs.
    #[serde(default)]
    pub condition: Option<String>,
    /// Other rules to which the same fault was traced.
    #[serde(default)]
    pub also_in: Vec<String>,
    /// The clause of the definition, and what it demands.
    #[serde(default)]
    pub requirement: Option<String>,
    /// A small request that shows it.
    pub request: Message,
    /// The whole program that the interpreter got, if commands were added to build the start state.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sent: Option<String>,
    /// The right response.
    pub expected: Answer,
    /// The interpreter's, if there was one.
    pub actual: Option<Answer>,
    /// Where there was none: what happened, and the likely cause.
    #[serde(default)]
    pub message: Option<String>,
    /// The head and the tail of standard error, where there was no response.
    #[serde(default)]
    pub stderr: String,
    /// The requests that must come first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub history: Vec<Message>,
    /// False if the request passes alone in a fresh process.
    #[serde(default = "yes")]
    pub repeats: bool,
    /// How many failed cases show this fault or look like it.
    #[serde(default)]
    pub failures: u64,
    /// The name of the first of them.
    #[serde(default)]
    pub case: Option<String>,
    /// What that case is meant to catch.
    #[serde(default)]
    pub catches: Option<String>,
    /// A command that runs that case again.
    #[serde(default)]
    pub rerun: Option<String>,
    /// A command that sends `history` and `request` straight to the interpreter, if that is short.
    #[serde(default)]
    pub replay: Option<String>,
}

fn yes() -> bool {
    true
}

impl Finding {
    pub(crate) fn new(
        title: String,
        request: Message,
        expected: Response,
        reply: Reply,
    ) -> Finding {
        let answer = |response| Answer { id: Some(request.id), response };
        let kind = match reply.as_ref().map_err(|fault| fault.kind) {
            Ok(_) => FindingKind::Wrong,
            Err(FaultKind::Crash(_)) => FindingKind::Crash,
            Err(FaultKind::Timeout) => FindingKind::Timeout,
            Err(_) => FindingKind::Protocol,
        };
        let (actual, message, stderr) = match reply {
            Ok(response) => (Some(answer(response)), None, String::new()),
            Err(fault) => (None, Some(fault.message), fault.stderr),
        };
        Finding {
            kind,
            rule: None,
            title,
            hint: None,
            condition: None,
            also_in: Vec::new(),
            requirement: None,
            expected: answer(expected),
            request,
            sent: None,
            actual,
            message,
            stderr,
            history: Vec::new(),
            repeats: true,
            failures: 0,
            case: None,
            catches: None,
            rerun: None,
            replay: None,
        }
    }

    /// `first` is the first of the `failures` that have this cause, and `id` its request's.
    pub(crate) fn of(
        cause: &Cause,
        id: u32,
        first: &Case,
        failures: usize,
        manner: Manner,
    ) -> Finding {
        let asked = &cause.example.asked;
        let rule = cause.rule().and_then(Rule::named);
        let others = cause.rules.iter().filter(|&&other| rule.is_some_and(|rule| rule != other));
        let request = manner.message(id, &asked.request, asked.tags);
        Finding {
            rule: cause.rule().map(String::from),
            hint: cause.hint(manner),
            condition: rule
                .map(|rule| format!("`{rule}` {}", cause.circumstance()).trim_end().into()),
            also_in: others.map(|other| format!("`{other}`")).collect(),
            requirement: rule.map(|rule| requirement(rule, &asked.request).into()),
            history: cause.history.clone(),
            repeats: cause.repeats(),
            failures: failures as u64,
            case: Some(first.name.clone()),
            catches: Some(first.catches.clone()).filter(|sentence| !sentence.is_empty()),
            ..Finding::new(
                cause.title(),
                request,
                asked.expected.clone(),
                cause.example.reply.clone(),
            )
        }
        .worded_for_its_direction()
    }

    pub(crate) fn add_replay(&mut self, target: &Target<'_>) {
        let (manner, message) = (target.manner(), &self.request);
        let sent = manner.sent(message).ok().filter(|_| manner.prefixes(&message.request));
        self.sent = sent.map(|sent| sent.request.source().into());
        self.replay = target.replay(self.history.iter().chain([&self.request]));
    }

    /// The example as a case that [`test`](crate::test()) replays.
    pub fn to_case(&self, name: String) -> Case {
        Case {
            name,
            clause: self.requirement.iter().filter_map(|text| text.split(':').next()).collect(),
            catches: self.title.clone(),
            tags: self.request.tags,
            request: self.request.request.clone(),
            expect: self.expected.response.clone(),
            history: self.history.iter().map(|message| message.request.clone()).collect(),
            reverse: self.history.iter().chain([&self.request]).any(|message| message.reverse),
        }
    }
}
