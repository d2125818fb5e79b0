//! The link to another development's `push` and `pop`.

use std::fs;
use std::path::{Path, PathBuf};

use crate::coqc::Coq;
use crate::{Error, File, Outcome, theory};

/// A compiled Coq module that defines `push` and `pop`, both `nat -> list nat * nat -> list nat * nat`.
#[derive(Clone, Debug)]
pub struct Link {
    pub(crate) module: String,
    /// Folders and their logical names.
    pub(crate) load_path: Vec<(String, String)>,
}

impl Link {
    /// Finds `module` in one of `folders`; the others may hold what it requires. With no folders it
    /// has to be installed where Coq looks.
    pub fn new(module: &str, folders: &[PathBuf]) -> Result<Link, Error> {
        let parts: Vec<&str> = module.split('.').collect();
        if !parts.iter().all(|part| is_identifier(part)) {
            return Err(Error::Link(format!(
                "{module:?} is not the name of a Coq module, such as ForNo_pop_push"
            )));
        }
        let mut load_path = Vec::new();
        let mut is_found = folders.is_empty();
        for folder in folders {
            let prefix = logical_name(folder, &parts);
            is_found |= prefix.is_some();
            load_path.push((absolute(folder)?, prefix.unwrap_or_default()));
        }
        if !is_found {
            let stem = parts[parts.len() - 1];
            return Err(Error::Link(format!(
                "no folder of the load path holds {stem}.vo: compile it first, with `coqc {stem}.v`"
            )));
        }
        Ok(Link { module: module.into(), load_path })
    }

    /// Their names are read in a file of their own, where none of ours can hide them.
    pub(crate) fn files(&self) -> [File; 2] {
        let theirs = include_str!("../templates/Theirs.v").replace("MODULE", &self.module);
        [
            File::new("exported/Theirs.v", theirs),
            File::new("exported/Link.v", include_str!("../templates/Link.v")),
        ]
    }

    pub(crate) fn settle(&self, coq: &Coq) -> Outcome {
        let [theirs, link] = self.files();
        if let Err(failure) = coq.compile(&theirs) {
            return Outcome::Unchecked(format!(
                "cannot load its push and pop: {}",
                failure.message
            ));
        }
        let failure = match coq.compile_timed(&link) {
            Ok(output) if theory::is_closed(&output) => {
                return Outcome::Certified;
            }
            Ok(output) => {
                return Outcome::Unchecked(format!("the link rests on axioms:\n{output}"));
            }
            Err(failure) => failure,
        };
        let differences: Vec<String> =
            ["push", "pop"].into_iter().filter_map(|function| difference(coq, function)).collect();
        if differences.is_empty() {
            Outcome::Unchecked(format!(
                "neither proved equal nor found to differ on any input tried: {}",
                failure.message
            ))
        } else {
            Outcome::Rejected(differences.join("; "))
        }
    }
}

/// An input on which the kernel agrees that their `function` is not ours.
fn difference(coq: &Coq, function: &str) -> Option<String> {
    let text = include_str!("../templates/Difference.v").replace("FUNCTION", function);
    let output =
        coq.compile_timed(&File::new(format!("exported/Differs_{function}.v"), text)).ok()?;
    let words: Vec<&str> = output.split_once("differs:")?.1.split_whitespace().collect();
    Some(format!("{function} {}", words.join(" ")))
}

fn is_identifier(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && text.chars().all(|c| c.is_alphanumeric() || "_'".contains(c))
}

/// The name that `folder` must have for the module to be in it: `A` if it holds `B/C.vo` of `A.B.C`.
fn logical_name(folder: &Path, parts: &[&str]) -> Option<String> {
    let holds = |from: &usize| folder.join(parts[*from..].join("/") + ".vo").is_file();
    (0..parts.len()).find(holds).map(|from| parts[..from].join("."))
}

fn absolute(folder: &Path) -> Result<String, Error> {
    let refusal = |why: &str| Error::Link(format!("cannot load from {}: {why}", folder.display()));
    let path = fs::canonicalize(folder).map_err(|error| refusal(&error.to_string()))?;
    match path.to_str() {
        _ if !path.is_dir() => Err(refusal("it is not a folder")),
        Some(text) if !text.contains(|c: char| c == '"' || c.is_control()) => Ok(text.into()),
        _ => Err(refusal("a _CoqProject cannot spell that path")),
    }
}
