//! Walks down the derivation to a node whose premises the interpreter gets right.

use std::collections::BTreeSet;
use std::iter::successors;

use forno_oracle::{Derivation, Limits, Node, Rule, Subject, derive, evaluate};
use forno_spec::{NonEmpty, Register, Stack, State, Term};

use super::prober::{Evidence, Prober};
use crate::driver::StartError;
use crate::{Op, Request};

/// A longer sequence or loop is sampled here, and halved by shrinking.
const MOST_PARTS: usize = 48;

pub(super) fn descend(
    prober: &mut Prober<'_>,
    mut evidence: Evidence,
) -> Result<Evidence, StartError> {
    while let Request::Run { term, state, .. } = &evidence.message.request {
        let requests = simpler_judgements(term, state)
            .into_iter()
            .map(|(term, state)| Request::of(Op::Run, term, state));
        match prober.first_failing(requests)? {
            Some(simpler) => evidence = simpler,
            None => break,
        }
    }
    Ok(evidence)
}

/// The rule to blame for a run that fails although [`descend`] finds nothing simpler that does.
pub(super) fn blame(term: &Term, state: &State) -> Rule {
    match focus(term) {
        Term::Skip => Rule::Skip,
        Term::Push { .. } => Rule::Push,
        Term::Pop { .. } => Rule::Pop,
        Term::Seq(_) => Rule::Seq,
        Term::If { register, value, .. } if state.store.get(register).top() == Some(value) => {
            Rule::IfEq
        }
        Term::If { .. } => Rule::IfNeq,
        Term::Normal { .. } => Rule::N,
        iteration @ (Term::For { register, .. } | Term::Rof { register, .. }) => {
            match state.store.get(register).len() {
                0 => Rule::Base,
                1 => Rule::Step,
                _ if matches!(iteration, Term::For { .. }) => Rule::For,
                _ => Rule::Rof,
            }
        }
    }
}

/// The term without a `NORMAL` that is only there to let it iterate.
pub(super) fn focus(term: &Term) -> &Term {
    match term {
        Term::Normal { registers, body }
            if registers.len() == leaders(body).len() && is_wrapped(term) =>
        {
            body
        }
        _ => term,
    }
}

/// The term with another in the place of its [`focus`].
pub(super) fn refocused(term: &Term, new: Term) -> Term {
    if focus(term) == term { new } else { term.map_children(|_| new.clone()) }
}

fn is_wrapped(term: &Term) -> bool {
    matches!(term, Term::Normal { body, .. } if !leaders(body).is_empty())
}

fn leaders(term: &Term) -> BTreeSet<&Register> {
    let iterations =
        term.commands().filter(|command| matches!(command, Term::For { .. } | Term::Rof { .. }));
    iterations.flat_map(Term::own_registers).collect()
}

/// The term as a request of its own: inside `NORMAL`, if that is what makes it a program.
fn standalone(term: &Term) -> Term {
    let registers = NonEmpty::new(leaders(term).into_iter().cloned());
    let wrapped = registers.map(|registers| Term::Normal { registers, body: term.clone().into() });
    wrapped.filter(Term::is_program).unwrap_or_else(|| term.clone())
}

/// The judgements that must hold before this one's own rule can be blamed, in the order of blame.
fn simpler_judgements(term: &Term, state: &State) -> Vec<(Term, State)> {
    let (list, inner) = match term {
        Term::Normal { registers, body } if is_wrapped(term) => (Some(registers), &**body),
        _ => (None, term),
    };
    let rewrap = |body: &Term| {
        list.map_or(body.clone(), |list| Term::Normal {
            registers: list.clone(),
            body: body.clone().into(),
        })
    };
    let Ok(tree) = derive(inner, state, Limits::TREE) else { return Vec::new() };
    let parts = parts(&tree);

    let mut judgements: Vec<_> =
        parts.iter().map(|part| (standalone(part.term), part.start.clone())).collect();
    if *term != Term::Skip {
        // A state that does not even survive `SKIP` is no fault of this rule.
        judgements.extend([state, &tree.root().end].map(|state| (Term::Skip, state.clone())));
    }
    if list.is_some() {
        judgements.push((rewrap(&Term::Skip), state.clone()));
        let plain = parts.iter().filter(|part| leaders(part.term).is_empty());
        judgements.extend(plain.map(|part| (rewrap(part.term), part.start.clone())));
    }
    judgements.extend(
        Some(standalone(inner)).filter(|alone| alone != term).map(|alone| (alone, state.clone())),
    );
    if let Term::For { register, .. } | Term::Rof { register, .. } = inner {
        let len = state.store.get(register).len();
        if len > 0 {
            judgements.push((term.clone(), state.with(register, Stack::EMPTY)));
        }
        let single_steps = parts
            .iter()
            .filter(|_| len > 1)
            .filter_map(|part| Some((part.start, part.unread?.top()?)));
        judgements.extend(single_steps.map(|(start, value)| {
            (term.clone(), start.with(register, vec![value.clone()].into()))
        }));
    }
    judgements
}

