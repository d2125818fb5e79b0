//! `forno report`

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::anyhow;
use forno_conformance::{Comparison, Report};

use crate::input;
use crate::output::outcome::Outcome;
use crate::output::{print, write_file};

/// Set the JSON reports of several interpreters side by side
#[derive(clap::Args)]
#[command(after_help = "Example:\n  forno report python.json ocaml.json --html comparison.html")]
pub struct Args {
    /// What `forno test --json` or `forno fuzz --json` printed
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// What to print
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Also write the comparison as a web page
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Html,
}

impl Args {
    pub fn execute(self) -> Outcome {
        let reports = self.files.iter().map(|path| read(path));
        let comparison = Comparison::new(reports.collect::<anyhow::Result<Vec<_>>>()?);
        if let Some(path) = &self.html {
            write_file(path, comparison.to_html())?;
        }
        print(|out| match self.format {
            Format::Text => write!(out, "{comparison}"),
            Format::Html => out.write_all(comparison.to_html().as_bytes()),
        })
    }
}

fn read(path: &Path) -> anyhow::Result<(String, Report)> {
    let file = input::read(path)?;
    let report =
        Report::from_json(&file.text).map_err(|reason| anyhow!("{}: {reason}", file.name))?;
    Ok((file.name, report))
}
