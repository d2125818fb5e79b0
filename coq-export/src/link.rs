//! The link to another development's `push` and `pop`.

use std::path::PathBuf;

use crate::coqc::Coq;
use crate::{Error, File, Outcome, load_path, theory};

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
        if !load_path::is_module_name(module) {
            return Err(Error::Link(format!(
                "{module:?} is not the name of a Coq module, such as ForNo_pop_push"
            )));
        }
        let load_path = load_path::named(folders, &[module.into()])?;
        let holds_it = |folder: &PathBuf| load_path::logical_name(folder, module).is_some();
        if !folders.is_empty() && !folders.iter().any(holds_it) {
            let stem = module.rsplit('.').next().unwrap_or(module);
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