/// A command of the root's sequence, or a run of one of its bodies.
struct Part<'a> {
    term: &'a Term,
    start: &'a State,
    /// In an iteration, the values from the one that chose this body on.
    unread: Option<&'a Stack>,
}

fn parts(tree: &Derivation) -> Vec<Part<'_>> {
    let premise =
        |node: &Node, index: usize| node.premises().nth(index).map(|number| &tree.nodes()[number]);
    let root = tree.root();
    let first = if root.rule == Rule::Seq { Some(root) } else { premise(root, 0) };
    let is_link =
        |node: &Node| node.rule == Rule::Step || (node.rule == Rule::Seq && root.rule == Rule::Seq);
    let chain = successors(first, |node| premise(node, 1).filter(|_| is_link(node)));
    let parts: Vec<Part<'_>> = chain
        .filter_map(|link| {
            let node = if is_link(link) { premise(link, 0)? } else { link };
            let Subject::Term(term) = &node.subject else { return None };
            let unread = match &link.subject {
                Subject::Iteration { stack, .. } => Some(stack),
                Subject::Term(_) => None,
            };
            Some(Part { term, start: &node.start, unread })
        })
        .collect();
    let stride = parts.len().div_ceil(MOST_PARTS).max(1);
    // Shrinking cuts off what follows the fault, so the last part is always among them.
    let skipped = parts.len().saturating_sub(1) % stride;
    parts.into_iter().skip(skipped).step_by(stride).collect()
}

/// The later turns of an iteration from the state that the earlier ones leave, the fewest first.
pub(super) fn later_turns<'a>(
    term: &'a Term,
    state: &'a State,
) -> impl Iterator<Item = (Term, State)> + 'a {
    let iteration =
        Some(focus(term)).filter(|term| matches!(term, Term::For { .. } | Term::Rof { .. }));
    iteration.into_iter().flat_map(move |iteration| {
        let leader = &iteration.own_registers()[0];
        let values = state.store.get(leader).to_vec();
        halvings(values.len()).filter_map(move |done| {
            let (earlier, later) = match iteration {
                Term::For { .. } => (&values[..done], &values[done..]),
                _ => (&values[values.len() - done..], &values[..values.len() - done]),
            };
            let halfway =
                evaluate(term, &state.with(leader, earlier.to_vec().into()), Limits::TREE)
                    .ok()?
                    .end;
            Some((term.clone(), halfway.with(leader, later.to_vec().into())))
        })
    })
}

fn halvings(len: usize) -> impl Iterator<Item = usize> {
    successors(Some(len / 2), |split| Some(split / 2)).take_while(|&split| split > 0)
}

/// The later commands of a sequence from the state that the earlier ones leave, the shortest first.
pub(super) fn tails<'a>(
    term: &'a Term,
    state: &'a State,
) -> impl Iterator<Item = (Term, State)> + 'a {
    let commands = term.as_sequence();
    halvings(commands.len()).filter_map(move |split| {
        let [head, tail] =
            [&commands[..split], &commands[split..]].map(|part| Term::seq(part.iter().cloned()));
        Some((tail, evaluate(&head, state, Limits::TREE).ok()?.end))
    })
}
