//! `forno fuzz`

use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::Context;
use forno_conformance::{
    Campaign, CaseStyle, Extent, Finding, Report, Settings, Target, write_cases,
};

use crate::flags::runner::{RunnerFlags, seconds};
use crate::flags::selection::GroupFlags;
use crate::output::outcome::Outcome;
use crate::output::{say, write_file};

const DEFAULT_CASES: u64 = 10_000;
const DEFAULT_CASES_EACH: u64 = 1_000;

/// Compare an interpreter with the oracle on generated cases
#[derive(clap::Args)]
#[command(after_help = "Examples:
  forno fuzz --seed 1 --cases 20000 --save findings -- python3 my_interpreter.py
  forno fuzz --each -- ./my-forno {program}
  forno fuzz --exhaustive 3 -- ./my-interpreter")]
pub struct Args {
    /// The same seed gives the same cases [default: a random one, which the report gives]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How many cases to run [default: 10000, or 1000 with --each]
    #[arg(long, value_name = "N", group = "extent")]
    cases: Option<u64>,
    /// Run cases for this long; tracing the failures then takes a quarter as long again at most, from 8 to 60 seconds
    #[arg(long, value_name = "SECONDS", value_parser = seconds, group = "extent")]
    seconds: Option<Duration>,
    /// Run every program of up to SIZE commands, over small sets of registers, values and states
    #[arg(long, value_name = "SIZE", group = "extent")]
    exhaustive: Option<usize>,
    /// Run only part I of N, counting from 1; give every part the same --seed
    #[arg(long, value_name = "I/N", value_parser = shard)]
    shard: Option<(u64, u64)>,
    /// Run only the case with this number
    #[arg(long, value_name = "NUMBER", conflicts_with_all = ["shard", "seconds", "cases"])]
    only: Option<u64>,
    /// Write each finding into this folder, as a case for `forno test --corpus DIR`
    #[arg(long, value_name = "DIR")]
    save: Option<PathBuf>,
    #[command(flatten)]
    groups: GroupFlags,
    #[command(flatten)]
    runner: RunnerFlags,
}

fn shard(text: &str) -> anyhow::Result<(u64, u64)> {
    let numbers = text
        .split_once('/')
        .and_then(|(part, parts)| part.parse::<u64>().ok().zip(parts.parse().ok()));
    let (part, parts) = numbers
        .filter(|&(part, parts)| (1..=parts).contains(&part))
        .context("expected I/N with I from 1 to N, such as 2/4")?;
    Ok((part - 1, parts))
}

impl Args {
    pub fn execute(self) -> Outcome {
        let keep = |report: &Report| {
            let Some(folder) = &self.save else { return Ok(()) };
            report.findings.iter().try_for_each(|finding| save(finding, folder))
        };
        self.runner.conduct(|target, settings| self.fuzz(target, &settings), keep)
    }

    fn fuzz(&self, target: &Target<'_>, settings: &Settings) -> anyhow::Result<Report> {
        let seed = self.seed.unwrap_or_else(|| RandomState::new().hash_one(()) % 1_000_000_000);
        let extent = match (self.exhaustive, self.seconds) {
            (Some(size), _) => Extent::Exhaustive(size),
            (_, Some(time)) => Extent::Time(time),
            _ if self.runner.each => Extent::Cases(self.cases.unwrap_or(DEFAULT_CASES_EACH)),
            _ => Extent::Cases(self.cases.unwrap_or(DEFAULT_CASES)),
        };
        let mut campaign = Campaign::new(seed, extent);
        campaign.selection = self.groups.selection();
        campaign.shard = self.shard.unwrap_or(campaign.shard);
        campaign.only = self.only;
        let mut report = forno_conformance::fuzz(target, &campaign, settings)?;
        for finding in &mut report.findings {
            let number = finding
                .case
                .as_deref()
                .filter(|_| finding.repeats)
                .and_then(|name| name.rsplit('/').next());
            finding.rerun = number.map(|number| self.rerun(seed, number));
        }
        Ok(report)
    }

    fn rerun(&self, seed: u64, number: &str) -> String {
        let (flag, value) =
            self.exhaustive.map_or(("--seed", seed), |size| ("--exhaustive", size as u64));
        let words = ["fuzz", flag, &value.to_string(), "--only", number].map(String::from);
        self.runner.again(words.into_iter().chain(self.groups.words()).collect())
    }
}

/// The name comes from the content, so the same finding is saved once and no other is overwritten.
fn save(finding: &Finding, folder: &Path) -> anyhow::Result<()> {
    let mut case = finding.to_case(String::new());
    let fnv = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3);
    let hash = write_cases([&case], CaseStyle::Readable).bytes().fold(0xCBF2_9CE4_8422_2325, fnv);
    let stem = format!("{}-{hash:016x}", finding.rule.as_deref().unwrap_or("fault"));
    let op = if finding.request.reverse { "reverse" } else { case.request.op().name() };
    case.name = format!("{op}/found/{stem}");
    let path = folder.join(stem + ".json");
    write_file(&path, write_cases([&case], CaseStyle::Readable))?;
    say(format_args!("saved {}", path.display()));
    Ok(())
}
