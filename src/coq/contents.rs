//! The flags that say what goes into a Coq project.

use std::path::{Path, PathBuf};

use forno_coq_export::{Link, Project};
use forno_oracle::Limits;

use crate::support::limit_flags::{LimitFlags, refusal};
use crate::support::state_flags::StateFlags;

#[derive(clap::Args)]
#[command(group(
    clap::ArgGroup::new("about_the_program")
        .args(["state", "set", "counter", "reverse", "raw", "derivation"])
        .multiple(true)
        .requires("program")
))]
pub struct Contents {
    /// Take this program, its inverse and its result, in place of the corpus
    #[arg(long, value_name = "FILE")]
    program: Option<PathBuf>,
    #[command(flatten)]
    start: StateFlags,
    /// Also prove the program's run by the oracle's own tree, node by node
    #[arg(long)]
    derivation: bool,
    /// Prove that the push and pop of this compiled Coq module are ours
    #[arg(long, value_name = "MODULE")]
    against: Option<String>,
    /// A folder that holds that module's .vo file, or what it requires; may be repeated
    #[arg(long, value_name = "DIR", requires = "against")]
    load_path: Vec<PathBuf>,
    #[command(flatten)]
    limits: LimitFlags,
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
        Ok(project)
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
