//! One round trip.

use forno_spec::{State, Term};

use super::bounds::worst_case;
use crate::corpus::Section;
use crate::protocol::{Manner, Message, Op, Request, Response, prefix};
use crate::verdict::{Outcome, Reply, judge};

/// Puts a message to the interpreter. There is no reply once the wait is given up.
pub(crate) type Ask<'a> = &'a mut dyn FnMut(&Message) -> Option<Reply>;

/// What the interpreter made of a round trip, as far as it gave states.
#[derive(Clone)]
pub(crate) struct RoundTrip {
    /// The program, and the state that it was meant to start from.
    pub there: Request,
    /// All that was sent.
    pub messages: Vec<Message>,
    pub start: State,
    pub middle: Option<State>,
    /// To the last message.
    pub reply: Reply,
}

/// For a command that takes no state: the prefix, that with the program, and that with the inverse too.
/// In a variant the prefix may build another state than it does in ForNo, so the start is asked for.
pub(super) fn whole_trip(there: &Request) -> Option<[Request; 3]> {
    let (term, start) = there.term().zip(there.state())?;
    let prefix = if *start == State::default() { Term::Skip } else { prefix(start)? };
    let parts = [prefix, term.clone(), term.inverse()];
    let from_empty =
        |count| Request::of(Op::Run, Term::seq(parts[..count].to_vec()), State::default());
    Some([1, 2, 3].map(from_empty))
}

impl RoundTrip {
    /// Makes the round trip, unless the wait is given up.
    pub fn make(there: &Request, manner: Manner, ask: Ask<'_>) -> Option<RoundTrip> {
        let mut trip = RoundTrip {
            there: there.clone(),
            messages: Vec::new(),
            start: there.state()?.clone(),
            middle: None,
            reply: Ok(Response::State(State::default())),
        };
        if manner.uses_prefix {
            let [to_start, to_middle, to_end] = whole_trip(there)?;
            let Some(start) = trip.send(to_start, false, ask)? else { return Some(trip) };
            (trip.start, trip.middle) = (start, trip.send(to_middle, false, ask)?);
            if trip.middle.is_some() {
                trip.send(to_end, false, ask)?;
            }
            return Some(trip);
        }
        trip.middle = trip.send(there.clone(), false, ask)?;
        if let Some(middle) = trip.middle.clone() {
            let again =
                Request::spelt(Op::Run, there.source().into(), there.term()?.clone(), middle);
            trip.send(again.inverted(), manner.reverse, ask)?;
        }
        Some(trip)
    }

    /// The state in which the request ends, if the interpreter gives one.
    fn send(&mut self, request: Request, reverse: bool, ask: Ask<'_>) -> Option<Option<State>> {
        let (id, (tags, _)) = (self.messages.len() as u32 + 1, worst_case(&request));
        let message = Manner { reverse, ..Manner::default() }.message(id, &request, tags);
        self.reply = ask(&message)?;
        self.messages.push(message);
        Some(self.end().cloned())
    }

    /// The state in the last reply. The interpreter is asked on for as long as it gives states.
    pub fn end(&self) -> Option<&State> {
        self.reply.as_ref().ok()?.state()
    }

    /// Whether it is of one push or pop, so that no smaller law is involved.
    pub fn is_single(&self) -> bool {
        matches!(self.there.term(), Some(Term::Push { .. } | Term::Pop { .. }))
    }

    pub fn last(&self) -> &Message {
        self.messages.last().expect("a round trip has sent something")
    }

    pub fn section(&self) -> Section {
        Section::of(Op::Run, self.last().tags)
    }

    pub fn outcome(&self, strict: bool) -> Outcome {
        judge(self.section(), &Response::State(self.start.clone()), &self.reply, strict)
    }
}
