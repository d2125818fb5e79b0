//! The four operations that an interpreter may leave out. Write rules.rs first.

#![allow(unused_variables, reason = "some operations are not written yet")]

use crate::Refusal;
use crate::state::State;
use crate::term::Term;

/// inverse: the term that undoes `term`.
///
/// Swap PUSH with POP and FOR with ROF, reverse each sequence, and invert each body where it
/// stands.
pub fn invert(term: &Term) -> Result<Term, Refusal> {
    Err(Refusal::Unsupported("invert is not written yet")) // LATER
}

/// Runs `term` backwards, which changes `state` as running its inverse would.
///
/// Only `forno test --reverse` and `forno fuzz --reverse` ask for this.
pub fn reverse(term: &Term, state: &mut State) -> Result<(), Refusal> {
    Err(Refusal::Unsupported("reverse is not written yet")) // LATER
}

/// Whether `term` is a program, which it is if all of these hold at every depth.
///
/// - strata-iteration, proviso-ii-lead: each FOR x and ROF x is in a NORMAL that lists x.
/// - strata-normal: no NORMAL is inside another.
/// - proviso-i: nothing inside IF x, FOR x or ROF x pushes or pops x.
/// - proviso-ii-write: nothing inside a NORMAL pushes or pops a register that it lists.
pub fn check(term: &Term) -> Result<bool, Refusal> {
    Err(Refusal::Unsupported("check is not written yet")) // LATER
}

/// syntax-grammar: the term that `source` spells, if any. README.md has the grammar.
pub fn parse(source: &str) -> Result<Option<Term>, Refusal> {
    Err(Refusal::Unsupported("parse is not written yet")) // LATER
}
