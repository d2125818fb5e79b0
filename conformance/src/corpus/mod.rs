//! Cases: the built-in corpus, users' own files, generated ones, and choosing among them.

mod campaign;
mod case;
mod file;
mod known;
mod selection;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::{fs, io};

use include_dir::{Dir, include_dir};
use rayon::prelude::*;

pub(crate) use campaign::TEXT_OPS;
pub use campaign::{Campaign, Extent};
pub use case::{Case, Section};
pub use file::{CaseStyle, read_cases, write_cases};
pub use known::KnownFailures;
pub(crate) use known::entry;
pub(crate) use selection::Choice;
pub use selection::{Group, Selection, SelectionError};

static BUILT_IN: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/corpus");
static BUILT_IN_CASES: OnceLock<Vec<Case>> = OnceLock::new();

/// Why cases could not be loaded.
#[derive(Debug, thiserror::Error)]
#[error("{}: {reason}", path.display())]
#[non_exhaustive]
pub struct CorpusError {
    /// The file or folder.
    pub path: PathBuf,
    /// The cause, and the place in the file.
    pub reason: String,
}

/// The corpus that is built into the library.
pub fn built_in_cases() -> Vec<Case> {
    // Reading waits for the thread pool, which must not find the lock taken.
    let cases = BUILT_IN_CASES.get().cloned().unwrap_or_else(read_built_in);
    BUILT_IN_CASES.get_or_init(|| cases.clone());
    cases
}

/// Whether these are the cases that [`built_in_cases`] gave, all of them and unchanged.
pub(crate) fn is_built_in(cases: &[Case]) -> bool {
    BUILT_IN_CASES.get().is_some_and(|built_in| built_in == cases)
}

fn read_built_in() -> Vec<Case> {
    fn collect(folder: &'static Dir<'static>, files: &mut Vec<(PathBuf, &'static [u8])>) {
        files.extend(folder.files().map(|file| (file.path().to_owned(), file.contents())));
        folder.dirs().for_each(|inner| collect(inner, files));
    }
    let mut files = Vec::new();
    collect(&BUILT_IN, &mut files);
    files.retain(|(path, _)| is_case_file(path));
    // Written cases come first, so that the first failure is one with an explanation of its own.
    files.sort_by_key(|(path, _)| (!path.starts_with("written"), path.clone()));
    read_files(&files).expect("the tests load the built-in corpus")
}

/// The cases of one file, or of every `.json` file under a folder.
///
/// The expected values are taken as they stand: [`Case::audit`] compares one with the oracle's.
pub fn load_cases(path: &Path) -> Result<Vec<Case>, CorpusError> {
    let mut paths = Vec::new();
    if path.is_dir() {
        find_case_files(path, &mut paths)?;
    } else {
        paths.push(path.to_owned());
    }
    let read = |path: PathBuf| fs::read(&path).map_err(failed_at(&path)).map(|bytes| (path, bytes));
    let cases = read_files(&paths.into_iter().map(read).collect::<Result<Vec<_>, _>>()?)?;
    if cases.is_empty() {
        return Err(CorpusError {
            path: path.into(),
            reason: "there is no case in it, nor a .json file with one".into(),
        });
    }
    Ok(cases)
}

fn failed_at(path: &Path) -> impl FnOnce(io::Error) -> CorpusError + use<> {
    let path = path.to_owned();
    move |error| CorpusError { path, reason: error.to_string() }
}

fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}

fn is_case_file(path: &Path) -> bool {
    let is_schema = path.as_os_str().as_encoded_bytes().ends_with(b".schema.json");
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json")) && !is_schema
}

fn find_case_files(folder: &Path, found: &mut Vec<PathBuf>) -> Result<(), CorpusError> {
    let list =
        || fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>();
    let mut paths = list().map_err(failed_at(folder))?;
    paths.sort();
    for path in paths.into_iter().filter(|path| !is_hidden(path)) {
        if path.is_dir() {
            find_case_files(&path, found)?;
        } else if is_case_file(&path) {
            found.push(path);
        }
    }
    Ok(())
}

fn read_files(files: &[(PathBuf, impl AsRef<[u8]> + Sync)]) -> Result<Vec<Case>, CorpusError> {
    let read: Vec<_> = files.par_iter().map(|(_, bytes)| read_cases(bytes.as_ref())).collect();
    let mut homes = HashMap::new();
    let mut all = Vec::new();
    for ((path, _), cases) in files.iter().zip(read) {
        let failure = |reason| CorpusError { path: path.clone(), reason };
        for case in cases.map_err(failure)? {
            if let Some(first) = homes.insert(case.name.clone(), path) {
                return Err(failure(format!(
                    "the name `{}` is taken by a case in {}",
                    case.name,
                    first.display()
                )));
            }
            all.push(case);
        }
    }
    Ok(all)
}
