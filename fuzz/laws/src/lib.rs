//! What each fuzz target checks: a function with the target's name.
//!
//! This crate is in the main workspace, so `cargo test` runs the same functions under quickcheck.

mod bounds;
mod machines;
mod planted;
mod readers;
mod semantics;
mod suite_readers;

pub use bounds::*;
pub use machines::*;
pub use planted::{Plant, plant};
pub use readers::*;
pub use semantics::*;
pub use suite_readers::*;

/// Whether the laws held, or the counterexample as ForNo text.
pub type Verdict = Result<(), Box<dyn std::error::Error>>;

/// Turns a broken law into the panic that libFuzzer looks for.
pub fn enforce(verdict: Verdict) {
    if let Err(broken) = verdict {
        panic!("{broken}");
    }
}
