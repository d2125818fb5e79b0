//! The laws of reversibility, judged on the interpreter's own answers.
//!
//! A **round trip** runs a program, and then its inverse from the state that the interpreter gave. It
//! must end at its start. Nothing is compared with the oracle, so any reversible variant of ForNo passes.

mod bounds;
mod choose;
mod shrink;
mod trip;

pub(crate) use choose::round_trip_for;
pub(crate) use shrink::smallest;
pub(crate) use trip::RoundTrip;
