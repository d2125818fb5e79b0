//! Spares an interpreter that declines `large` cases from failing on those that it cannot read.
//!
//! Stock JSON readers give up at some depth, serde_json at 128, before the interpreter has seen the
//! tag. If it declines a shallow `large` request, then it would have declined the deep one too.

use std::sync::OnceLock;
use std::time::Duration;

use forno_spec::{State, Term};

use crate::driver::{FaultKind, Reply, Session};
use crate::expectation::{CORE_COMMANDS, is_deeper_than_core};
use crate::{Message, Op, Request, Response, Tag, Target};

pub(super) const NOTE: &str = "The interpreter declines `large` cases and cannot read the deeply nested ones, so those count as unsupported.";

pub(super) struct DeepJson<'a> {
    target: &'a Target<'a>,
    timeout: Duration,
    declines_large: OnceLock<bool>,
}

impl<'a> DeepJson<'a> {
    pub fn new(target: &'a Target<'a>, timeout: Duration) -> DeepJson<'a> {
        DeepJson { target, timeout, declines_large: OnceLock::new() }
    }

    /// Whether this reply stands for `unsupported`.
    pub fn excuses(&self, message: &Message, reply: &Reply) -> bool {
        let gave_up = match reply {
            Ok(response) => matches!(response, Response::Error(_)),
            // An error about an unreadable line has no `id`.
            Err(fault) => matches!(fault.kind, FaultKind::Crash | FaultKind::WrongId),
        };
        gave_up
            && message.request.term().is_some_and(is_deeper_than_core)
            && *self.declines_large.get_or_init(|| self.ask())
    }

    pub fn has_excused(&self) -> bool {
        self.declines_large.get() == Some(&true)
    }

    fn ask(&self) -> bool {
        let long = Term::seq(std::iter::repeat_n(Term::Skip, CORE_COMMANDS + 1));
        let request = Request::of(Op::Run, long, State::default());
        let message = Message { id: 1, request, tags: [Tag::Large].into_iter().collect() };
        let reply = Session::new(self.target, self.timeout).ask_after(Vec::new(), &message);
        matches!(reply, Ok(Ok(Response::Unsupported(_))))
    }
}
