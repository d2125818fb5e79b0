//! Keeps a fault in the commands that build a start state from being blamed on what follows them.
//!
//! A failure of `prefix; T` says something of `T` only if the prefix passes alone, and the `;` works.

use forno_generate::simplify::unused_names;
use forno_spec::{Nat, NonEmpty, Register, State, Term};

use super::example::Question;
use super::inquiry::Inquiry;
use crate::protocol::{Op, Request, prefix};

/// No command here needs what an earlier one did, so each can be tried alone.
const LOOSE_SEQUENCES: [&str; 2] =
    ["IF x = 1 {PUSH[1] y}; PUSH[1] x", "PUSH[1] x; PUSH[1] y; PUSH[1] z"];

/// Whether the interpreter fails the question for a reason that lies before the question's own term.
pub(super) fn is_spoilt(inquiry: &mut Inquiry<'_>, asked: &Question) -> bool {
    let run = asked.run().filter(|_| inquiry.manner().prefixes(&asked.request));
    let Some((term, start)) = run else { return false };
    let Some(prefix) = prefix(start) else { return false };
    if !inquiry.reply(asked).is_some_and(|reply| asked.is_failed_by(&reply)) {
        return false;
    }
    let mut passes = |term: Term| {
        let asked = inquiry.pose(Request::of(Op::Run, term, State::default()))?;
        inquiry.reply(&asked).map(|reply| !asked.is_failed_by(&reply))
    };
    if passes(prefix.clone()) == Some(false) {
        return true;
    }
    let is_seq_broken = LOOSE_SEQUENCES.iter().flat_map(|text| text.parse::<Term>()).any(|whole| {
        passes(whole.clone()) == Some(false)
            && whole.as_sequence().iter().all(|command| passes(command.clone()) == Some(true))
    });
    let mut unused = unused_names(term, start);
    let (Some(leader), Some(register)) = (unused.next(), unused.next()) else { return false };
    // No `NORMAL` can go into a loop, so another command takes its place.
    let has_normal = term.commands().any(|command| matches!(command, Term::Normal { .. }));
    let next = if has_normal { Term::Pop { value: Nat::ZERO, register } } else { term.clone() };
    is_seq_broken
        || passes(Term::seq([prefix.clone(), next.clone()])) == Some(false)
            && joined_by_loop(&prefix, next, leader).and_then(passes) == Some(true)
}

/// The same commands in the same order, but two turns of a loop stand in for the last `;`.
fn joined_by_loop(prefix: &Term, next: Term, leader: Register) -> Option<Term> {
    let (last, earlier) = prefix.as_sequence().split_last()?;
    let turns = [0, 1].map(|value| Term::Push { value: value.into(), register: leader.clone() });
    let each_once =
        Term::Rof { register: leader.clone(), bodies: NonEmpty::new([last.clone(), next])? };
    let scope = Term::Normal { registers: NonEmpty::one(leader), body: each_once.into() };
    Some(Term::seq(turns.into_iter().chain(earlier.iter().cloned()).chain([scope])))
}
