//! The binary as its users run it: the language commands, the runner and its reports.

mod each;
mod endings;
mod equivalent;
mod findings;
mod fuzz;
mod habits;
mod language;
mod laws;
mod misbehaviour;
#[path = "../common/path.rs"]
mod path;
mod program_arguments;
mod reports;
mod reverse;
mod runner;
mod serve;
mod stored;
mod support;
mod tracing;
