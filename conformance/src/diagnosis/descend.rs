//! Walks down the derivation to a node whose premises the interpreter gets right.

use forno_generate::simplify::{dead_code, plainly_named, premises, rule_to_blame, standalone};
use forno_oracle::{Limits, Rule};
use forno_spec::{State, Term};

use super::example::{Example, Question, Symptom};
use super::inquiry::Inquiry;
use super::shrink::has_verdict_of;
use crate::protocol::{Op, Request, Response, prefix};

pub(super) fn descend(inquiry: &mut Inquiry<'_>, mut example: Example) -> Example {
    while let Some(premise) = failing_premise(inquiry, &example) {
        example = premise;
    }
    misreading(inquiry, &example).unwrap_or(example)
}

/// The rule to blame, if this is a run whose premises all pass.
pub(super) fn blame(asked: &Question) -> Option<Rule> {
    let (term, state) = asked.run()?;
    Some(rule_to_blame(term, state))
}

fn failing_premise(inquiry: &mut Inquiry<'_>, example: &Example) -> Option<Example> {
    let request = &example.asked.request;
    let (term, state) = (example.asked.term()?, request.state().cloned().unwrap_or_default());
    let is_alike = |other: &Example| other.shows(&example.symptom()) || other.fails_like(example);
    let is_new = |other: &Question| other.request != *request && has_verdict_of(other, example);
    let manner = inquiry.manner();
    let mut first = |runs: &[(Term, State)], counts: &dyn Fn(&Example) -> bool| {
        let requests =
            runs.iter().cloned().map(|(term, start)| Request::of(request.op(), term, start));
        inquiry.first_failing(requests, is_new, counts)
    };
    let usually_spelt = [standalone(term), term.clone()].map(|term| (term, state.clone()));
    let plain = first(&[plainly_named(term, &state)], &is_alike);
    let plain = plain.or_else(|| first(&usually_spelt, &is_alike));
    if plain.is_some() || request.op() != Op::Run || term.to_string() != request.source() {
        return plain;
    }
    let mut premises = premises(term, &state, example.symptom() != Symptom::Wrong);
    if manner.uses_prefix {
        // A premise cannot be cleared while its start state is built wrong.
        let prefixes: Vec<Term> = premises.iter().filter_map(|(_, start)| prefix(start)).collect();
        premises.extend(prefixes.into_iter().map(|prefix| (prefix, State::default())));
    }
    let premise = first(&premises, &is_alike);
    // A state that does not even survive a term that does nothing is no fault of a rule.
    let states = [Some(&state), example.asked.expected.state()].into_iter().flatten();
    let mut states = states.filter(|_| *term != Term::Skip && !example.is_beyond_states);
    let in_states = |state: &State| {
        let skip = first(&[(Term::Skip, state.clone())], &is_alike)?;
        first(&[(dead_code(term, state), state.clone())], &is_alike).and(Some(skip))
    };
    let premise = premise.or_else(|| states.find_map(in_states));
    // Anything may follow from a wrong premise, and a premise with no answer may be the wrong one.
    let is_wrong = |one: &Example| one.symptom() == Symptom::Wrong;
    premise.or_else(|| first(&premises, &|other| is_wrong(other) || is_wrong(example)))
}

/// The interpreter's own `parse` of the source, if that is wrong and accounts for the failure.
fn misreading(inquiry: &mut Inquiry<'_>, example: &Example) -> Option<Example> {
    let request = &example.asked.request;
    request.term()?;
    let given = inquiry.manner().message(0, request, example.asked.tags);
    let parse = inquiry.pose(Request::Parse { source: given.request.source().into() })?;
    let misread = inquiry.failing(parse)?;
    let accounts_for_it = match (&misread.reply, &example.reply) {
        (Ok(Response::Term(read)), Ok(answer)) => {
            let state = request.state().cloned().unwrap_or_default();
            let read = if given.reverse { read.inverse() } else { read.clone() };
            let follows = Request::of(request.op(), read, state).expectation(Limits::RUN);
            follows.is_ok_and(|oracle| oracle.response == *answer)
        }
        (Ok(Response::Rejected(_)), _) => {
            example.symptom() != Symptom::Wrong || request.op() == Op::Check
        }
        (Ok(error @ Response::Error(_)), answer) => answer.as_ref().ok() == Some(error),
        _ => misread.symptom() != Symptom::Wrong && misread.fails_like(example),
    };
    accounts_for_it.then_some(misread)
}
