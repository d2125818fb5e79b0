//! Users' folders of compiled modules, and the logical names that Coq needs for them.

use std::fs;
use std::path::{Path, PathBuf};

use crate::Error;

/// Each folder, with the name under which it holds the first of `modules` that it can.
pub fn named(folders: &[PathBuf], modules: &[String]) -> Result<Vec<(String, String)>, Error> {
    let name = |folder| modules.iter().find_map(|module| logical_name(folder, module));
    folders.iter().map(|folder| Ok((absolute(folder)?, name(folder).unwrap_or_default()))).collect()
}

pub fn is_module_name(text: &str) -> bool {
    text.split('.').all(|part| {
        part.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && part.chars().all(|c| c.is_alphanumeric() || "_'".contains(c))
    })
}

/// The name that `folder` must have for the module to be in it: `A` if it holds `B/C.vo` of `A.B.C`.
pub fn logical_name(folder: &Path, module: &str) -> Option<String> {
    let parts: Vec<&str> = module.split('.').collect();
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
