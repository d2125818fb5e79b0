//! Derivations for people to read.

mod abridge;
mod text;

pub use abridge::abridged;
pub use text::text;
