//! Optimising interpreters, which share no code. With no slip each is right.

pub mod bytecode;
pub mod rewriter;
