//! An interpreter in this process.

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::{Link, Patience};
use crate::protocol::{Interpreter, Message, respond};
use crate::verdict::{Fault, FaultKind, Reply};

pub(super) struct EmbeddedLink(pub Box<dyn Interpreter>);

impl Link for EmbeddedLink {
    fn receive(&mut self, message: &Message, _patience: Patience<'_>) -> Option<Reply> {
        let call = AssertUnwindSafe(|| respond(&mut *self.0, message));
        Some(catch_unwind(call).map_err(|panic| {
            let text = panic
                .downcast_ref::<&str>()
                .copied()
                .or(panic.downcast_ref::<String>().map(String::as_str));
            Fault {
                kind: FaultKind::Crash(None),
                message: "It panicked.".into(),
                stderr: text.unwrap_or_default().into(),
            }
        }))
    }
}
