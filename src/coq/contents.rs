//! The flags that say what goes into a Coq project.

use std::ffi::OsString;
use std::hash::{BuildHasher, RandomState};
use std::path::PathBuf;

use anyhow::ensure;
use forno_conformance::{Campaign, Extent, Group, Op};
use forno_coq_export::{Evaluator, Link, Project};
use forno_oracle::Limits;

use super::findings;
use super::machine::MachineFlags;
use super::plan::Plan;
use crate::flags::limits::{LimitFlags, refusal};
use crate::flags::selection::CorpusFlags;
use crate::flags::state::{Run, StateFlags};
use crate::input::{self, origin::Origin};
use crate::output::say;

#[derive(clap::Args)]
#[command(group(
    clap::ArgGroup::new("about_the_program")
        .args(["state", "set", "counter", "reverse", "raw", "derivation"])
        .multiple(true)
        .requires("a_program")
))]
#[command(group(clap::ArgGroup::new("a_development").multiple(true)))]
pub struct Contents {
    /// Take the findings of this JSON report of `forno test` or `fuzz`, in place of the built-in corpus
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    /// Take this program, its inverse and its result, in place of the built-in corpus
    #[arg(long, value_name = "FILE", group = "a_program")]
    program: Option<PathBuf>,
    /// Take this text as the program, in place of --program
    #[arg(short = 'e', value_name = "TEXT", group = "a_program")]
    text: Option<OsString>,
    #[command(flatten)]
    start: StateFlags,
    /// Also prove the program's run by the oracle's own tree, node by node
    #[arg(long)]
    derivation: bool,
    /// Take this many generated cases, in place of the built-in corpus
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..=100_000))]
    generate: Option<u64>,
    /// The same seed generates the same cases [default: a random one, which is printed]
    #[arg(long, value_name = "N", requires = "generate")]
    seed: Option<u64>,
    /// Run the `evaluate` of this Coq file on the run cases, and check its `evaluate_agrees` if it has one
    #[arg(long, value_name = "FILE", group = "a_development", conflicts_with_all = ["report", "machine"])]
    evaluator: Option<PathBuf>,
    /// Prove that the push and pop of this compiled Coq module are ours; nothing else of it is compared
    #[arg(long, value_name = "MODULE", group = "a_development")]
    against: Option<String>,
    /// Take no cases, and so check only the link of --against or the proof of --evaluator
    #[arg(long, requires = "a_development")]
    #[arg(conflicts_with_all = ["generate", "corpus", "quick", "filter", "skip", "tag", "skip_tag", "op", "skip_op"])]
    no_cases: bool,
    /// A folder of the compiled modules that --evaluator or --against needs; may be repeated
    #[arg(long, value_name = "DIR", requires = "a_development")]
    load_path: Vec<PathBuf>,
    #[command(flatten)]
    machine: MachineFlags,
    #[command(flatten)]
    limits: LimitFlags,
    #[command(flatten)]
    cases: CorpusFlags,
}

impl Contents {
    pub fn plan(&self) -> anyhow::Result<Plan> {
        let mut plan = Plan::default();
        if let Some(module) = &self.against {
            plan.project.set_link(Link::new(module, &self.load_path)?);
        }
        if let Some(path) = &self.evaluator {
            let file = input::read(path)?;
            plan.project.set_evaluator(Evaluator::new(&file.name, &file.text, &self.load_path)?);
            plan.has_evaluator = true;
        }
        if let Some(program) = &self.program() {
            self.add_program(&mut plan.project, program)?;
        }
        self.machine.add_to(&mut plan)?;
        if let Some(report) = &self.report {
            findings::add(&mut plan, report)?;
        }
        if self.takes_corpus() {
            let cases = self.cases.cases()?;
            self.cases.selection().apply(&cases)?.into_iter().for_each(|case| plan.add_case(case));
        }
        if let Some(count) = self.generate {
            self.add_generated(&mut plan, count)?;
        }
        Ok(plan)
    }

    /// Whether this is the whole built-in corpus, which brings all the theorems with it.
    pub fn is_everything(&self) -> bool {
        let is_selected = self.selects_by_name() || self.selects_by_group();
        let is_built_in = self.takes_corpus() && self.cases.corpus.is_none();
        is_built_in && !is_selected && self.evaluator.is_none()
    }

    fn program(&self) -> Option<Origin> {
        let text = self.text.clone().map(|text| Origin::Text { text, number: None });
        text.or(self.program.clone().map(Origin::File))
    }

    /// The built-in corpus is the default, and what a selection chooses from when nothing else can be meant.
    fn takes_corpus(&self) -> bool {
        let is_replaced =
            self.program().is_some() || self.report.is_some() || self.machine.machine.is_some();
        let is_default = self.generate.is_none() && (!is_replaced || self.selects_by_group());
        !self.no_cases && (self.cases.corpus.is_some() || self.selects_by_name() || is_default)
    }

    fn selects_by_name(&self) -> bool {
        let selection = self.cases.selection();
        selection.quick || !(selection.filters.is_empty() && selection.skips.is_empty())
    }

    fn selects_by_group(&self) -> bool {
        let selection = self.cases.selection();
        !(selection.groups.is_empty() && selection.skipped_groups.is_empty())
    }

    fn add_generated(&self, plan: &mut Plan, count: u64) -> anyhow::Result<()> {
        let seed = self.seed.unwrap_or_else(|| RandomState::new().hash_one(()) % 1_000_000_000);
        let mut campaign = Campaign::new(seed, Extent::Cases(count));
        campaign.selection = self.cases.selection();
        if plan.has_evaluator {
            let others = [Op::Invert, Op::Check, Op::Parse].map(Group::Op);
            campaign.selection.skipped_groups.extend(others);
        }
        ensure!(campaign.cases(0..1).count() == 1, "the selection leaves no case to generate");
        let mut added = 0;
        for (_, case) in campaign.cases(0..count) {
            plan.add_case(&case);
            added += 1;
        }
        say(format_args!("generated {added} cases with --seed {seed}"));
        Ok(())
    }

    fn add_program(&self, project: &mut Project, origin: &Origin) -> anyhow::Result<()> {
        let Run { term, start, .. } = self.start.load(origin)?;
        if self.evaluator.is_some() {
            project.add_run("the given program", term.clone(), start.clone());
        }
        if self.derivation {
            let limits = self.limits.or(Limits::TREE);
            let tree = forno_oracle::derive(&term, &start, limits).map_err(refusal)?;
            project.set_program(term, start, tree.root().end.clone(), Some(tree.nodes()));
        } else {
            let limits = self.limits.or(Limits::RUN);
            let end = forno_oracle::evaluate(&term, &start, limits).map_err(refusal)?.end;
            project.set_program(term, start, end, None);
        }
        Ok(())
    }
}
