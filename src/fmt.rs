//! `forno fmt`

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};

use crate::input::program::Source;
use crate::input::{self, Input};
use crate::output::outcome::{Outcome, Verdict, for_each};
use crate::output::{print, print_verdict, say, write_file};

/// Print a term in the standard layout, with its comments
#[derive(clap::Args)]
#[command(after_help = "Example:\n  forno fmt --write examples/copy.forno")]
pub struct Args {
    /// The terms
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Rewrite each file, in UTF-8, and print nothing
    #[arg(long)]
    write: bool,
    /// Only list the files whose layout differs, with exit status 1 if there are any
    #[arg(long, conflicts_with = "write")]
    check: bool,
}

impl Args {
    pub fn execute(self) -> Outcome {
        for_each(&self.files, |path| self.format(path))
    }

    fn format(&self, path: &Path) -> Outcome {
        let name = input::name_of(path);
        let decoded = forno_spec::decode(&input::read_bytes(path)?)
            .with_context(|| format!("cannot read {name}"))?;
        let source = Source::parse(Input { name: name.clone(), text: decoded.text })?;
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
        if !self.write || input::is_stdin(path) {
            if decoded.guessed {
                say(format_args!("warning: {name} is not UTF-8, and was read as Windows-1252"));
            }
            return print(|out| out.write_all(formatted.as_bytes()));
        }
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
