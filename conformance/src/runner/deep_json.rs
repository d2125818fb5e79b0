//! Spares an interpreter that declines `large` cases from failing on those that it cannot read.
//!
//! Stock JSON readers give up at some depth, serde_json at 128, before the interpreter has seen the
//! tag. If it declines a shallow `large` request, then it would have declined the deep one too.

use std::sync::OnceLock;

use forno_spec::{State, Term};

use crate::driver::{Patience, Session, Target};
use crate::protocol::{CORE_COMMANDS, Message, Op, Request, Response, Tag, is_deeper_than_core};
use crate::verdict::{FaultKind, Reply};

pub(super) const NOTE: &str = "The interpreter declines `large` cases and cannot read the deeply nested ones, so those count as unsupported.";

pub(super) struct DeepJson<'a> {
    target: &'a Target<'a>,
    patience: Patience<'a>,
    declines_large: OnceLock<Option<bool>>,
}

impl<'a> DeepJson<'a> {
    pub fn new(target: &'a Target<'a>, patience: Patience<'a>) -> DeepJson<'a> {
        DeepJson { target, patience, declines_large: OnceLock::new() }
    }

    /// Whether this reply stands for `unsupported`, unless the run stops before that is known.
    pub fn excuses(&self, message: &Message, reply: &Reply) -> Option<bool> {
        let gave_up = match reply {
            Ok(response) => matches!(response, Response::Error(_)),
            // An error about an unreadable line has no `id`.
            Err(fault) => matches!(fault.kind, FaultKind::Crash(_) | FaultKind::WrongId),
        };
        if gave_up && message.request.term().is_some_and(is_deeper_than_core) {
            *self.declines_large.get_or_init(|| self.ask())
        } else {
            Some(false)
        }
    }

    pub fn has_excused(&self) -> bool {
        self.declines_large.get() == Some(&Some(true))
    }

    fn ask(&self) -> Option<bool> {
        let long = Term::seq(std::iter::repeat_n(Term::Skip, CORE_COMMANDS + 1));
        let request = Request::of(Op::Run, long, State::default());
        let message = self.target.manner().message(1, &request, [Tag::Large].into_iter().collect());
        let Ok(exchange) = Session::new(self.target, self.patience).ask(&message) else {
            return Some(false);
        };
        Some(matches!(exchange?.reply, Ok(Response::Unsupported(_))))
    }
}
