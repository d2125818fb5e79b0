//! The premises of a run, as requests of their own.

use std::iter::successors;

use forno_oracle::{Limits, Node, Rule, Subject, derive};
use forno_spec::{State, Term};

use super::parts::{focus, halves, standalone};
use crate::terms::is_iteration;

/// Of a loop that fails although both its halves pass, this many turns are tried, the last among them.
const MOST_TURNS: usize = 32;

/// The judgements that must hold before a run's own rule can be blamed. Code that never runs
/// cannot give a wrong answer, but it can be refused or crash a compiler.
pub fn premises(term: &Term, state: &State, with_dead_code: bool) -> Vec<(Term, State)> {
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

/// The rule to blame for a run whose premises all pass, by the protocol's conventions.
pub fn rule_to_blame(term: &Term, state: &State) -> Rule {
    let command = focus(term);
    let stack = || state.store.get(&command.own_registers()[0]);
    match command {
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
    }
}
