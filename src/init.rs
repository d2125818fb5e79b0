//! `forno init`

mod templates;

use std::fs::{self, File};
use std::io::{self, Write};
use std::os::unix::fs::OpenOptionsExt;
use std::path::{Path, PathBuf};

use anyhow::{Context, bail};
use forno_conformance::shell_quoted;

use crate::output::outcome::Outcome;
use crate::output::print;
use templates::{Language, Template};

/// The one executable file of a project.
const SERVE: &str = "serve";

/// Start an interpreter: write a small project that speaks the protocol, with rules to fill in
#[derive(clap::Args)]
#[command(after_help = "Example:\n  forno init python my-forno")]
pub struct Args {
    /// The language to write the interpreter in
    language: Language,
    /// The folder to write into. It may exist, but no file in it is overwritten
    dir: PathBuf,
}

impl Args {
    pub fn execute(self) -> Outcome {
        let templates = self.language.templates();
        refuse_obstacles(&self.dir, templates)?;
        write_all_or_none(&self.dir, templates)?;
        let quoted = |file| shell_quoted(&self.dir.join(file).to_string_lossy());
        print(|out| {
            writeln!(
                out,
                "Wrote a starter project. Its rules are yours to fill in, in this file:"
            )?;
            writeln!(out, "  {}", quoted(self.language.rules()))?;
            writeln!(out, "To see which rule to write first, run:")?;
            writeln!(out, "  forno test -- {}", quoted(SERVE))
        })
    }
}

fn refuse_obstacles(dir: &Path, templates: &[Template]) -> anyhow::Result<()> {
    // Unlike `exists`, this sees a link that leads nowhere.
    let is_taken = |path: &Path| path.symlink_metadata().is_ok();
    let mut taken = Vec::new();
    for path in templates.iter().map(|template| dir.join(template.path)) {
        if let Some(file) = path.ancestors().skip(1).find(|up| is_taken(up) && !up.is_dir()) {
            bail!("{} exists and is not a folder, so nothing was written", file.display());
        }
        if is_taken(&path) {
            taken.push(path.display().to_string());
        }
    }
    if !taken.is_empty() {
        let verb = if taken.len() == 1 { "exists" } else { "exist" };
        bail!("{} already {verb}, so nothing was written; choose another folder", taken.join(", "));
    }
    Ok(())
}

/// Half a project would stand in the way of the next attempt.
fn write_all_or_none(dir: &Path, templates: &[Template]) -> anyhow::Result<()> {
    let mut created = Vec::new();
    let written = templates.iter().try_for_each(|template| {
        let path = dir.join(template.path);
        create(&path, template.path == SERVE)
            .and_then(|mut file| {
                created.push(path.clone());
                file.write_all(template.text.as_bytes())
            })
            .with_context(|| format!("cannot write {}", path.display()))
    });
    if written.is_err() {
        created.iter().for_each(|path| drop(fs::remove_file(path)));
    }
    written
}

fn create(path: &Path, is_executable: bool) -> io::Result<File> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    let mode = if is_executable { 0o777 } else { 0o666 };
    File::options().write(true).create_new(true).mode(mode).open(path)
}
