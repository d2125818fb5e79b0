//! What `test` and `fuzz` share: the interpreter's command, how it is run, and where the report goes.

use std::ffi::OsString;
use std::io::Write;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, ensure};
use forno_conformance::{
    Outcome as CaseOutcome, Progress, Report, RunError, Settings, Target, shell_quoted,
};
use indicatif::{ProgressBar, ProgressStyle};

use super::outcome::{Outcome, Verdict};
use super::output::{print_verdict, wants_colour, write_file};
use super::reaper::Reaper;

#[derive(clap::Args)]
#[command(next_help_heading = "Running and reporting")]
pub struct RunnerFlags {
    /// How many processes to run at once [default: the cores, at most 4]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// How long to wait for each answer, start-up included [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Fail on `unsupported` outside the core too
    #[arg(long)]
    strict: bool,
    /// Stop at the first failure
    #[arg(long)]
    fail_fast: bool,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
    /// Also write the report as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Also write the report as a web page
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// The interpreter, which speaks the protocol [default: forno serve]
    #[arg(last = true, value_name = "COMMAND", help_heading = None)]
    command: Vec<OsString>,
}

pub fn seconds(text: &str) -> anyhow::Result<Duration> {
    let time = Duration::try_from_secs_f64(text.parse().context("expected a number of seconds")?)?;
    ensure!(!time.is_zero(), "it must be above 0");
    Ok(time)
}

impl RunnerFlags {
    /// Runs a job on the interpreter, with a progress bar, and leaves no process behind.
    pub fn drive(
        &self,
        job: impl FnOnce(&Target<'_>, Settings) -> Result<Report, RunError>,
    ) -> anyhow::Result<Report> {
        let target = match self.command.split_first() {
            Some((program, arguments)) => Target::command(program, arguments),
            None => Target::command(
                std::env::current_exe().context("cannot find forno itself")?,
                ["serve"],
            )
            .named("forno serve"),
        };
        let bar = ProgressBar::no_length();
        let mut settings = Settings::default();
        settings.jobs = self.jobs.unwrap_or(settings.jobs);
        settings.timeout = self.timeout.unwrap_or(settings.timeout);
        (settings.strict, settings.fail_fast) = (self.strict, self.fail_fast);
        // It is hidden unless standard error is a terminal.
        if !bar.is_hidden() {
            let bar = bar.clone();
            settings.progress = Box::new(move |event| show(&bar, event));
        }
        let _reaper = Reaper::start(None)?;
        let report = job(&target, settings);
        bar.finish_and_clear();
        Ok(report?)
    }

    /// A `forno` command with these words first, which runs the same interpreter in the same way.
    pub fn again(&self, mut words: Vec<String>) -> String {
        words.extend(self.strict.then(|| "--strict".into()));
        words.extend(self.timeout.map(|timeout| format!("--timeout={}", timeout.as_secs_f64())));
        words.extend((!self.command.is_empty()).then(|| "--".into()));
        words.extend(self.command.iter().map(|word| word.to_string_lossy().into()));
        words.iter().fold("forno".into(), |line, word| format!("{line} {}", shell_quoted(word)))
    }

    /// Prints the report first, so that a file which cannot be written does not lose it.
    pub fn publish(&self, report: &Report) -> Outcome {
        let verdict = print_verdict(Verdict::success_if(report.passed()), |out| {
            if self.json {
                serde_json::to_writer(&mut *out, report)?;
                writeln!(out)
            } else if wants_colour() {
                write!(out, "{report:#}")
            } else {
                write!(out, "{report}")
            }
        })?;
        if let Some(path) = &self.junit {
            write_file(path, report.to_junit())?;
        }
        if let Some(path) = &self.html {
            write_file(path, report.to_html())?;
        }
        Ok(verdict)
    }
}

fn show(bar: &ProgressBar, event: Progress) {
    match event {
        Progress::Started(count) => {
            let template = if count.is_some() {
                "{bar:40} {pos}/{len} {elapsed} {msg}"
            } else {
                "{spinner} {pos} {elapsed} {msg}"
            };
            bar.set_style(
                ProgressStyle::with_template(template).expect("both templates are valid"),
            );
            count.into_iter().for_each(|count| bar.set_length(count));
            bar.enable_steady_tick(Duration::from_millis(200));
        }
        Progress::Judged(outcome) => {
            bar.inc(1);
            if outcome == CaseOutcome::Failed {
                bar.set_message("some have failed");
            }
        }
        Progress::Diagnosing => bar.set_message("shrinking the failures"),
        _ => {}
    }
}
