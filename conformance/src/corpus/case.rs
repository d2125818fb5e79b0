//! One case.

use std::borrow::Cow;

use forno_oracle::Limits;
use serde::{Deserialize, Serialize};

use crate::protocol::{Expectation, Op, Request, Response, Tag, Tags, Undecided};

/// A request with its right response.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Case {
    /// A stable name, like a path.
    pub name: String,
    /// The clause of the definition that it tests, or empty.
    pub clause: String,
    /// A sentence on the mistake that it catches, or empty.
    pub catches: String,
    /// Why it is optional.
    pub tags: Tags,
    /// The question.
    pub request: Request,
    /// The right response.
    pub expect: Response,
    /// Requests to send first, in a fresh process.
    pub history: Vec<Request>,
    /// Whether its runs go backwards. Such a case is sent only to a [reversed](crate::Target::reversed) target.
    pub reverse: bool,
}

/// A part of the suite that an interpreter conforms to or not. Each case is in one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Section {
    /// `run` without tags.
    Core,
    /// `invert`, on small terms and naturals.
    Invert,
    /// `check`, on small terms and naturals.
    Check,
    /// `parse`, on small terms and naturals.
    Parse,
    /// `run` with the tag `raw` alone.
    Raw,
    /// Any case with the tag `bignum` and not `large`.
    Bignum,
    /// Any case with the tag `large`.
    Large,
}

impl Section {
    pub(crate) const ALL: [Section; 7] = {
        use Section::*;
        [Core, Invert, Check, Parse, Raw, Bignum, Large]
    };

    pub(crate) fn of(op: Op, tags: Tags) -> Section {
        match op {
            _ if tags.contains(Tag::Large) => Section::Large,
            _ if tags.contains(Tag::Bignum) => Section::Bignum,
            Op::Run if tags.contains(Tag::Raw) => Section::Raw,
            Op::Run => Section::Core,
            Op::Invert => Section::Invert,
            Op::Check => Section::Check,
            Op::Parse => Section::Parse,
        }
    }

    /// The name in reports.
    pub fn name(self) -> &'static str {
        ["core", "invert", "check", "parse", "raw", "bignum", "large"][self as usize]
    }
}

impl Case {
    /// The case of a request, with the oracle's response and tags.
    pub fn new(name: impl Into<String>, request: Request) -> Result<Case, Undecided> {
        let expectation = request.expectation(Limits::RUN)?;
        Ok(Case::expecting(name.into(), request, expectation))
    }

    pub(crate) fn expecting(name: String, request: Request, expectation: Expectation) -> Case {
        Case {
            name,
            clause: String::new(),
            catches: String::new(),
            tags: expectation.tags,
            request,
            expect: expectation.response,
            history: Vec::new(),
            reverse: false,
        }
    }

    /// Its part of the suite.
    pub fn section(&self) -> Section {
        Section::of(self.request.op(), self.tags)
    }

    /// The case with the inverse of each backward run's term, so that its requests mean what they
    /// would mean alone. It stays marked as `reverse`.
    pub(crate) fn read_forwards(&self) -> Cow<'_, Case> {
        if !self.reverse {
            return Cow::Borrowed(self);
        }
        let history = self.history.iter().map(Request::inverted).collect();
        Cow::Owned(Case { request: self.request.inverted(), history, ..self.clone() })
    }

    /// Says why this case would give a wrong verdict on a right interpreter, if it would.
    pub fn audit(&self) -> Result<(), String> {
        let oracle = expectation(&self.request, self.reverse)?;
        if !oracle.response.agrees_with(&self.expect) {
            let (theirs, ours) = (self.expect.in_words(300), oracle.response.in_words(300));
            return Err(format!("it expects {theirs}, but the rules give {ours}"));
        }
        if !oracle.tags.is_subset_of(self.tags) {
            return Err(format!(
                "its tags are {:?}, but must include {:?}",
                self.tags, oracle.tags
            ));
        }
        match forno_spec::parse(self.request.source()) {
            Ok(parsed) if !parsed.is_portable() => {
                Err("its source is not in the portable syntax".into())
            }
            Ok(parsed) if self.request.op() == Op::Parse && !parsed.term().is_program() => {
                Err("its source is a raw term and no program, which a parser may take or reject"
                    .into())
            }
            _ => Ok(()),
        }
    }
}

/// The oracle's word on a request of a case, whose runs may go in `reverse`.
pub(super) fn expectation(request: &Request, reverse: bool) -> Result<Expectation, String> {
    let forwards = if reverse { &request.inverted() } else { request };
    let oracle = forwards.expectation(Limits::RUN).map_err(|limit| limit.to_string())?;
    Ok(if reverse { request.expecting(oracle.response, oracle.usage) } else { oracle })
}
