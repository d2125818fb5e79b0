//! A round trip that failed, as a finding.

use forno_generate::simplify::focus;
use forno_spec::{State, Term};
use serde::{Deserialize, Serialize};

use super::{Finding, FindingKind};
use crate::laws::RoundTrip;
use crate::protocol::Response;

/// The round trip of a finding of `--laws`. A state is missing if the interpreter gave none.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Law {
    pub name: String,
    pub program: String,
    pub start: State,
    pub middle: Option<State>,
    pub end: Option<State>,
}

impl Finding {
    /// The title says only what this round trip shows. One that `repeats` fails in a fresh process too.
    pub(crate) fn of_round_trip(trip: &RoundTrip, repeats: bool) -> Finding {
        let term = focus(trip.there.term().unwrap_or(&Term::Skip));
        let name = match term {
            Term::Push { .. } => "pop-undoes-push",
            Term::Pop { .. } => "push-undoes-pop",
            _ => "inverse-undoes-program",
        };
        let law = Law {
            name: name.into(),
            program: trip.there.source().into(),
            start: trip.start.clone(),
            middle: trip.middle.clone(),
            end: trip.end().cloned(),
        };
        let expected = Response::State(trip.start.clone());
        let finding =
            Finding::new(String::new(), trip.last().clone(), expected, trip.reply.clone());
        let title = match (finding.kind, &trip.reply) {
            _ if !repeats => "a round trip fails, and passes in a fresh process: state leaks between requests, or the failure is random".into(),
            (_, Ok(Response::State(_))) => broken(term, trip.last().reverse),
            (_, Ok(Response::Unsupported(_))) => "a round trip is answered `unsupported`".into(),
            (FindingKind::Wrong, _) => "a round trip gets an error".into(),
            (FindingKind::Crash, _) => "a round trip crashes".into(),
            (FindingKind::Timeout, _) => "a round trip hangs".into(),
            _ => "a round trip gets no usable response".into(),
        };
        let history = trip.messages[..trip.messages.len() - 1].to_vec();
        Finding { title, law: Some(law), history, repeats, ..finding }
    }
}

fn broken(term: &Term, reverse: bool) -> String {
    let command = match term {
        Term::Seq(_) => "a sequence".into(),
        _ => format!("`{}`", term.kind().to_uppercase()),
    };
    let undoer = match term {
        _ if reverse => "running backwards",
        Term::Push { .. } => "`POP`",
        Term::Pop { .. } => "`PUSH`",
        _ => "the inverse",
    };
    format!("not reversible: {undoer} does not undo {command}")
}
