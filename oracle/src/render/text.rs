//! A derivation as an outline, a node a line.

use std::io::{self, Write};

use forno_spec::Term;

use super::abridged;
use crate::{Derivation, Node, Rule, Subject};

const TERM_WIDTH: usize = 60;
const VALUE_WIDTH: usize = 40;
const DEEPEST_INDENT: usize = 32;

/// Writes the start state, each node under its conclusion, and the end state.
///
/// The second premise of `seq` and of `step` is the rest of the same sequence or loop, and keeps
/// its conclusion's indent.
pub fn text(derivation: &Derivation, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "start: {}", derivation.root().start)?;
    let mut pending = vec![(0, 0)];
    while let Some((number, depth)) = pending.pop() {
        let node = &derivation.nodes()[number];
        write!(out, "{:1$}", "", 2 * DEEPEST_INDENT.min(depth))?;
        if depth > DEEPEST_INDENT {
            write!(out, "(depth {depth}) ")?;
        }
        writeln!(out, "{}: {}{}", node.rule, subject(node), remark(node))?;
        let mut premises = node.premises();
        let first = premises.next().map(|premise| (premise, depth + 1));
        pending.extend(premises.map(|second| (second, depth)).chain(first));
    }
    writeln!(out, "end: {}", derivation.root().end)
}

fn subject(node: &Node) -> String {
    match &node.subject {
        Subject::Term(term) => abridged(term, TERM_WIDTH),
        Subject::Iteration { stack, .. } => abridged(stack, VALUE_WIDTH),
    }
}

/// What the node read or wrote.
fn remark(node: &Node) -> String {
    let stack_after = |register| abridged(node.end.store.get(register), VALUE_WIDTH);
    match &node.subject {
        Subject::Term(Term::Push { register, .. } | Term::Pop { register, .. }) => {
            let counter = abridged(&node.end.counter, VALUE_WIDTH);
            format!(
                "  ⇓ {} = {}, counter {counter}",
                abridged(register, VALUE_WIDTH),
                stack_after(register)
            )
        }
        Subject::Term(Term::If { register, .. }) if node.rule == Rule::IfNeq => {
            format!("  as {} = {}", abridged(register, VALUE_WIDTH), stack_after(register))
        }
        Subject::Iteration { stack, bodies } => stack
            .top()
            .map(|top| format!("  takes body {}", top.at_most(bodies.len() - 1)))
            .unwrap_or_default(),
        Subject::Term(_) => String::new(),
    }
}
