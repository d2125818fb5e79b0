//! The flags that say what goes into a Coq project.

use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};

use anyhow::{bail, ensure};
use forno_conformance::{Campaign, Case, Extent, Group, Op, Request, Response};
use forno_coq_export::{Claim, Link, Project};
use forno_oracle::Limits;

use crate::flags::limits::{LimitFlags, refusal};
use crate::flags::selection::CorpusFlags;
use crate::flags::state::StateFlags;
use crate::output::say;

#[derive(clap::Args)]
#[command(group(
    clap::ArgGroup::new("about_the_program")
        .args(["state", "set", "counter", "reverse", "raw", "derivation"])
        .multiple(true)
        .requires("program")
))]
pub struct Contents {
    /// Take this program, its inverse and its result, in place of the built-in corpus
    #[arg(long, value_name = "FILE")]
    program: Option<PathBuf>,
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
    /// Prove that the push and pop of this compiled Coq module are ours
    #[arg(long, value_name = "MODULE")]
    against: Option<String>,
    /// A folder that holds that module's .vo file, or what it requires; may be repeated
    #[arg(long, value_name = "DIR", requires = "against")]
    load_path: Vec<PathBuf>,
    #[command(flatten)]
    limits: LimitFlags,
    #[command(flatten)]
    cases: CorpusFlags,
}

impl Contents {
    pub fn project(&self) -> anyhow::Result<Project> {
        let mut project = Project::default();
        if let Some(module) = &self.against {
            project.set_link(Link::new(module, &self.load_path)?);
        }
        if let Some(program) = &self.program {
            self.add_program(&mut project, program)?;
        }
        if self.takes_corpus() {
            project.add_cases(self.corpus()?);
        }
        if let Some(count) = self.generate {
            project.add_cases(self.generated(count)?);
        }
        Ok(project)
    }

    /// The built-in corpus is the default, and what a selection chooses from when nothing else can be meant.
    fn takes_corpus(&self) -> bool {
        let selection = self.cases.selection();
        let by_name = !(selection.filters.is_empty() && selection.skips.is_empty());
        let by_group = !(selection.groups.is_empty() && selection.skipped_groups.is_empty());
        let is_default = self.generate.is_none() && (self.program.is_none() || by_group);
        self.cases.corpus.is_some() || by_name || is_default
    }

    fn corpus(&self) -> anyhow::Result<Vec<Claim>> {
        let cases = self.cases.cases()?;
        let (parsing, stated): (Vec<&Case>, Vec<&Case>) = (self.cases.selection().apply(&cases)?)
            .into_iter()
            .partition(|case| case.request.op() == Op::Parse);
        ensure!(!stated.is_empty(), "there are only parse cases, and the theory has no text");
        if !parsing.is_empty() {
            say(format_args!("left out {} parse cases: the theory has no text", parsing.len()));
        }
        stated.into_iter().map(claim).collect()
    }

    fn generated(&self, count: u64) -> anyhow::Result<Vec<Claim>> {
        let seed = self.seed.unwrap_or_else(|| RandomState::new().hash_one(()) % 1_000_000_000);
        let mut campaign = Campaign::new(seed, Extent::Cases(count));
        campaign.selection = self.cases.selection();
        campaign.selection.skipped_groups.push(Group::Op(Op::Parse));
        ensure!(campaign.cases(0..1).count() == 1, "the selection leaves no case to generate");
        let claims: Vec<Claim> =
            campaign.cases(0..count).map(|(_, case)| claim(&case)).collect::<Result<_, _>>()?;
        say(format_args!("generated {} cases with --seed {seed}", claims.len()));
        Ok(claims)
    }

    fn add_program(&self, project: &mut Project, file: &Path) -> anyhow::Result<()> {
        let (term, start) = self.start.load(file)?;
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

/// What the case expects, as it stands: Coq is the judge, and not the oracle.
fn claim(case: &Case) -> anyhow::Result<Claim> {
    let name = &case.name;
    Ok(match (case.request.clone(), case.expect.clone()) {
        (Request::Run { term, state, .. }, Response::State(end)) => {
            Claim::run(name, term, state, end)
        }
        (Request::Invert { term, .. }, Response::Term(inverse)) => {
            Claim::invert(name, term, inverse)
        }
        (Request::Check { term, .. }, Response::Valid(valid)) => Claim::check(name, term, valid),
        _ => bail!("the case `{name}` expects no result of its operation"),
    })
}
