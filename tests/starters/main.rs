//! `forno init`, and the projects that it writes, used as a newcomer would use them.

mod building;
mod edits;
mod init;
mod project;
mod stages;
