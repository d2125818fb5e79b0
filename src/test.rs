//! `forno test`

use std::path::{Path, PathBuf};

use anyhow::{anyhow, ensure};
use forno_conformance::{KnownFailures, Outcome as CaseOutcome, Report};

use crate::support::input;
use crate::support::outcome::Outcome;
use crate::support::output::{say, write_file};
use crate::support::runner_flags::RunnerFlags;
use crate::support::selection_flags::CorpusFlags;

/// Run the conformance corpus on an interpreter
#[derive(clap::Args)]
#[command(after_help = "Examples:
  forno test -- python3 my_interpreter.py
  forno test --filter 'run/pop/*' --json -- ./my-interpreter --serve")]
pub struct Args {
    /// Cases that are expected to fail, a name a line; one that passes fails the run
    #[arg(long, value_name = "FILE")]
    known_failures: Option<PathBuf>,
    /// Write the cases that fail to this file, for --known-failures
    #[arg(long, value_name = "FILE")]
    write_known_failures: Option<PathBuf>,
    #[command(flatten)]
    cases: CorpusFlags,
    #[command(flatten)]
    runner: RunnerFlags,
}

impl Args {
    pub fn execute(self) -> Outcome {
        let (cases, selection) = (self.cases.cases()?, self.cases.selection());
        if self.cases.corpus.is_some() {
            for case in selection.apply(&cases)? {
                case.audit().map_err(|reason| {
                    anyhow!("the case `{}` would give a wrong verdict: {reason}", case.name)
                })?;
            }
        }
        let known =
            self.known_failures.as_deref().map(read_known).transpose()?.unwrap_or_default().0;
        let mut report = self.runner.drive(|target, mut settings| {
            settings.known = known;
            forno_conformance::test(target, &cases, &selection, &settings)
        })?;
        for finding in &mut report.findings {
            finding.rerun =
                finding.case.as_deref().filter(|_| finding.repeats).map(|name| self.rerun(name));
        }
        let verdict = self.runner.publish(&report)?;
        if let Some(path) = &self.write_known_failures {
            write_known(path, &report)?;
        }
        Ok(verdict)
    }

    fn rerun(&self, name: &str) -> String {
        let mut words = vec!["test".to_owned()];
        words.extend(
            self.cases.corpus.iter().map(|folder| format!("--corpus={}", folder.display())),
        );
        if name.starts_with('-') {
            words.push(format!("--filter={name}"));
        } else {
            words.extend(["--filter".into(), name.into()]);
        }
        self.runner.again(words)
    }
}

fn read_known(path: &Path) -> anyhow::Result<(KnownFailures, String)> {
    let file = input::read(path)?;
    let known =
        file.text.parse().map_err(|reason| anyhow!("cannot read {}: {reason}", file.name))?;
    Ok((known, file.text))
}

/// Entries for cases that were not run this time stay, and so do comments.
fn write_known(path: &Path, report: &Report) -> anyhow::Result<()> {
    let (earlier, text) = if path.is_file() { read_known(path)? } else { Default::default() };
    ensure!(
        report.stopped.is_none(),
        "{} is not written, because the run stopped early",
        path.display()
    );
    let with = |outcomes: &'static [CaseOutcome]| {
        report
            .cases
            .iter()
            .filter(|case| outcomes.contains(&case.outcome))
            .map(|case| case.name.as_str())
    };
    let cleared: KnownFailures = with(&[CaseOutcome::Passed, CaseOutcome::Unsupported]).collect();
    let kept = earlier.names().filter(|name| !cleared.contains(name));
    let known: KnownFailures =
        kept.chain(with(&[CaseOutcome::Failed, CaseOutcome::Known])).collect();
    write_file(path, known.written_over(&text))?;
    say(format_args!("wrote {} known failures to {}", known.names().count(), path.display()));
    Ok(())
}
