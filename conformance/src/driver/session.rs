//! Streams requests to one interpreter at a time, and starts another when it is lost.

use std::collections::VecDeque;
use std::ops::ControlFlow;
use std::time::Duration;

use super::{Link, Parting, Reply, StartError, Target};
use crate::Message;

/// How many requests may be on their way.
const WINDOW: usize = 256;

pub(crate) struct Session<'a> {
    target: &'a Target<'a>,
    link: Option<Box<dyn Link>>,
    /// How many requests the present process has answered.
    answered: u64,
    /// How long to wait for each answer, from the one before.
    pub timeout: Duration,
    /// How many processes have been started.
    pub starts: u64,
}

impl<'a> Session<'a> {
    pub fn new(target: &'a Target<'a>, timeout: Duration) -> Session<'a> {
        Session { target, link: None, answered: 0, timeout, starts: 0 }
    }

    /// Sends each message, without waiting for answers, and hands on each reply with the number of
    /// requests that the same process had answered before.
    ///
    /// A process that is lost is lost to the oldest unanswered request; the later ones are sent again.
    pub fn stream<T>(
        &mut self,
        mut items: impl Iterator<Item = (Message, T)>,
        mut on_reply: impl FnMut(Message, T, Reply, u64) -> ControlFlow<()>,
    ) -> Result<(), StartError> {
        let mut waiting = VecDeque::new();
        let mut sent = 0;
        loop {
            if waiting.is_empty() {
                let Some(item) = items.next() else { return Ok(()) };
                waiting.push_back(item);
            }
            let link = match &mut self.link {
                Some(link) => link,
                lost => {
                    (self.answered, sent) = (0, 0);
                    self.starts += 1;
                    lost.insert(self.target.start()?)
                }
            };
            // The first request goes alone. An interpreter that does not flush could otherwise get
            // by on its buffer filling up.
            while sent == 0 || (self.answered > 0 && sent < WINDOW && link.has_room()) {
                if sent == waiting.len() {
                    let Some(item) = items.next() else { break };
                    waiting.push_back(item);
                }
                link.send(&waiting[sent].0);
                sent += 1;
            }
            let (message, item) = waiting.pop_front().expect("a request was sent");
            sent -= 1;
            let reply = link.receive(&message, self.timeout);
            if reply.as_ref().is_err_and(|fault| fault.kind.loses_process()) {
                self.link = None;
            }
            self.answered += 1;
            if on_reply(message, item, reply, self.answered - 1).is_break() {
                self.kill();
                return Ok(());
            }
        }
    }

    /// The reply to `message`, sent after the earlier ones.
    pub fn ask_after(
        &mut self,
        earlier: Vec<Message>,
        message: &Message,
    ) -> Result<Reply, StartError> {
        let mut last = None;
        let messages = earlier.into_iter().chain([message.clone()]);
        self.stream(messages.map(|message| (message, ())), |_, (), reply, _| {
            last = Some(reply);
            ControlFlow::Continue(())
        })?;
        Ok(last.expect("each request gets a reply"))
    }

    /// Makes the next request the first of a fresh process.
    pub fn kill(&mut self) {
        self.link = None;
    }

    /// Ends the interpreter's input, and sees how it takes that.
    pub fn part(&mut self) -> Parting {
        self.link.take().map_or(Parting::Clean, |mut link| link.part(self.timeout))
    }
}
