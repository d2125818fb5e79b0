//! `forno test`

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use anyhow::{anyhow, ensure};
use forno_conformance::{
    CaseResult, KnownFailures, Outcome as CaseOutcome, Report, Settings, Target,
};

use crate::flags::runner::RunnerFlags;
use crate::flags::selection::CorpusFlags;
use crate::input;
use crate::output::outcome::Outcome;
use crate::output::{plain_file, say, write_file};
use crate::processes::was_signalled;

/// Run the conformance corpus on an interpreter
#[derive(clap::Args)]
#[command(after_help = "Examples:
  forno test --quick --each -- ./my-forno {program}
  forno test -- python3 my_interpreter.py
  forno test --reverse --each -- ./my-forno --backwards {program}
  forno test --filter 'run/pop/*' --json -- ./my-interpreter --serve")]
pub struct Args {
    /// Cases that are expected to fail, a name a line; one that passes fails the run
    #[arg(long, value_name = "FILE")]
    known_failures: Option<PathBuf>,
    /// Run every case, and write the ones that fail to this file, for --known-failures
    #[arg(long, value_name = "FILE")]
    write_known_failures: Option<PathBuf>,
    #[command(flatten)]
    cases: CorpusFlags,
    #[command(flatten)]
    runner: RunnerFlags,
}

impl Args {
    pub fn execute(self) -> Outcome {
        let keep = |report: &Report| {
            self.write_known_failures.iter().try_for_each(|path| write_known(path, report))
        };
        self.runner.conduct(|target, settings| self.test(target, settings), keep)
    }

    fn test(&self, target: &Target<'_>, mut settings: Settings) -> anyhow::Result<Report> {
        let (cases, selection) = (self.cases.cases()?, self.cases.selection());
        if self.cases.corpus.is_some() {
            for case in selection.apply(&cases)? {
                case.audit().map_err(|reason| {
                    anyhow!("the case `{}` would give a wrong verdict: {reason}", case.name)
                })?;
            }
        }
        (settings.known, _) =
            self.known_failures.as_deref().map(read_known).transpose()?.unwrap_or_default();
        settings.every_case |= self.write_known_failures.is_some();
        let mut report = forno_conformance::test(target, &cases, &selection, &settings)?;
        for finding in &mut report.findings {
            finding.rerun =
                finding.case.as_deref().filter(|_| finding.repeats).map(|name| self.rerun(name));
        }
        Ok(report)
    }

    fn rerun(&self, name: &str) -> String {
        let mut words = vec!["test".to_owned()];
        let folder =
            self.cases.corpus.as_ref().map(|folder| ("--corpus", folder.display().to_string()));
        for (flag, value) in folder.into_iter().chain([("--filter", name.into())]) {
            if value.starts_with('-') {
                words.push(format!("{flag}={value}"))
            } else {
                words.extend([flag.into(), value])
            }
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
    let (earlier, text) = if plain_file(path).is_some_and(|path| path.exists()) {
        read_known(path)?
    } else {
        Default::default()
    };
    ensure!(
        report.stopped.is_none() || was_signalled(),
        "{} is not written, because the run stopped early",
        path.display()
    );
    let with = |outcomes: &'static [CaseOutcome]| {
        report.cases.iter().filter(|case| outcomes.contains(&case.outcome)).map(CaseResult::entry)
    };
    let cleared: KnownFailures = with(&[CaseOutcome::Passed, CaseOutcome::Unsupported]).collect();
    let kept = earlier.names().filter(|name| !cleared.contains(name)).map(Cow::from);
    let known: KnownFailures =
        kept.chain(with(&[CaseOutcome::Failed, CaseOutcome::Known])).collect();
    write_file(path, known.written_over(&text))?;
    let caveat =
        if report.stopped.is_some() { "; the cases that were not run may hold more" } else { "" };
    say(format_args!(
        "wrote {} known failures to {}{caveat}",
        known.names().count(),
        path.display()
    ));
    Ok(())
}
