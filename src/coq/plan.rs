//! From requests and responses to the claims that Coq gets.

use forno_conformance::{Case, Op, Request, Response};
use forno_coq_export::{Claim, Kind, Project};

use crate::output::say;

/// Past either size, Coq needs much longer to read a source than to prove the case.
const SOURCE_BYTES: usize = 1 << 20;
const SOURCE_DIGITS: usize = 20_000;

#[derive(Default)]
pub struct Plan {
    pub project: Project,
    pub withheld: Vec<Withheld>,
    /// The cases are there to test an evaluator, so they give no claims.
    pub has_evaluator: bool,
}

/// A claim that is not put to Coq, because neither answer would be a fair verdict.
pub struct Withheld {
    pub name: String,
    pub kind: Kind,
    pub why: String,
}

impl Plan {
    /// What the case expects, as it stands: Coq is the judge, and not the oracle.
    pub fn add_case(&mut self, case: &Case) {
        if let Request::Run { term, state, .. } = &case.request {
            let term = if case.reverse { term.inverse() } else { term.clone() };
            self.project.add_run(&case.name, term, state.clone());
        }
        if self.has_evaluator {
            return;
        }
        self.add_source(&case.name, &case.request);
        let request = self.forwards(&case.name, &case.request, case.reverse);
        self.add_right_answer(&case.name, &request, Some(&case.expect));
    }

    /// A backward run as the run of the inverse, with the claim that this is the inverse.
    pub fn forwards(&mut self, name: &str, request: &Request, reverse: bool) -> Request {
        let Request::Run { term, state, .. } = request else { return request.clone() };
        if !reverse {
            return request.clone();
        }
        let claim = Claim::invert(format!("{name} backwards"), term.clone(), term.inverse());
        self.project.add_cases([claim]);
        Request::of(Op::Run, term.inverse(), state.clone())
    }

    /// That the request's `source` is its `term`, if it has both.
    pub fn add_source(&mut self, name: &str, request: &Request) {
        let (source, Some(term)) = (request.source(), request.term()) else { return };
        if let Some(why) = why_unjudged(source) {
            self.withhold(name, Kind::Source, why);
        } else if source.len() > SOURCE_BYTES || longest_numeral(source) > SOURCE_DIGITS {
            say(format_args!(
                "left out the source of {name}: it is past {} MiB, or has a numeral of more than \
                 {SOURCE_DIGITS} digits",
                SOURCE_BYTES >> 20
            ));
        } else {
            self.project.add_cases([Claim::source(name, source, term.clone())]);
        }
    }

    pub fn add_right_answer(&mut self, name: &str, request: &Request, answer: Option<&Response>) {
        let kind = match request.op() {
            Op::Run => Kind::Run,
            Op::Invert => Kind::Invert,
            Op::Check => Kind::Check,
            _ => Kind::Parse,
        };
        match answer.and_then(|answer| is_right(name, request, answer)) {
            Some(claim) => self.add_if_fair(name, kind, request, claim),
            None => self.withhold(name, kind, format!("it is no result of `{}`", request.op())),
        }
    }

    /// False if the answer is no result, such as an `error`, and so there is nothing to refute.
    pub fn add_wrong_answer(&mut self, name: &str, request: &Request, answer: &Response) -> bool {
        let Some(claim) = is_right(name, request, answer) else { return false };
        let is_raw = |text: &str| forno_spec::parse(text).is_ok_and(|it| !it.term().is_program());
        if matches!(answer, Response::Rejected(_)) && is_raw(request.source()) {
            let why = "the text is a term but no program, so a parser may take it or reject it";
            self.withhold(name, Kind::Denial, why.into());
        } else {
            self.add_if_fair(name, Kind::Denial, request, claim.denied());
        }
        true
    }

    fn add_if_fair(&mut self, name: &str, kind: Kind, request: &Request, claim: Claim) {
        match (request.op() == Op::Parse).then(|| why_unjudged(request.source())).flatten() {
            Some(why) => self.withhold(name, kind, why),
            None => self.project.add_cases([claim]),
        }
    }

    pub fn withhold(&mut self, name: &str, kind: Kind, why: String) {
        self.withheld.push(Withheld { name: name.into(), kind, why });
    }
}

/// The claim that `answer` is the right one, if it is a result of the request's operation.
fn is_right(name: &str, request: &Request, answer: &Response) -> Option<Claim> {
    Some(match (request.clone(), answer.clone()) {
        (Request::Run { term, state, .. }, Response::State(end)) => {
            Claim::run(name, term, state, end)
        }
        (Request::Invert { term, .. }, Response::Term(inverse)) => {
            Claim::invert(name, term, inverse)
        }
        (Request::Check { term, .. }, Response::Valid(valid)) => Claim::check(name, term, valid),
        (Request::Parse { source }, Response::Term(term)) => {
            Claim::parse(name, &source, Some(term))
        }
        (Request::Parse { source }, Response::Rejected(_)) => Claim::parse(name, &source, None),
        _ => return None,
    })
}

/// Coq would call a text with a comment no term, although a parser is free to take it. So our
/// reader may hold a verdict back, but it never gives one.
fn why_unjudged(text: &str) -> Option<String> {
    match forno_spec::parse(text) {
        Ok(parsed) if !parsed.is_portable() => Some(
            "forno reads the text, but it is not in the portable syntax, so a parser may take it \
             or reject it"
                .into(),
        ),
        Err(error) if error.past_limit => Some(format!("in its source, at {error}")),
        _ => None,
    }
}

fn longest_numeral(text: &str) -> usize {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    let numerals = words.filter(|word| word.starts_with(|c: char| c.is_ascii_digit()));
    numerals.map(str::len).max().unwrap_or(0)
}
