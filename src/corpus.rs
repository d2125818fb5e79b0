//! `forno corpus`

use std::collections::{BTreeMap, HashSet};
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::bail;
use forno_conformance::{Case, CaseStyle, Response, SCHEMAS, write_cases};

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
    #[command(
        after_help = "Examples:\n  forno corpus export forno-cases --tag core\n  forno corpus export seeds --files --op run"
    )]
    Export {
        /// The folder to write into
        dir: PathBuf,
        /// Write each case as a .forno file, with its start and its answer beside it, and an index
        #[arg(long)]
        files: bool,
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
            Action::Export { dir, files, force, .. } => {
                write_all(
                    dir,
                    if *files { plain_files(&cases)? } else { case_files(&cases) },
                    *force,
                )?;
                say(format_args!("wrote {} cases to {}", cases.len(), dir.display()));
                Ok(Verdict::Success)
            }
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

/// A path inside the folder, and the text for it.
type File = (String, String);

fn write_all(folder: &Path, files: Vec<File>, force: bool) -> anyhow::Result<()> {
    let files: Vec<_> = files.into_iter().map(|(name, text)| (folder.join(name), text)).collect();
    let differs =
        |(path, text): &&(PathBuf, String)| fs::read(path).is_ok_and(|old| old != text.as_bytes());
    if let Some((path, _)) = files.iter().find(differs).filter(|_| !force) {
        bail!("{} exists and differs; --force overwrites it", path.display());
    }
    files.iter().try_for_each(|(path, text)| write_file(path, text))
}

fn case_files(cases: &[&Case]) -> Vec<File> {
    let mut by_file: BTreeMap<String, Vec<&Case>> = BTreeMap::new();
    cases.iter().for_each(|case| by_file.entry(file_of(case)).or_default().push(case));
    let case_files =
        by_file.into_iter().map(|(name, cases)| (name, write_cases(cases, CaseStyle::Whole)));
    let schemas = SCHEMAS.iter().map(|&(name, text)| (format!("schema/{name}"), text.to_owned()));
    case_files.chain(schemas).collect()
}

/// The operation, then the second part of the name.
fn file_of(case: &Case) -> String {
    let parts: Vec<&str> = case.name.split('/').collect();
    let topic = parts.get(1).copied().filter(|part| parts.len() > 2 && is_plain(part));
    format!("{}/{}.json", case.op_name(), topic.unwrap_or("other"))
}

/// Whether a part of a case's name can go into a path. A user's name may hold anything.
fn is_plain(part: &str) -> bool {
    (1..100).contains(&part.len())
        && part.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-')
}

/// A case's files are named after it, under its operation. One whose name will not do gets a number.
fn plain_files(cases: &[&Case]) -> serde_json::Result<Vec<File>> {
    let (mut files, mut taken) = (Vec::new(), HashSet::new());
    let mut index = String::from("path\top\ttags\tname\n");
    for (number, case) in (1..).zip(cases) {
        let op = case.op_name();
        let name = case.name.strip_prefix(&format!("{op}/")).unwrap_or(&case.name);
        // Some file systems ignore letter case.
        let is_usable = name.len() < 200
            && name.split(['/', '.']).all(is_plain)
            && taken.insert(format!("{op}/{name}").to_lowercase());
        let stem = if is_usable { format!("{op}/{name}") } else { format!("{op}/case_{number}") };
        index += &format!("{stem}\t{op}\t{}\t{}\n", case.tags, case.name);
        files.push((format!("{stem}.forno"), case.request.source().into()));
        if let Some(start) = case.request.state() {
            files.push((format!("{stem}.start.json"), serde_json::to_string(start)? + "\n"));
        }
        let answer = match &case.expect {
            Response::State(end) => serde_json::to_string(end),
            response => serde_json::to_string(response),
        };
        files.push((format!("{stem}.answer.json"), answer? + "\n"));
    }
    files.push(("index.tsv".into(), index));
    Ok(files)
}
