//! `forno completions`

use std::io::Write;

use clap::CommandFactory;
use clap_complete::Shell;

use crate::output::outcome::Outcome;
use crate::output::print;

/// Print a completion script for a shell
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  forno completions bash > ~/.local/share/bash-completion/completions/forno"
)]
pub struct Args {
    /// The shell
    shell: Shell,
}

impl Args {
    pub fn execute(self) -> Outcome {
        // The generator panics if its output is closed, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut crate::Cli::command(), "forno", &mut script);
        print(|out| out.write_all(&script))
    }
}
