//! An interpreter in this process.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use super::{Fault, FaultKind, Link, Parting, Reply};
use crate::interpreter::respond;
use crate::{Interpreter, Message};

pub(super) struct EmbeddedLink(pub Box<dyn Interpreter>);

impl Link for EmbeddedLink {
    fn has_room(&self) -> bool {
        false
    }

    fn send(&mut self, _message: &Message) {}

    fn receive(&mut self, message: &Message, _timeout: Duration) -> Reply {
        let call = AssertUnwindSafe(|| respond(&mut *self.0, message));
        catch_unwind(call).map_err(|panic| {
            let text = panic
                .downcast_ref::<&str>()
                .copied()
                .or(panic.downcast_ref::<String>().map(String::as_str));
            Fault {
                kind: FaultKind::Crash,
                message: "It panicked.".into(),
                stderr: text.unwrap_or_default().into(),
            }
        })
    }

    fn part(&mut self, _timeout: Duration) -> Parting {
        Parting::Clean
    }
}
