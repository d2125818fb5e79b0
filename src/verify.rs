//! `forno verify`

use std::io::Write;
use std::path::PathBuf;

use anyhow::anyhow;
use forno_oracle::render::abridged;
use forno_oracle::{Derivation, ReadError, Subject};

use crate::input;
use crate::output::outcome::{AtFault, Outcome};
use crate::output::print;

const WIDTH: usize = 200;
/// For each byte of `--max-input`. What `derive` writes takes about 4.
const MEMORY_PER_BYTE: u64 = 5;

/// Check a derivation in JSON, rule by rule
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  forno derive examples/copy.forno --set x=0,1 --format json | forno verify -"
)]
pub struct Args {
    /// The derivation
    file: PathBuf,
}

impl Args {
    pub fn execute(self) -> Outcome {
        let file = input::read(&self.file)?;
        let memory = (MEMORY_PER_BYTE * input::limit_in_bytes()).try_into().unwrap_or(usize::MAX);
        let tree =
            Derivation::from_json_within(&file.text, memory).map_err(|error| match error {
                ReadError::Wrong(_) | ReadError::Row { .. } => {
                    AtFault(format!("{}: {error}", file.name)).into()
                }
                ReadError::Memory(_) => anyhow!("{}: {error}; --max-input raises it", file.name),
                _ => anyhow!("{}: {error}", file.name),
            })?;
        let root = tree.root();
        let subject = match &root.subject {
            Subject::Term(term) => abridged(term, WIDTH),
            Subject::Iteration { stack, .. } => {
                format!("an iteration over {}", abridged(stack, WIDTH))
            }
        };
        print(|out| {
            writeln!(out, "The derivation is right. Its {} nodes prove that", tree.nodes().len())?;
            writeln!(out, "         {subject}")?;
            writeln!(out, "  takes  {}", abridged(&root.start, WIDTH))?;
            writeln!(out, "  to     {}", abridged(&root.end, WIDTH))
        })
    }
}
