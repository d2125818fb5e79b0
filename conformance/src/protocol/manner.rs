//! The ways in which a request reaches an interpreter.

use forno_generate::simplify::unused_names;
use forno_oracle::Limits;
use forno_spec::{Nat, State, Term};

use super::{CORE_COMMANDS, CORE_SOURCE_BYTES, Request, Tags};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Manner {
    /// As a line of the protocol, to a process that serves many.
    Protocol,
    /// As a program and a start state, to a process of its own.
    Each,
    /// As a program alone, to a process of its own. A prefix of the program builds the start state.
    Prefixed,
}

/// Why a request cannot be put to an interpreter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Unsendable {
    NoRun,
    /// With its prefix it would be past the core's sizes.
    LargeState,
}

impl Manner {
    /// Whether each request has a process of its own.
    pub fn is_each(self) -> bool {
        self != Manner::Protocol
    }

    /// Whether commands are put before this request's own.
    pub fn prefixes(self, request: &Request) -> bool {
        self == Manner::Prefixed && request.state().is_some_and(|start| *start != State::default())
    }

    /// What the interpreter gets for a request. The right answer is the same.
    pub fn sent(self, request: &Request) -> Result<Request, Unsendable> {
        match request {
            Request::Run { source, term, state } if self.prefixes(request) => {
                let prefix = prefix(state).ok_or(Unsendable::LargeState)?;
                Ok(Request::Run {
                    source: format!("{prefix}; {source}").into(),
                    term: Term::seq([prefix, term.clone()]),
                    state: State::default(),
                })
            }
            _ if self.is_each() && request.state().is_none() => Err(Unsendable::NoRun),
            _ => Ok(request.clone()),
        }
    }

    /// Checks that the request can be sent, and that it then has no tag beyond these.
    pub fn admit(self, request: &Request, tags: Tags) -> Result<(), Unsendable> {
        let sent = self.sent(request)?;
        let keeps_tags = !self.prefixes(request)
            || sent.expectation(Limits::RUN).is_ok_and(|oracle| oracle.tags.is_subset_of(tags));
        keeps_tags.then_some(()).ok_or(Unsendable::LargeState)
    }
}

/// The commands that lead from the empty state to this one, if they fit the core's sizes.
///
/// No stack changes while the counter is above 0, so the pops that raise it come last.
pub(crate) fn prefix(state: &State) -> Option<Term> {
    let stacks = state.store.entries();
    let misses = state.counter.at_most(CORE_COMMANDS + 1);
    if misses + stacks.iter().map(|(_, stack)| stack.len()).sum::<usize>() > CORE_COMMANDS {
        return None;
    }
    let pushes = stacks.into_iter().flat_map(|(register, stack)| {
        let values = stack.to_vec().into_iter().rev();
        values.map(|value| Term::Push { value, register: register.clone() })
    });
    let miss = Term::Pop { value: Nat::ZERO, register: unused_names(&Term::Skip, state).next()? };
    let prefix = Term::seq(pushes.chain(std::iter::repeat_n(miss, misses)));
    (prefix.to_string().len() <= CORE_SOURCE_BYTES).then_some(prefix)
}
