//! Where a program comes from: a file, standard input or the command line.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::anyhow;
use forno_spec::Decoded;

use super::Input;

pub enum Origin {
    /// A file, or `-`.
    File(PathBuf),
    /// The value of `-e`, with its number if there are several.
    Text { text: OsString, number: Option<usize> },
}

impl Origin {
    /// What to call it in messages.
    pub fn name(&self) -> String {
        match self {
            Origin::File(path) => super::name_of(path),
            Origin::Text { number: None, .. } => "<-e>".into(),
            Origin::Text { number: Some(number), .. } => format!("<-e {number}>"),
        }
    }

    /// The path, unless this is standard input or `-e`.
    pub fn path(&self) -> Option<&Path> {
        match self {
            Origin::File(path) if !super::is_stdin(path) => Some(path),
            _ => None,
        }
    }

    pub fn read(&self) -> anyhow::Result<Input> {
        Ok(Input { name: self.name(), text: self.decode()?.text })
    }

    pub fn decode(&self) -> anyhow::Result<Decoded> {
        let bytes = match self {
            Origin::File(path) => super::read_bytes(path).map_err(|error| {
                let is_term = path.to_str().is_some_and(|text| forno_spec::parse(text).is_ok());
                if is_term { anyhow!("{error:#}; -e takes a program's text") } else { error }
            })?,
            Origin::Text { text, .. } => text.as_encoded_bytes().into(),
        };
        super::decode(&bytes, &self.name())
    }
}
