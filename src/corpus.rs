//! `forno corpus`

use std::collections::BTreeMap;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::bail;
use forno_conformance::{Case, CaseStyle, SCHEMAS, write_cases};

use crate::flags::selection::CorpusFlags;
use crate::output::outcome::{Outcome, Verdict};
use crate::output::{print, say, write_file};

/// List the corpus, or write it out for use without the runner
#[derive(clap::Args)]
#[command(after_help = "Example:\n  forno corpus list --filter 'run/pop/*'")]
pub struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Print each case's name
    #[command(after_help = "Example:\n  forno corpus list --tag bignum --long")]
    List {
        /// Also print the tags, the clause and what the case catches, separated by tabs
        #[arg(long, short)]
        long: bool,
        #[command(flatten)]
        cases: CorpusFlags,
    },
    /// Write the cases as JSON files, each with its term and expected value, and the schemas
    #[command(after_help = "Example:\n  forno corpus export forno-cases --tag core")]
    Export {
        /// The folder to write into
        dir: PathBuf,
        /// Overwrite files that differ
        #[arg(long)]
        force: bool,
        #[command(flatten)]
        cases: CorpusFlags,
    },
}

impl Args {
    pub fn execute(self) -> Outcome {
        let (Action::List { cases: flags, .. } | Action::Export { cases: flags, .. }) =
            &self.action;
        let all = flags.cases()?;
        let cases = flags.selection().apply(&all)?;
        match &self.action {
            Action::List { long, .. } => list(&cases, *long),
            Action::Export { dir, force, .. } => export(&cases, dir, *force),
        }
    }
}

fn list(cases: &[&Case], long: bool) -> Outcome {
    print(|out| {
        cases.iter().try_for_each(|case| match long {
            true => {
                writeln!(out, "{}\t{}\t{}\t{}", case.name, case.tags, case.clause, case.catches)
            }
            false => writeln!(out, "{}", case.name),
        })
    })
}

fn export(cases: &[&Case], folder: &Path, force: bool) -> Outcome {
    let mut by_file: BTreeMap<PathBuf, Vec<&Case>> = BTreeMap::new();
    cases.iter().for_each(|case| by_file.entry(folder.join(file_of(case))).or_default().push(case));
    let case_files =
        by_file.into_iter().map(|(path, cases)| (path, write_cases(cases, CaseStyle::Whole)));
    let schemas =
        SCHEMAS.iter().map(|&(name, text)| (folder.join("schema").join(name), text.to_owned()));
    let files: Vec<(PathBuf, String)> = case_files.chain(schemas).collect();
    let differs =
        |(path, text): &&(PathBuf, String)| fs::read(path).is_ok_and(|old| old != text.as_bytes());
    if let Some((path, _)) = files.iter().find(differs).filter(|_| !force) {
        bail!("{} exists and differs; --force overwrites it", path.display());
    }
    files.iter().try_for_each(|(path, text)| write_file(path, text))?;
    say(format_args!("wrote {} cases to {}", cases.len(), folder.display()));
    Ok(Verdict::Success)
}

/// The operation, then the second part of the name. A user's name may hold anything.
fn file_of(case: &Case) -> String {
    let is_plain = |part: &&str| {
        !part.is_empty()
            && part.len() < 100
            && part.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-')
    };
    let parts: Vec<&str> = case.name.split('/').collect();
    let topic =
        parts.get(1).copied().filter(|_| parts.len() > 2).filter(is_plain).unwrap_or("other");
    format!("{}/{topic}.json", case.request.op())
}
