//! A derivation as an outline, a node a line.

use std::io::{self, Write};

use forno_spec::Term;

use super::abridged;
use super::outline::{Line, VALUE_WIDTH, body_taken, lines, numeral, subject};
use crate::{Derivation, Node, Rule, Subject};

const TERM_WIDTH: usize = 60;
const DEEPEST_INDENT: usize = 32;

/// Writes the start state, each node under its conclusion, and the end state.
///
/// The second premise of `seq` and of `step` is the rest of the same sequence or loop, and keeps
/// its conclusion's indent.
pub fn text(derivation: &Derivation, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "start: {}", derivation.root().start)?;
    for Line { node, indent: depth, .. } in lines(derivation) {
        write!(out, "{:1$}", "", 2 * DEEPEST_INDENT.min(depth))?;
        if depth > DEEPEST_INDENT {
            write!(out, "(depth {depth}) ")?;
        }
        writeln!(out, "{}: {}{}", node.rule, subject(node, TERM_WIDTH), remark(node))?;
    }
    writeln!(out, "end: {}", derivation.root().end)
}

/// What the node read or wrote.
fn remark(node: &Node) -> String {
    let stack_after = |register| abridged(node.end.store.get(register), VALUE_WIDTH);
    match &node.subject {
        Subject::Term(Term::Push { register, .. } | Term::Pop { register, .. }) => {
            let counter = numeral(&node.end.counter);
            format!(
                "  ⇓ {} = {}, counter {counter}",
                abridged(register, VALUE_WIDTH),
                stack_after(register)
            )
        }
        Subject::Term(Term::If { register, .. }) if node.rule == Rule::IfNeq => {
            format!("  as {} = {}", abridged(register, VALUE_WIDTH), stack_after(register))
        }
        _ => body_taken(node).map(|body| format!("  takes body {body}")).unwrap_or_default(),
    }
}
