//! Walks down the derivation to a node whose premises the interpreter gets right.

use std::iter::successors;

use forno_generate::simplify::{dead_code, focus, halves, is_iteration, plainly_named, standalone};
use forno_oracle::{Limits, Node, Rule, Subject, derive};
use forno_spec::{State, Term};

use super::example::{Example, Question, Symptom};
use super::inquiry::Inquiry;
use super::shrink::has_verdict_of;
use crate::protocol::{Op, Request, Response};

/// Of a loop that fails although both its halves pass, this many turns are tried, the last among them.
const MOST_TURNS: usize = 32;

pub(super) fn descend(inquiry: &mut Inquiry<'_>, mut example: Example) -> Example {
    while let Some(premise) = failing_premise(inquiry, &example) {
        example = premise;
    }
    misreading(inquiry, &example).unwrap_or(example)
}

/// The rule to blame for a run whose premises all pass, by the protocol's conventions.
pub(super) fn blame(asked: &Question) -> Option<Rule> {
    let (term, state) = asked.run()?;
    let command = focus(term);
    let stack = || state.store.get(&command.own_registers()[0]);
    Some(match command {
        Term::Skip => Rule::Skip,
        Term::Push { .. } => Rule::Push,
        Term::Pop { .. } => Rule::Pop,
        Term::Seq(_) => Rule::Seq,
        Term::Normal { .. } => Rule::N,
        Term::If { value, .. } if stack().top() == Some(value) => Rule::IfEq,
        Term::If { .. } => Rule::IfNeq,
        _ if stack().is_empty() => Rule::Base,
        _ if stack().len() == 1 => Rule::Step,
        Term::For { .. } => Rule::For,
        Term::Rof { .. } => Rule::Rof,
    })
}

fn failing_premise(inquiry: &mut Inquiry<'_>, example: &Example) -> Option<Example> {
    let request = &example.asked.request;
    let (term, state) = (example.asked.term()?, request.state().cloned().unwrap_or_default());
    let is_alike = |other: &Example| other.shows(&example.symptom()) || other.fails_like(example);
    let mut first = |op, judgements: Vec<(Term, State)>, counts: &dyn Fn(&Example) -> bool| {
        let requests = judgements.into_iter().map(|(term, state)| Request::of(op, term, state));
        inquiry.first_failing(
            requests,
            |other| other.request != *request && has_verdict_of(other, example),
            counts,
        )
    };
    let plain = [
        plainly_named(term, &state),
        (standalone(term), state.clone()),
        (term.clone(), state.clone()),
    ];
    if let Some(plain) = first(request.op(), plain.into(), &is_alike) {
        return Some(plain);
    }
    if request.op() != Op::Run || term.to_string() != request.source() {
        return None;
    }
    let premises = premises(term, &state, example.symptom() != Symptom::Wrong);
    first(Op::Run, premises.clone(), &is_alike)
        .or_else(|| {
            // A state that does not even survive a term that does nothing is no fault of a rule.
            let end = if let Response::State(end) = &example.asked.expected { end } else { &state };
            [&state, end]
                .into_iter()
                .filter(|_| *term != Term::Skip && !example.is_beyond_states)
                .find_map(|state| {
                    let skip = first(Op::Run, vec![(Term::Skip, state.clone())], &is_alike)?;
                    first(Op::Run, vec![(dead_code(term, state), state.clone())], &is_alike)?;
                    Some(skip)
                })
        })
        // After a wrong premise the run was no longer the oracle's, and anything may follow.
        .or_else(|| first(Op::Run, premises, &|other| other.symptom() == Symptom::Wrong))
}

/// The judgements that must hold before this one's own rule can be blamed. Code that never runs
/// cannot give a wrong answer, but it can be refused or crash a compiler.
fn premises(term: &Term, state: &State, with_dead_code: bool) -> Vec<(Term, State)> {
    let inner = match term {
        Term::Normal { body, .. } if body.commands().any(is_iteration) => body,
        _ => term,
    };
    let mut parts: Vec<_> = halves(inner, state).take(1).flatten().collect();
    if let Ok(tree) = derive(inner, state, Limits::TREE) {
        let premise = |node: &Node, index| node.premises().nth(index).map(|at| &tree.nodes()[at]);
        let chain = successors(premise(tree.root(), 0), |link| premise(link, 1));
        let bodies: Vec<&Node> = match tree.root().rule {
            Rule::For | Rule::Rof => chain.filter_map(|step| premise(step, 0)).collect(),
            Rule::Seq => Vec::new(),
            _ => chain.take(1).collect(),
        };
        let stride = bodies.len().div_ceil(MOST_TURNS).max(1);
        let bodies = bodies.into_iter().rev().step_by(stride).rev();
        // A deep nest falls away by halves.
        let middle = tree.nodes().get(tree.nodes().len() / 2).filter(|_| tree.nodes().len() > 64);
        parts.extend(middle.into_iter().chain(bodies).filter_map(|node| match &node.subject {
            Subject::Term(part) => Some((part.clone(), node.start.clone())),
            Subject::Iteration { .. } => None,
        }));
    }
    let bodies = inner.children().iter().take(MOST_TURNS).filter(|_| with_dead_code);
    parts.extend(bodies.map(|body| (body.clone(), state.clone())));

    let mut premises: Vec<_> =
        parts.iter().map(|(part, start)| (standalone(part), start.clone())).collect();
    premises.push((standalone(inner), state.clone()));
    if inner != term {
        parts.push((Term::Skip, state.clone()));
        premises.extend(
            parts.into_iter().map(|(part, start)| (term.map_children(|_| part.clone()), start)),
        );
    }
    for (premise, start) in premises.iter_mut().filter(|(premise, _)| premise != term) {
        let stacks =
            premise.registers().into_iter().map(|x| (x.clone(), start.store.get(x).clone()));
        start.store = stacks.collect();
    }
    premises
}

/// The interpreter's own `parse` of the source, if that is wrong and accounts for the failure.
fn misreading(inquiry: &mut Inquiry<'_>, example: &Example) -> Option<Example> {
    let request = &example.asked.request;
    request.term()?;
    let parse = inquiry.pose(Request::Parse { source: request.source().into() })?;
    let misread = inquiry.failing(parse)?;
    let accounts_for_it = match (&misread.reply, &example.reply) {
        (Ok(Response::Term(read)), Ok(answer)) => {
            let state = request.state().cloned().unwrap_or_default();
            let follows = Request::of(request.op(), read.clone(), state).expectation(Limits::RUN);
            follows.is_ok_and(|oracle| oracle.response == *answer)
        }
        (Ok(Response::Rejected(_)), _) => {
            example.symptom() != Symptom::Wrong || request.op() == Op::Check
        }
        _ => misread.symptom() != Symptom::Wrong && misread.fails_like(example),
    };
    accounts_for_it.then_some(misread)
}
