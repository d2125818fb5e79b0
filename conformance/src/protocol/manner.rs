//! The ways in which a request reaches an interpreter.

use forno_generate::simplify::unused_names;
use forno_oracle::Limits;
use forno_spec::{Nat, State, Term};

use super::{CORE_COMMANDS, CORE_SOURCE_BYTES, Message, Op, Request, Tag, Tags};

/// The default is a line of the protocol, to a process that serves many and runs forwards.
///
/// The runner and the diagnosis think of every run as going forwards. Only a [`Message`] has a direction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Manner {
    /// The one operation of a command that is started for each request.
    pub each: Option<Op>,
    /// Whether that command takes no start state, so that a prefix of the program has to build it.
    pub uses_prefix: bool,
    /// Whether the interpreter gets the inverse of each run's term, and runs that backwards.
    pub reverse: bool,
}

/// Why a case cannot be put to an interpreter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Unsendable {
    /// The command does not do this operation.
    OtherOp,
    /// It runs backwards, and the interpreter is tested forwards.
    Backward,
    /// With its prefix it would be past the core's sizes.
    LargeState,
    /// The text of its inverse would be.
    LargeInverse,
}

impl Manner {
    /// Whether each request has a process of its own.
    pub fn is_each(self) -> bool {
        self.each.is_some()
    }

    /// Whether this request goes to the interpreter as a backward run.
    pub fn reverses(self, request: &Request) -> bool {
        self.reverse && request.op() == Op::Run
    }

    /// The message that has the same right answer as the request.
    pub fn message(self, id: u32, request: &Request, tags: Tags) -> Message {
        let reverse = self.reverses(request);
        let request = if reverse { request.inverted() } else { request.clone() };
        Message { id, request, tags, reverse }
    }

    /// Whether commands are put before this request's own.
    pub fn prefixes(self, request: &Request) -> bool {
        self.uses_prefix && request.state().is_some_and(|start| *start != State::default())
    }

    /// The request with its prefix, if it needs one. The right answer is the same.
    pub fn with_prefix(self, request: &Request) -> Result<Request, Unsendable> {
        match request {
            _ if self.each.is_some_and(|op| op != request.op()) => Err(Unsendable::OtherOp),
            Request::Run { source, term, state } if self.prefixes(request) => {
                let prefix = prefix(state).ok_or(Unsendable::LargeState)?;
                Ok(Request::Run {
                    source: format!("{prefix}; {source}").into(),
                    term: Term::seq([prefix, term.clone()]),
                    state: State::default(),
                })
            }
            _ => Ok(request.clone()),
        }
    }

    /// What the interpreter gets for a message. In a backward run the prefix comes last, inverted.
    pub fn sent(self, message: &Message) -> Result<Message, Unsendable> {
        let whole = self.with_prefix(&message.forwards())?;
        Ok(Manner { reverse: message.reverse, ..self }.message(message.id, &whole, message.tags))
    }

    /// Checks that the request can be sent, and that it then has no tag beyond these.
    pub fn admit(self, request: &Request, tags: Tags) -> Result<(), Unsendable> {
        let whole = self.with_prefix(request)?;
        let keeps_tags =
            || whole.expectation(Limits::RUN).is_ok_and(|oracle| oracle.tags.is_subset_of(tags));
        // Each command of an inverse is at most a byte longer.
        let may_grow_large = self.reverses(request)
            && !tags.contains(Tag::Large)
            && whole.source().len() + CORE_COMMANDS > CORE_SOURCE_BYTES;
        if self.prefixes(request) && !keeps_tags() {
            Err(Unsendable::LargeState)
        } else if may_grow_large && whole.inverted().has_long_text() {
            Err(Unsendable::LargeInverse)
        } else {
            Ok(())
        }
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
