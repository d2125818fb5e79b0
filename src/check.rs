//! `forno check`

use std::io::Write;

use crate::flags::programs::{FILE, Programs};
use crate::input::origin::Origin;
use crate::input::program::Source;
use crate::output::outcome::{Outcome, Verdict, for_each};
use crate::output::print_verdict;

/// Say whether each file is a ForNo program, and report every violation
#[derive(clap::Args)]
#[command(after_help = "Example:\n  forno check examples/copy.forno")]
#[command(mut_arg(FILE, |file| file.help("The terms")))]
pub struct Args {
    #[command(flatten)]
    programs: Programs,
}

impl Args {
    pub fn execute(self) -> Outcome {
        for_each(&self.programs, check)
    }
}

fn check(origin: &Origin) -> Outcome {
    let source = Source::read(origin)?;
    let name = &source.input.name;
    let violations = source.term().violations();
    print_verdict(Verdict::success_if(violations.is_empty()), |out| {
        if violations.is_empty() {
            return writeln!(out, "{name} is a program");
        }
        source.write_violations(&violations, out)?;
        let plural = if violations.len() == 1 { "" } else { "s" };
        writeln!(out, "{name} is not a program: {} violation{plural}", violations.len())
    })
}
