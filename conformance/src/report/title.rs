//! A cause in words. They state only what the probes showed.

use forno_oracle::Rule;
use forno_oracle::render::abridged;

use crate::corpus::Section;
use crate::diagnosis::{CONDITIONS, Cause, Key, Measure, Place, Symptom};
use crate::driver::Trouble;
use crate::protocol::{Manner, Op, Response};

/// The conditions that an example of this size needs are mostly accidents of it.
const TOO_MANY_COMMANDS: usize = 7;

impl Cause {
    /// The rule of Fig. 1 or the operation at fault, where the probes point to one.
    pub fn rule(&self) -> Option<&'static str> {
        let op = self.example.asked.request.op();
        match (&self.key, self.pattern.as_ref().map(|pattern| &pattern.place)) {
            (Key::Unsupported(Section::Invert | Section::Check | Section::Parse), _) => {
                Some(op.name())
            }
            (Key::Refusal(_), _) | (_, None | Some(Place::State | Place::Anywhere)) => None,
            (_, Some(Place::Parse(_))) => Some(Op::Parse.name()),
            (_, Some(Place::Commands(kinds))) => {
                // A fault that was traced to unrelated commands is in none of them.
                let is_in = |rule: &Rule| match rule {
                    Rule::IfEq | Rule::IfNeq => kinds.contains("if"),
                    Rule::For | Rule::Rof | Rule::Base | Rule::Step => {
                        kinds.contains("for") || kinds.contains("rof")
                    }
                    _ => kinds.contains(rule.name()) || Some(rule) == self.rules.first(),
                };
                self.rules
                    .first()
                    .filter(|_| kinds.len() > 1 || self.rules.iter().all(is_in))
                    .map(|rule| rule.name())
            }
            _ => Some(op.name()),
        }
    }

    /// Whether the example fails alone in a fresh process.
    pub fn repeats(&self) -> bool {
        !matches!(self.key, Key::History | Key::Random)
    }

    pub fn title(&self) -> String {
        let (op, fails) = (self.example.asked.request.op(), self.verb());
        match &self.key {
            Key::Unsupported(section) => {
                format!("`{}` is unsupported, which --strict does not allow", section.name())
            }
            Key::Refusal(tag) => format!("the interpreter {fails} on a `{}` request", tag.name()),
            Key::Surplus => "the interpreter prints more lines than it gets requests".into(),
            Key::Unreadable => trouble_in_words(Trouble::Unreadable, op).into(),
            Key::History => format!(
                "`{op}` {fails} after earlier requests, and not in a fresh process: state leaks between requests"
            ),
            Key::Random => format!(
                "the interpreter {fails} at random: the failure does not repeat in a fresh process each time, even after the same requests"
            ),
            Key::Untraced => {
                format!("`{op}` {fails} on a request that could not be traced to a rule in time")
            }
            Key::UpsideDown => trouble_in_words(Trouble::BottomFirst, op).into(),
            _ => format!("{} {fails} {}", self.subject(), self.circumstance())
                .trim_end_matches([' ', ','])
                .into(),
        }
    }

    pub fn hint(&self, manner: Manner) -> Option<String> {
        let section = self.example.asked.section();
        let is_refused = self.example.symptom() != Symptom::Wrong;
        let optional = |what: &str| match manner.each {
            None => {
                format!("`{what}` requests are optional, and may be answered `unsupported`.")
            }
            _ => format!(
                "`{what}` cases are optional. To decline one, print no result and exit with a status other than 0, or leave them all out with --skip-tag {what}."
            ),
        };
        match (&self.key, self.example.asked.tags.iter().last()) {
            (Key::Unsupported(_) | Key::Surplus | Key::Untraced, _) | (Key::Unreadable, None) => None,
            (Key::History, _) => Some("No request depends on another, so start each one afresh.".into()),
            (Key::Random, _) => Some("Look for memory that is not initialised, threads, the order of a hash table, or a busy machine.".into()),
            (_, Some(tag)) => Some(optional(tag.name())),
            _ if self.is_at(&Place::State) && is_refused && manner.reverse && !manner.is_each() => {
                Some("--reverse needs the protocol's operation `reverse`, which runs a term backwards.".into())
            }
            _ if self.is_at(&Place::State) => Some("Look at how states are read and written.".into()),
            _ => (is_refused && section != Section::Core && !manner.is_each()).then(|| optional(section.name())),
        }
    }

    /// The conditions that the probes showed to be needed, from `when` on.
    pub fn circumstance(&self) -> String {
        let Some(pattern) = self.pattern.as_ref().filter(|_| self.is_probed) else {
            return "on this request".into();
        };
        if let Some((measure, amount)) = &pattern.size {
            return size_in_words(*measure, abridged(amount, 45));
        }
        if let commands @ TOO_MANY_COMMANDS.. = self.example.asked.commands() {
            return format!(
                "on this term of {commands} commands, and on no smaller one that was tried"
            );
        }
        // These come with the name of the rule.
        let is_implied = |phrase: &&str| match self.rule().and_then(Rule::named) {
            Some(Rule::Step | Rule::For | Rule::Rof) => *phrase == "the stack is not empty",
            Some(Rule::Seq) => *phrase == "the term has a sequence",
            _ => false,
        };
        let phrases = pattern.needs.iter().map(|&need| CONDITIONS[need].0);
        let mut phrases: Vec<&str> = phrases.filter(|phrase| !is_implied(phrase)).collect();
        if let ["the counter is 0", "the run meets a counter above 0", ..] = phrases[..] {
            phrases.splice(..2, ["the counter rises from 0"]);
        }
        if let (Place::Commands(kinds), Some("base" | "step")) = (&pattern.place, self.rule()) {
            let only = if kinds.contains("for") {
                "the iteration is a `FOR`"
            } else {
                "the iteration is a `ROF`"
            };
            phrases.extend((kinds.len() == 1).then_some(only));
        }
        let when =
            if phrases.is_empty() { String::new() } else { format!("when {}", listed(&phrases)) };
        if pattern.place == Place::State {
            format!("even on a term that does nothing, {when}")
        } else {
            when
        }
    }

    fn subject(&self) -> String {
        let name = self.rule().unwrap_or(self.example.asked.request.op().name());
        let others: Vec<String> = match self.pattern.as_ref().map(|pattern| &pattern.place) {
            Some(Place::Commands(kinds)) if !matches!(name, "base" | "step") => {
                let others =
                    kinds.iter().filter(|&kind| kinds.len() > 1 && !name.starts_with(kind));
                others.map(|kind| format!("`{kind}`")).collect()
            }
            _ => Vec::new(),
        };
        if others.is_empty() {
            format!("`{name}`")
        } else {
            format!("`{name}`, like {},", listed(&others))
        }
    }

    fn verb(&self) -> &'static str {
        let is_local = self.pattern.is_some();
        match (self.example.symptom(), &self.example.reply) {
            (Symptom::Wrong, Err(_)) => "gives a malformed response",
            (_, Ok(Response::Valid(false) | Response::Rejected(_))) if is_local => {
                "rejects a program"
            }
            (Symptom::Wrong, _) if self.is_at(&Place::Parse(false)) => {
                "accepts a text that is no term"
            }
            (_, Ok(Response::Valid(true))) if is_local => "accepts a term that is no program",
            (Symptom::Wrong, _) => "is wrong",
            (Symptom::Error, _) => "gives an error",
            (Symptom::Unsupported, _) => {
                "is answered `unsupported`, which the core does not allow,"
            }
            (Symptom::Crash(_), _) => "crashes",
            (Symptom::Hang, _) => "hangs",
            (Symptom::Noise | Symptom::Surplus | Symptom::Unreadable, _) => "breaks the protocol",
        }
    }

    fn is_at(&self, place: &Place) -> bool {
        self.pattern.as_ref().is_some_and(|pattern| pattern.place == *place)
    }
}

