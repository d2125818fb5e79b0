//! What several commands share.

pub mod engine;
pub mod excerpt;
pub mod functions;
pub mod input;
pub mod limit_flags;
pub mod machine;
pub mod outcome;
pub mod output;
pub mod program;
pub mod reaper;
pub mod runner_flags;
pub mod selection_flags;
pub mod state_flags;
