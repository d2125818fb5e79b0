//! The nodes of a derivation in reading order, as every view shows them.

use forno_spec::{Nat, Row};

use super::abridged;
use crate::{Derivation, Node, Subject};

/// How much of a name, a numeral or a stack a view shows on one line.
pub const VALUE_WIDTH: usize = 40;

/// A node in its place.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub number: usize,
    pub node: &'a Node,
    /// The second premise of `seq` and of `step` is the rest of the same sequence or loop, and
    /// keeps its conclusion's indent.
    pub indent: usize,
}

/// Each node before its premises, and those left to right: the order of the run.
pub fn lines(derivation: &Derivation) -> impl Iterator<Item = Line<'_>> {
    let mut pending = vec![(0, 0)];
    std::iter::from_fn(move || {
        let (number, indent) = pending.pop()?;
        let node = &derivation.nodes()[number];
        let mut premises = node.premises();
        let first = premises.next().map(|premise| (premise, indent + 1));
        pending.extend(premises.map(|second| (second, indent)).chain(first));
        Some(Line { number, node, indent })
    })
}

/// The term, or the values that an iteration has yet to read.
pub fn subject(node: &Node, term_width: usize) -> String {
    match &node.subject {
        Subject::Term(term) => abridged(term, term_width),
        Subject::Iteration { stack, .. } => abridged(stack, VALUE_WIDTH),
    }
}

/// A natural, with the middle of a long one left out: it is the end of a counter that changes.
pub fn numeral(value: &Nat) -> String {
    let digits = value.to_string();
    if digits.len() <= VALUE_WIDTH {
        return digits;
    }
    format!("{}…{}", &digits[..VALUE_WIDTH / 2 - 1], &digits[digits.len() - VALUE_WIDTH / 2..])
}

/// The body that a `step` takes.
pub fn body_taken(node: &Node) -> Option<usize> {
    match &node.subject {
        Subject::Iteration { stack, bodies } => Some(stack.top()?.at_most(bodies.len() - 1)),
        Subject::Term(_) => None,
    }
}

/// Whether this is a push or pop that ends in another state than it starts in.
pub fn is_write(node: &Node) -> bool {
    node.row().is_some_and(|row| row != Row::UnsoundMatch)
}