pub(super) fn trouble_in_words(trouble: Trouble, op: Op) -> &'static str {
    match trouble {
        Trouble::NoAnswer => "the interpreter does not answer even the simplest request",
        Trouble::Unreadable if op == Op::Invert => "the output cannot be read as a term",
        Trouble::Unreadable => "the output cannot be read as a state",
        Trouble::Misread => "the output has the right state, and the flags do not read it",
        Trouble::BottomFirst => "stacks are listed bottom first, and should be top first",
        Trouble::Status => "the exit status is not 0 after a right state",
    }
}

fn size_in_words(measure: Measure, amount: String) -> String {
    match measure {
        Measure::Bodies => format!("on an iteration of {amount} bodies"),
        Measure::Listed => format!("on a `NORMAL` that lists {amount} registers"),
        Measure::Registers => format!("with {amount} registers"),
        Measure::Depth => format!("on blocks nested {amount} deep"),
        Measure::Commands => format!("on a term of {amount} commands"),
        Measure::Stack => format!("with a stack of {amount} values"),
        Measure::Nodes => format!("on a run of {amount} derivation nodes"),
        Measure::Counter => format!("when the counter is as large as {amount}"),
        Measure::Value => format!("on a value as large as {amount}"),
        Measure::Name => "with these register names, and not with plain ones".into(),
        Measure::Bytes => format!("on a source of {amount} bytes"),
    }
}

fn listed(items: &[impl AsRef<str>]) -> String {
    let items: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    match items.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => items.concat(),
    }
}
