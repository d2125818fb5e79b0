//! The phrases that the trace and the note on an unsound end share.

use std::fmt::{self, Display};

use forno_engine::Turn;
use forno_spec::{Nat, Term};

/// `met the top 1`
pub fn met(top: Option<Nat>) -> impl Display {
    fmt::from_fn(move |f| match &top {
        Some(top) => write!(f, "met the top {top}"),
        None => f.write_str("met an empty stack"),
    })
}

/// `in FOR x (turn 2 of 3, value 0), ROF y (turn 1 of 1, value 5)`, or nothing outside loops.
pub fn within(turns: &[Turn<'_>]) -> impl Display {
    fmt::from_fn(move |f| {
        for (depth, Turn { iteration, number, of, value }) in turns.iter().enumerate() {
            let joint = if depth == 0 { "in" } else { "," };
            let keyword = if matches!(iteration, Term::For { .. }) { "FOR" } else { "ROF" };
            let leader = &iteration.own_registers()[0];
            write!(f, "{joint} {keyword} {leader} (turn {number} of {of}, value {value})")?;
        }
        Ok(())
    })
}
