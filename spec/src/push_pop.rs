//! `push_n` and `pop_n`, as the authors' Coq development defines them.
//!
//! | row | counter | the top of `s` is `n` | `push_n`      | `pop_n`       |
//! | --- | ------- | --------------------- | ------------- | ------------- |
//! | 1   | `c = 0` | yes                   | `(n :: s, 0)` | `(tail s, 0)` |
//! | 2   | `c = 0` | no, or `s` is empty   | `(n :: s, 0)` | `(s, 1)`      |
//! | 3   | `c > 0` | yes                   | `(s, c)`      | `(s, c)`      |
//! | 4   | `c > 0` | no, or `s` is empty   | `(s, c - 1)`  | `(s, c + 1)`  |

use crate::{Nat, Stack};

/// A row of the push and pop table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Row {
    /// The counter is 0 and the top matches.
    SoundMatch = 1,
    /// The counter is 0, and the top differs or the stack is empty.
    SoundMismatch = 2,
    /// The counter is above 0 and the top matches.
    UnsoundMatch = 3,
    /// The counter is above 0, and the top differs or the stack is empty.
    UnsoundMismatch = 4,
}

impl Row {
    /// The row that applies to the value `n`, the stack `s` and the counter `c`.
    pub fn of(n: &Nat, s: &Stack, c: &Nat) -> Row {
        match (c.is_zero(), s.top() == Some(n)) {
            (true, true) => Row::SoundMatch,
            (true, false) => Row::SoundMismatch,
            (false, true) => Row::UnsoundMatch,
            (false, false) => Row::UnsoundMismatch,
        }
    }
}

/// `push_n(s, c)`.
pub fn push(n: &Nat, s: &Stack, c: &Nat) -> (Stack, Nat) {
    match Row::of(n, s, c) {
        Row::SoundMatch | Row::SoundMismatch => (s.pushed(n.clone()), Nat::ZERO),
        Row::UnsoundMatch => (s.clone(), c.clone()),
        Row::UnsoundMismatch => (s.clone(), c.minus(1).expect("c > 0 in this row")),
    }
}

/// `pop_n(s, c)`.
pub fn pop(n: &Nat, s: &Stack, c: &Nat) -> (Stack, Nat) {
    match Row::of(n, s, c) {
        Row::SoundMatch => (s.tail(), Nat::ZERO),
        Row::SoundMismatch => (s.clone(), Nat::from(1)),
        Row::UnsoundMatch => (s.clone(), c.clone()),
        Row::UnsoundMismatch => (s.clone(), c.plus(1)),
    }
}
