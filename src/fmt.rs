//! `forno fmt`

use std::io::Write;

use anyhow::ensure;

use crate::flags::programs::{FILE, Programs};
use crate::input::Input;
use crate::input::origin::Origin;
use crate::input::program::Source;
use crate::output::outcome::{Outcome, Verdict, for_each};
use crate::output::{print, print_verdict, say, write_file};

/// Print a term in the standard layout, with its comments
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  forno fmt --write examples/copy.forno\n  forno fmt --portable examples/copy.forno"
)]
#[command(mut_arg(FILE, |file| file.help("The terms")))]
pub struct Args {
    #[command(flatten)]
    programs: Programs,
    /// Rewrite each file, in UTF-8, and print nothing
    #[arg(long)]
    write: bool,
    /// Only list the files whose layout differs, with exit status 1 if there are any
    #[arg(long, conflicts_with = "write")]
    check: bool,
    /// Print the portable syntax, which every conforming parser reads: no comments
    #[arg(long, conflicts_with_all = ["write", "check"])]
    portable: bool,
}

impl Args {
    pub fn execute(self) -> Outcome {
        for_each(&self.programs, |origin| self.format(origin))
    }

    fn format(&self, origin: &Origin) -> Outcome {
        let (name, decoded) = (origin.name(), origin.decode()?);
        let source = Source::parse(Input { name: name.clone(), text: decoded.text })?;
        if self.portable {
            return print(|out| writeln!(out, "{}", source.parsed.term().pretty().trim_end()));
        }
        let formatted = source.parsed.formatted();
        let unchanged = formatted.lines().eq(source.input.text.lines());
        if self.check {
            return print_verdict(Verdict::success_if(unchanged), |out| {
                if unchanged {
                    Ok(())
                } else {
                    writeln!(out, "{name} is not in the standard layout")
                }
            });
        }
        let Some(path) = origin.path().filter(|_| self.write) else {
            if decoded.guessed {
                say(format_args!("warning: {name} is not UTF-8, and was read as Windows-1252"));
            }
            return print(|out| out.write_all(formatted.as_bytes()));
        };
        if !unchanged {
            ensure!(
                !decoded.guessed,
                "{name} is in an unknown code page, so rewriting it could garble its comments; save it as UTF-8"
            );
            write_file(path, formatted)?;
        }
        Ok(Verdict::Success)
    }
}
