//! Checks a derivation against Fig. 1, one node at a time. It never calls the builder or its rules.

use forno_spec::{self as spec, NonEmpty, Stack, State, Term};

use crate::{Derivation, Node, Rule, Subject};

/// A node that is no instance of its rule.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("node {node} (rule `{rule}`) is wrong: {reason}")]
#[non_exhaustive]
pub struct WrongNode {
    /// Its number.
    pub node: usize,
    /// The rule that it claims.
    pub rule: String,
    /// What does not hold.
    pub reason: String,
}

/// Finds the first wrong node, taking premises before their conclusion and from left to right.
/// So everything above the node that it names is right.
pub fn verify(derivation: &Derivation) -> Result<(), WrongNode> {
    let nodes = derivation.nodes();
    let mut pending = vec![(0, false)];
    while let Some((number, premises_done)) = pending.pop() {
        let node = &nodes[number];
        if premises_done {
            let premises: Vec<&Node> = node.premises().map(|premise| &nodes[premise]).collect();
            check(node, &premises).map_err(|reason| WrongNode {
                node: number,
                rule: node.rule.name().into(),
                reason: reason.into(),
            })?;
        } else {
            pending.push((number, true));
            pending.extend(node.premises().rev().map(|premise| (premise, false)));
        }
    }
    Ok(())
}

type Check = Result<(), &'static str>;

fn check(node: &Node, premises: &[&Node]) -> Check {
    let State { store, counter } = &node.start;
    let about = |term: &Term| Subject::Term(term.clone());
    let over = |stack: Stack, bodies: &NonEmpty<Term>| Subject::Iteration {
        stack,
        bodies: bodies.clone(),
    };
    let chain = |subjects: &[Subject]| check_chain(node, premises, subjects);
    let atom = |register, (stack, counter)| {
        require(premises.is_empty(), "the rule has no premises")?;
        let end = State { store: store.with(register, stack), counter };
        require(node.end == end, "the end state is not the one that the push and pop table gives")
    };
    match (node.rule, &node.subject) {
        (Rule::Skip, Subject::Term(Term::Skip)) => chain(&[]),
        (Rule::Seq, Subject::Term(Term::Seq(commands))) => {
            let (first, rest) = commands.split_first();
            chain(&[about(first), about(&rest)])
        }
        (Rule::Pop, Subject::Term(Term::Pop { value, register })) => {
            atom(register, spec::pop(value, store.get(register), counter))
        }
        (Rule::Push, Subject::Term(Term::Push { value, register })) => {
            atom(register, spec::push(value, store.get(register), counter))
        }
        (Rule::IfEq, Subject::Term(Term::If { register, value, body })) => {
            require(
                store.get(register).top() == Some(value),
                "the top of the register is not the tested value",
            )?;
            chain(&[about(body)])
        }
        (Rule::IfNeq, Subject::Term(Term::If { register, value, .. })) => {
            require(
                store.get(register).top() != Some(value),
                "the top of the register is the tested value",
            )?;
            chain(&[])
        }
        (Rule::For, Subject::Term(Term::For { register, bodies })) => {
            chain(&[over(store.get(register).clone(), bodies)])
        }
        (Rule::Rof, Subject::Term(Term::Rof { register, bodies })) => {
            chain(&[over(store.get(register).reversed(), bodies)])
        }
        (Rule::N, Subject::Term(Term::Normal { body, .. })) => chain(&[about(body)]),
        (Rule::Base, Subject::Iteration { stack, .. }) => {
            require(stack.is_empty(), "the stack is not empty")?;
            require(node.end == node.start, "the end state differs from the start state")?;
            chain(&[about(&Term::Skip)])
        }
        (Rule::Step, Subject::Iteration { stack, bodies }) => {
            let index = stack.top().ok_or("the stack is empty")?.at_most(bodies.len() - 1);
            chain(&[about(&bodies[index]), over(stack.tail(), bodies)])
        }
        _ => Err("the rule does not conclude a judgement of this form"),
    }
}

/// The premises have these subjects, and pass the state along from the node's start to its end.
fn check_chain(node: &Node, premises: &[&Node], subjects: &[Subject]) -> Check {
    require(premises.len() == subjects.len(), "it has the wrong number of premises")?;
    let mut state = &node.start;
    for (premise, subject) in premises.iter().zip(subjects) {
        require(
            premise.subject == *subject,
            "a premise is about another term or stack than the rule demands",
        )?;
        require(
            premise.start == *state,
            "a premise starts in another state than the rule demands",
        )?;
        state = &premise.end;
    }
    let mismatch = match premises {
        [] => "the end state differs from the start state",
        _ => "the end state differs from that of the last premise",
    };
    require(node.end == *state, mismatch)
}

fn require(holds: bool, otherwise: &'static str) -> Check {
    if holds { Ok(()) } else { Err(otherwise) }
}
