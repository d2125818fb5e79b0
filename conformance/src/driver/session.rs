//! Sends requests to one interpreter at a time, and starts another when it is lost.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use super::{Link, Parting, Patience, StartError, Target};
use crate::protocol::Message;
use crate::verdict::{FaultKind, Reply, loss};

/// How many requests may be on their way.
const WINDOW: usize = 256;

/// A request, what it stands for, and what came of it.
pub(crate) struct Exchange<T> {
    pub message: Message,
    pub item: T,
    pub reply: Reply,
    /// How many requests the same process had answered before.
    pub answered_before: u64,
    /// The wait for it, from the answer before.
    pub time: Duration,
}

/// Where the replies of a stream go.
pub(crate) trait Listener<T> {
    /// Whether the request is to be sent after all.
    fn wants(&mut self, item: &T) -> bool;
    fn take(&mut self, exchange: Exchange<T>);
    /// Whether the requests that are still on their way can be dropped.
    fn has_enough(&self) -> bool;
}

pub(crate) struct Session<'a> {
    target: &'a Target<'a>,
    link: Option<Box<dyn Link>>,
    /// How many requests the present process has answered.
    answered: u64,
    window: usize,
    pub patience: Patience<'a>,
}

impl<'a> Session<'a> {
    pub fn new(target: &'a Target<'a>, patience: Patience<'a>) -> Session<'a> {
        Session { target, link: None, answered: 0, window: WINDOW, patience }
    }

    /// Sends each message without waiting for answers, and hands on the replies in order.
    pub fn stream<T>(
        &mut self,
        mut items: impl Iterator<Item = (Message, T)>,
        listener: &mut impl Listener<T>,
    ) -> Result<(), StartError> {
        let (mut in_flight, mut unsent) = (VecDeque::new(), VecDeque::new());
        loop {
            while in_flight.is_empty() || self.has_room(in_flight.len()) {
                let Some((message, item)) = unsent.pop_front().or_else(|| items.next()) else {
                    break;
                };
                if listener.wants(&item) {
                    self.send(&message)?;
                    in_flight.push_back((message, item));
                } else if listener.has_enough() {
                    break;
                }
            }
            let Some((message, item)) = in_flight.pop_front() else { return Ok(()) };
            let Some(exchange) = self.receive(message, item) else { return Ok(()) };
            let may_be_innocent = match loss(&exchange.reply) {
                Some(FaultKind::Crash(_)) => true,
                Some(FaultKind::Timeout) => !listener.has_enough(),
                _ => false,
            };
            let is_lost = self.link.is_none();
            if may_be_innocent && !in_flight.is_empty() {
                let retried = self.retry_singly(exchange, &mut in_flight, listener)?;
                retried.into_iter().for_each(|exchange| listener.take(exchange));
            } else {
                listener.take(exchange);
            }
            if is_lost {
                unsent = in_flight.drain(..).chain(unsent).collect();
            }
            if listener.has_enough() {
                self.kill();
                return Ok(());
            }
        }
    }

    /// A process may go down with answers in its buffer, so any request in flight may be to blame.
    /// They go again one by one, as all requests do from now on. If none brings the process down,
    /// the oldest keeps the blame, so that no crash is forgotten.
    fn retry_singly<T>(
        &mut self,
        oldest: Exchange<T>,
        suspects: &mut VecDeque<(Message, T)>,
        listener: &impl Listener<T>,
    ) -> Result<Vec<Exchange<T>>, StartError> {
        self.window = 1;
        let Exchange { message, item, reply, answered_before, time } = oldest;
        suspects.push_front((message, item));
        let (mut retried, started) = (Vec::new(), Instant::now());
        while let Some((message, item)) = suspects.pop_front() {
            self.send(&message)?;
            let Some(exchange) = self.receive(message, item) else { return Ok(Vec::new()) };
            retried.push(exchange);
            if self.link.is_none() {
                return Ok(retried);
            }
            // The buffer cannot have held more work than fits in one time-out.
            if listener.has_enough() && started.elapsed() > self.patience.timeout {
                break;
            }
        }
        let oldest = &mut retried[0];
        (oldest.reply, oldest.answered_before, oldest.time) = (reply, answered_before, time);
        Ok(retried)
    }

    /// The reply to one request, unless the wait was given up.
    pub fn ask(&mut self, message: &Message) -> Result<Option<Exchange<()>>, StartError> {
        self.send(message)?;
        Ok(self.receive(message.clone(), ()))
    }

    /// The first request goes alone. An interpreter that does not flush could otherwise get by on
    /// its buffer filling up.
    fn has_room(&self, in_flight: usize) -> bool {
        let is_ready = self.link.as_ref().is_some_and(|link| link.has_room());
        is_ready && self.answered > 0 && in_flight < self.window
    }

    fn send(&mut self, message: &Message) -> Result<(), StartError> {
        let link = match &mut self.link {
            Some(link) => link,
            lost => {
                self.answered = 0;
                lost.insert(self.target.start(message)?)
            }
        };
        link.send(message);
        Ok(())
    }

    fn receive<T>(&mut self, message: Message, item: T) -> Option<Exchange<T>> {
        let started = Instant::now();
        let reply = self.link.as_mut()?.receive(&message, self.patience);
        if self.target.manner().is_each()
            || reply.as_ref().is_none_or(|reply| loss(reply).is_some())
        {
            self.kill();
        }
        let (answered_before, time) = (self.answered, started.elapsed());
        self.answered += 1;
        Some(Exchange { message, item, reply: reply?, answered_before, time })
    }

    /// Makes the next request the first of a fresh process.
    pub fn kill(&mut self) {
        self.link = None;
    }

    /// Ends the interpreter's input, and sees how it takes that.
    pub fn part(&mut self) -> Parting {
        self.link.take().map_or(Parting::Clean, |mut link| link.part(self.patience))
    }
}
