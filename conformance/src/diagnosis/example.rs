//! A request with its right answer, and how the interpreter fails it.

use std::collections::HashSet;
use std::mem::discriminant;

use forno_generate::simplify::misjudged;
use forno_oracle::{Limits, Usage};
use forno_spec::{State, Term};

use crate::corpus::{Case, Section};
use crate::driver::error_message;
use crate::protocol::{Request, Response, Tags, Undecided};
use crate::verdict::{Fault, FaultKind, Outcome, Reply, judge};

#[derive(Clone)]
pub(crate) struct Question {
    pub request: Request,
    pub tags: Tags,
    pub expected: Response,
    pub usage: Usage,
}

/// A question that the interpreter was seen to fail.
#[derive(Clone)]
pub(crate) struct Example {
    pub asked: Question,
    pub reply: Reply,
    /// Whether a known fault in reading or writing states leaves some of the answer unexplained.
    pub is_beyond_states: bool,
}

/// How a failure shows. Failures are traced in this order, since a wrong answer can cause the rest.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Symptom {
    /// A wrong or malformed result.
    Wrong,
    Error,
    Unsupported,
    /// Lines that are no answers to the requests.
    Noise,
    Surplus,
    Unreadable,
    /// The exit status, then the words of the message that do not come from the request.
    Crash(Vec<String>),
    Hang,
}

impl Question {
    pub fn new(request: Request, limits: Limits) -> Result<Question, Undecided> {
        let oracle = request.expectation(limits)?;
        Ok(Question { request, tags: oracle.tags, expected: oracle.response, usage: oracle.usage })
    }

    pub fn of(case: &Case) -> Question {
        let usage = case.request.expectation(Limits::RUN).map(|oracle| oracle.usage);
        let (request, expected) = (case.request.clone(), case.expect.clone());
        Question { request, tags: case.tags, expected, usage: usage.unwrap_or_default() }
    }

    pub fn commands(&self) -> usize {
        self.term().map_or(1, |term| term.commands().count())
    }

    /// The term that it is about, unless that is a text to reject.
    pub fn term(&self) -> Option<&Term> {
        self.request.subject(&self.expected)
    }

    pub fn run(&self) -> Option<(&Term, &State)> {
        self.request.term().zip(self.request.state())
    }

    pub fn section(&self) -> Section {
        Section::of(self.request.op(), self.tags)
    }

    pub fn is_failed_by(&self, reply: &Reply) -> bool {
        judge(self.section(), &self.expected, reply, false) == Outcome::Failed
    }
}

impl Symptom {
    pub fn of(request: &Request, reply: &Reply) -> Symptom {
        match reply {
            Ok(Response::Error(_)) => Symptom::Error,
            Ok(Response::Unsupported(_)) => Symptom::Unsupported,
            Ok(_) => Symptom::Wrong,
            Err(Fault { kind, stderr, .. }) => match kind {
                FaultKind::Malformed => Symptom::Wrong,
                FaultKind::Garbage | FaultKind::WrongId => Symptom::Noise,
                FaultKind::Surplus => Symptom::Surplus,
                FaultKind::Unreadable => Symptom::Unreadable,
                FaultKind::Crash(status) => {
                    let status = status.iter().map(|status| status.to_string());
                    let message = error_message(stderr).flat_map(words).map(String::from);
                    Symptom::Crash(status.chain(message).collect()).without_words_of(request)
                }
                FaultKind::Timeout => Symptom::Hang,
            },
        }
    }

    /// A message may quote the request, and is the same message when it quotes another.
    pub fn without_words_of(mut self, request: &Request) -> Symptom {
        if let Symptom::Crash(message) = &mut self {
            let state = request.state().map(State::to_string).unwrap_or_default();
            let quoted: HashSet<&str> = words(request.source()).chain(words(&state)).collect();
            message.retain(|word| !quoted.contains(word.as_str()));
        }
        self
    }

    pub fn is_same_kind(&self, other: &Symptom) -> bool {
        discriminant(self) == discriminant(other)
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_')
        .filter(|word| word.len() > 1 && !word.contains(char::is_numeric))
}

impl Example {
    pub fn symptom(&self) -> Symptom {
        Symptom::of(&self.asked.request, &self.reply)
    }

    pub fn shows(&self, symptom: &Symptom) -> bool {
        symptom.clone().without_words_of(&self.asked.request) == self.symptom()
    }

    /// Whether one fault could well be behind both. Shrinking and probing keep to such failures.
    pub(super) fn fails_like(&self, other: &Example) -> bool {
        let [ours, theirs] = [(self, other), (other, self)]
            .map(|(one, another)| one.symptom().without_words_of(&another.asked.request));
        let damages = self.damage().zip(other.damage());
        ours == theirs && damages.is_none_or(|(ours, theirs)| ours & theirs != 0)
    }

    /// For a lone push or pop, a bit for each account that fits its answer.
    fn damage(&self) -> Option<u8> {
        self.asked
            .run()
            .filter(|(term, _)| matches!(term, Term::Push { .. } | Term::Pop { .. }))?;
        let (due, got) = (self.asked.expected.state()?, self.reply.as_ref().ok()?.state()?);
        let (more, less) = (got.counter > due.counter, got.counter < due.counter);
        let accounts = [self.misjudges_top(), got.store != due.store, more, less];
        Some(accounts.into_iter().fold(0, |bits, fits| bits << 1 | u8::from(fits)))
    }

    /// Whether the answer is right for the other outcome of comparing the top with the value.
    pub(super) fn misjudges_top(&self) -> bool {
        let other_outcome = self.asked.run().and_then(|(term, start)| misjudged(term, start));
        matches!(&self.reply, Ok(Response::State(got)) if other_outcome.as_ref() == Some(got))
    }
}
