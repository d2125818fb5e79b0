//! `forno init`, and the projects that it writes, used as a newcomer would use them.

mod building;
mod cargo_fuzz;
mod edits;
mod init;
mod project;
mod stages;
