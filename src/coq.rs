//! `forno coq`

mod contents;
mod findings;
mod machine;
mod plan;
mod summary;

use std::io::Write;
use std::path::PathBuf;
use std::{env, fs};

use anyhow::{Context, ensure};
use forno_coq_export::{File, Options};
use indicatif::{ProgressBar, ProgressStyle};

use self::contents::Contents;
use self::plan::{Plan, Withheld};
use crate::output::outcome::Outcome;
use crate::output::{print, say, write_file};
use crate::processes::Reaper;

/// Write cases and programs as Coq theorems, or have Coq check them
#[derive(clap::Args)]
#[command(after_help = "Example:\n  forno coq check")]
pub struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    Export(Export),
    Check(Check),
}

/// Write a self-contained Coq project: the theory, and cases, findings, a program or a machine as theorems
#[derive(clap::Args)]
#[command(after_help = "Example:
  forno coq export proofs --program examples/copy.forno --set x=0,1 --derivation")]
struct Export {
    /// The folder to write into
    dir: PathBuf,
    /// Replace files that are there already and differ
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    contents: Box<Contents>,
}

/// Export to a scratch folder, and have Coq check it
#[derive(clap::Args)]
#[command(after_help = "Examples:
  forno coq check --report report.json
  forno coq check --machine examples/machines/sort.txt --bound 3n^2
  forno coq check --evaluator Glue.v --load-path my-development
  forno coq check --against ForNo_pop_push --load-path FORNO/FORNO --no-cases

Exit status: 0 all certified; 1 Coq refuted something; 2 something is neither proved nor refuted.")]
struct Check {
    /// How many Coq processes to run at once [default: one for each core]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
    /// Coq's compiler, or Rocq's `rocq`, which is also tried if there is no coqc
    #[arg(long, value_name = "COMMAND", default_value = "coqc")]
    coqc: PathBuf,
    /// Compile the theory afresh, and neither read nor write $XDG_CACHE_HOME/forno
    #[arg(long)]
    no_cache: bool,
    #[command(flatten)]
    contents: Box<Contents>,
    /// Give up on a theorem after this long
    #[arg(long, value_name = "SECONDS", help_heading = "Limits")]
    #[arg(default_value_t = Options::default().timeout_seconds)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=i32::MAX.into()))]
    timeout: u32,
    /// The memory that each Coq process may take, on Linux
    #[arg(long, value_name = "MIB", help_heading = "Limits")]
    #[arg(default_value_t = Options::default().max_memory_mib)]
    #[arg(value_parser = clap::value_parser!(u64).range(512..))]
    max_memory: u64,
}

impl Args {
    pub fn execute(self) -> Outcome {
        match self.command {
            Command::Export(export) => export.execute(),
            Command::Check(check) => check.execute(),
        }
    }
}

impl Export {
    fn execute(self) -> Outcome {
        let plan = self.contents.plan()?;
        for Withheld { name, why, .. } in &plan.withheld {
            say(format_args!("left out {name}: {why}"));
        }
        let files = plan.project.files()?;
        let place = |file: &File| self.dir.join(&file.path);
        let is_current = |file: &File| {
            let path = place(file);
            path.is_file() && fs::read(path).is_ok_and(|old| old == file.text.as_bytes())
        };
        let stale: Vec<&File> = files.iter().filter(|file| !is_current(file)).collect();
        for path in stale.iter().map(|file| place(file)) {
            ensure!(
                self.force || path.symlink_metadata().is_err(),
                "{} is there already and differs, so nothing was written; --force replaces it",
                path.display()
            );
        }
        stale.into_iter().try_for_each(|file| write_file(&place(file), &file.text))?;
        print(|out| {
            writeln!(
                out,
                "Wrote {} files to {}. To check them, run there:",
                files.len(),
                self.dir.display()
            )?;
            writeln!(out, "  coq_makefile -f _CoqProject -o CoqMakefile && make -f CoqMakefile")
        })
    }
}

impl Check {
    fn execute(self) -> Outcome {
        let Plan { project, withheld, .. } = self.contents.plan()?;
        let mut options = Options::default();
        options.coqc = self.coqc;
        options.jobs = self.jobs.map_or(0, usize::from);
        options.timeout_seconds = self.timeout;
        options.max_memory_mib = self.max_memory;
        options.all_theorems = self.contents.is_everything();
        options.cache = cache_folder().filter(|_| !self.no_cache);

        let scratch = tempfile::tempdir().context("cannot make a scratch folder")?;
        options.scratch = scratch.path().into();
        let reaper = Reaper::for_job_in(options.scratch.clone())?;
        let style = ProgressStyle::with_template("Coq: {bar:30} {pos}/{len} files, {elapsed}")?;
        let bar = ProgressBar::no_length().with_style(style);
        let report = project.check(&options, |done, total| show_progress(&bar, done, total));
        bar.finish_and_clear();
        drop(reaper);
        summary::print(&report?, &withheld)
    }
}

/// As the XDG rules ask, a variable that is empty or relative counts as unset.
fn cache_folder() -> Option<PathBuf> {
    let absolute = |name| env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    let caches = absolute("XDG_CACHE_HOME").or_else(|| Some(absolute("HOME")?.join(".cache")))?;
    Some(caches.join("forno"))
}

/// A bar on a terminal, and in a log a line for each quarter.
fn show_progress(bar: &ProgressBar, done: usize, total: usize) {
    if bar.is_hidden() {
        if done > 0 && done * 4 / total > (done - 1) * 4 / total {
            say(format_args!("Coq: {done} of {total} files"));
        }
    } else {
        bar.set_length(total as u64);
        bar.set_position(done as u64);
        bar.enable_steady_tick(std::time::Duration::from_millis(500));
    }
}
