//! The groups of flags that several commands take.

pub mod engine;
pub mod functions;
mod habits;
pub mod limits;
pub mod machine;
pub mod programs;
pub mod runner;
pub mod selection;
pub mod state;
