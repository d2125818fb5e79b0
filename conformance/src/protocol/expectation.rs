//! What the oracle says of a request: the right response, and the tags that it carries.

use forno_oracle::{LimitExceeded, Limits, Usage};
use forno_spec::{Nat, State, SyntaxError, Term, recurse};

use super::{Op, Request, Response, Tag, Tags};

const CORE_NATURAL_BITS: u64 = 31;
const CORE_STACK: usize = 2_000;
pub(crate) const CORE_COMMANDS: usize = 2_000;
const CORE_NODES: u64 = 100_000;
const CORE_JSON_DEPTH: usize = 100;
pub(crate) const CORE_SOURCE_BYTES: usize = 100_000;
const CORE_NAME: usize = 2_000;

/// The oracle's word on a request.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Expectation {
    /// The right response.
    pub response: Response,
    /// The tags that the protocol's definitions give the request.
    pub tags: Tags,
    /// What a `run` used.
    pub usage: Usage,
}

/// Why the oracle has no word on a request.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Undecided {
    /// The run is too long.
    #[error(transparent)]
    Run(#[from] LimitExceeded),
    /// The text is past a limit of the reader.
    #[error(transparent)]
    Text(SyntaxError),
}

impl Request {
    /// Asks the oracle.
    pub fn expectation(&self, limits: Limits) -> Result<Expectation, Undecided> {
        let mut usage = Usage::default();
        let response = match self {
            Request::Run { term, state, .. } => {
                let evaluation = forno_oracle::evaluate(term, state, limits)?;
                usage = evaluation.usage;
                Response::State(evaluation.end)
            }
            Request::Invert { term, .. } => Response::Term(term.inverse()),
            Request::Check { term, .. } => Response::Valid(term.is_program()),
            Request::Parse { source } => match source.parse::<Term>() {
                Ok(term) => Response::Term(term),
                Err(error) if error.past_limit => return Err(Undecided::Text(error)),
                Err(error) => Response::Rejected(error.message),
            },
        };
        Ok(self.expecting(response, usage))
    }

    /// The expectation, once the oracle has given this response.
    pub(crate) fn expecting(&self, response: Response, usage: Usage) -> Expectation {
        let sizes = Sizes::of(self, &response, &usage);
        let raw = matches!(self.op(), Op::Run | Op::Invert)
            && self.term().is_some_and(|term| !term.is_program());
        let bignum =
            sizes.highest_value.bits().max(usage.highest_counter.bits()) > CORE_NATURAL_BITS;
        let large = sizes.longest_stack > CORE_STACK
            || sizes.commands > CORE_COMMANDS
            || usage.nodes > CORE_NODES
            || sizes.json_depth > CORE_JSON_DEPTH
            || self.has_long_text();
        let tags = [(raw, Tag::Raw), (bignum, Tag::Bignum), (large, Tag::Large)];
        let tags = tags.into_iter().filter_map(|(applies, tag)| applies.then_some(tag)).collect();
        Expectation { response, tags, usage }
    }

    /// Whether the source, or a name in it or in the state, is longer than the core allows.
    pub(crate) fn has_long_text(&self) -> bool {
        let is_long_name = |word: &str| {
            word.len() > CORE_NAME && !word.starts_with(|first: char| first.is_ascii_digit())
        };
        let source = self.source();
        // Only a source with a long stretch between spaces needs the slower search for words.
        let has_long_stretch =
            source.as_bytes().chunks_exact(CORE_NAME / 2).any(|part| !part.contains(&b' '));
        let mut words = source.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        let stored = self.state().map(|state| state.store.entries()).unwrap_or_default();
        source.len() > CORE_SOURCE_BYTES
            || (has_long_stretch && words.any(is_long_name))
            || stored.iter().any(|(register, _)| is_long_name(register.as_str()))
    }

    /// The term that the request is about: for `parse`, the one that it should give.
    pub(crate) fn subject<'a>(&'a self, expected: &'a Response) -> Option<&'a Term> {
        match expected {
            Response::Term(term) if self.op() == Op::Parse => Some(term),
            _ => self.term(),
        }
    }
}

/// How large a request is, in each way that the core bounds.
pub(crate) struct Sizes {
    pub highest_value: Nat,
    pub longest_stack: usize,
    pub commands: usize,
    /// Of the term, in the object that holds it.
    pub json_depth: usize,
}

impl Sizes {
    pub fn of(request: &Request, expected: &Response, usage: &Usage) -> Sizes {
        let term = request.subject(expected).unwrap_or(&Term::Skip);
        let stacks = request.state().map(|State { store, .. }| store.entries()).unwrap_or_default();
        let values = term
            .commands()
            .filter_map(Term::own_value)
            .chain(stacks.iter().flat_map(|(_, stack)| stack.iter()));
        Sizes {
            highest_value: values.max().cloned().unwrap_or_default(),
            longest_stack: stacks
                .iter()
                .map(|(_, stack)| stack.len())
                .fold(usage.longest_pushed, usize::max),
            commands: term.commands().count(),
            json_depth: 1 + json_depth(term),
        }
    }
}

pub(crate) fn is_deeper_than_core(term: &Term) -> bool {
    1 + json_depth(term) > CORE_JSON_DEPTH
}

fn json_depth(term: &Term) -> usize {
    let inside = || recurse(|| term.children().iter().map(json_depth).max().unwrap_or(0));
    match term {
        Term::Skip | Term::Push { .. } | Term::Pop { .. } => 1,
        Term::If { .. } | Term::Normal { .. } => 1 + inside(),
        Term::Seq(_) | Term::For { .. } | Term::Rof { .. } => 2 + inside(),
    }
}
