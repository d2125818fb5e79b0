//! What `test` and `fuzz` share: the interpreter's command, how it is run, and where the report goes.

use std::ffi::OsString;
use std::io::Write;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, bail, ensure};
use forno_conformance::{
    Outcome as CaseOutcome, Progress, Report, Settings, Target, junit_with_error, shell_quoted,
};
use indicatif::{ProgressBar, ProgressStyle};

use crate::output::outcome::{Outcome, Verdict};
use crate::output::{print_verdict, wants_colour, write_file};
use crate::processes::Reaper;

#[derive(clap::Args)]
#[command(next_help_heading = "Running and reporting")]
pub struct RunnerFlags {
    /// Start COMMAND once for each case, and read the final state that it prints. In its arguments, {program} becomes the program's file and {state} the start state's
    #[arg(long)]
    pub each: bool,
    /// Test the backward mode: each run becomes a `reverse` request, or with --each COMMAND runs its file backwards
    #[arg(long)]
    pub reverse: bool,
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
    /// Run even the cases that an explained crash predicts, and go on after many time-outs
    #[arg(long)]
    every_case: bool,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
    /// Also write the report as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Also write the report as a web page
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// The interpreter, which speaks the protocol unless --each is given [default: forno serve]
    #[arg(last = true, value_name = "COMMAND", help_heading = None)]
    command: Vec<OsString>,
}

pub fn seconds(text: &str) -> anyhow::Result<Duration> {
    let time = Duration::try_from_secs_f64(text.parse().context("expected a number of seconds")?)?;
    ensure!(!time.is_zero(), "it must be above 0");
    Ok(time)
}

impl RunnerFlags {
    /// Runs a job on the interpreter, and publishes its report. `keep` writes the job's own files.
    ///
    /// An output that cannot be written loses no other. The JUnit file comes last, to tell of any error.
    pub fn conduct(
        &self,
        job: impl FnOnce(&Target<'_>, Settings) -> anyhow::Result<Report>,
        keep: impl FnOnce(&Report) -> anyhow::Result<()>,
    ) -> Outcome {
        let (report, outcome) = match self.drive(job) {
            Ok(report) => {
                let verdict = self.print(&report);
                let page = self.html.iter().try_for_each(|path| write_file(path, report.to_html()));
                let kept = keep(&report);
                (Some(report), page.and(kept).and(verdict))
            }
            Err(error) => (None, Err(error)),
        };
        let junit = self.junit.iter().try_for_each(|path| match (&report, &outcome) {
            (_, Err(error)) => {
                write_file(path, junit_with_error(report.as_ref(), &format!("{error:#}")))
            }
            (report, Ok(_)) => {
                write_file(path, report.as_ref().map(Report::to_junit).unwrap_or_default())
            }
        });
        outcome.and_then(|verdict| junit.map(|()| verdict))
    }

    /// Shows a progress bar, and leaves no process behind.
    fn drive(
        &self,
        job: impl FnOnce(&Target<'_>, Settings) -> anyhow::Result<Report>,
    ) -> anyhow::Result<Report> {
        // An unset variable leaves this, and the oracle would pass in the interpreter's place.
        let is_left_out = self.command.is_empty() && std::env::args_os().any(|word| word == "--");
        ensure!(
            !is_left_out,
            "no command follows `--`: name the interpreter there, or leave `--` out to test `forno serve`"
        );
        let mut target = match self.command.split_first() {
            Some((program, arguments)) => Target::command(program, arguments),
            None if self.each => {
                bail!("--each needs a command, as in `--each -- ./my-forno {{program}}`")
            }
            None => Target::command(
                std::env::current_exe().context("cannot find forno itself")?,
                ["serve"],
            )
            .named("forno serve"),
        };
        let folder = self.each.then(|| tempfile::TempDir::with_prefix("forno-")).transpose();
        let folder = folder.context("cannot make a temporary folder for --each; see TMPDIR")?;
        let scratch = folder.as_ref().map(|folder| folder.path().to_owned());
        if let Some(scratch) = scratch.clone() {
            target = target.for_each_case(scratch);
        }
        if self.reverse {
            target = target.reversed();
        }
        let bar = ProgressBar::no_length();
        let mut settings = Settings::default();
        settings.jobs = self.jobs.unwrap_or(settings.jobs);
        settings.timeout = self.timeout.unwrap_or(settings.timeout);
        (settings.strict, settings.fail_fast) = (self.strict, self.fail_fast);
        settings.every_case = self.every_case;
        // It is hidden unless standard error is a terminal.
        if !bar.is_hidden() {
            let bar = bar.clone();
            settings.progress = Box::new(move |event| show(&bar, event));
        }
        let _reaper = Reaper::for_run(settings.stop.clone(), scratch)?;
        let report = job(&target, settings);
        bar.finish_and_clear();
        report
    }

    /// A `forno` command with these words first, which runs the same interpreter in the same way.
    pub fn again(&self, mut words: Vec<String>) -> String {
        words.extend(self.each.then(|| "--each".into()));
        words.extend(self.reverse.then(|| "--reverse".into()));
        words.extend(self.strict.then(|| "--strict".into()));
        words.extend(
            self.timeout
                .iter()
                .flat_map(|timeout| ["--timeout".into(), timeout.as_secs_f64().to_string()]),
        );
        words.extend((!self.command.is_empty()).then(|| "--".into()));
        words.extend(self.command.iter().map(|word| word.to_string_lossy().into()));
        words.iter().fold("forno".into(), |line, word| format!("{line} {}", shell_quoted(word)))
    }

    fn print(&self, report: &Report) -> Outcome {
        print_verdict(Verdict::success_if(report.passed()), |out| {
            if self.json {
                serde_json::to_writer(&mut *out, report)?;
                writeln!(out)
            } else if wants_colour() {
                write!(out, "{report:#}")
            } else {
                write!(out, "{report}")
            }
        })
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
