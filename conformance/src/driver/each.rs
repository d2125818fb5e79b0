//! A process for each case, which can decline a case only by failing.

use super::{Link, Patience, StartError, Target};
use crate::protocol::{Message, Response};
use crate::verdict::{Fault, FaultKind, Reply};

/// The life of an interpreter that gets one request, with what it got. There is none if the request
/// cannot be put to it.
pub(super) struct OneCase(Option<(Box<dyn Link>, Message)>);

impl OneCase {
    pub fn start(target: &Target<'_>, message: &Message) -> Result<OneCase, StartError> {
        let Ok(sent) = target.manner().sent(message) else { return Ok(OneCase(None)) };
        Ok(OneCase(Some((target.launch(&sent)?, sent))))
    }
}

impl Link for OneCase {
    fn receive(&mut self, _message: &Message, patience: Patience<'_>) -> Option<Reply> {
        let Some((link, sent)) = &mut self.0 else {
            return Some(Ok(Response::Unsupported("--each cannot send this request".into())));
        };
        Some(match link.receive(sent, patience)? {
            Err(Fault { kind: FaultKind::Crash(_), message, stderr }) if !sent.tags.is_empty() => {
                Ok(Response::Unsupported(format!("{message} {stderr}").trim_end().into()))
            }
            reply => reply,
        })
    }
}
