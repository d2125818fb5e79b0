//! The interpreter that a command line names.

use anyhow::{Context, bail};

use crate::draft;
use crate::mistake::Mistake;
use crate::slips::{Design, Slip};
use crate::trial::Subject;

#[derive(clap::Args)]
pub struct Choice {
    /// Faults of the plain interpreter, or slips of the draft or the optimiser
    #[arg(value_name = "NAME")]
    names: Vec<String>,
    /// Use the first draft
    #[arg(long, conflicts_with = "optimiser")]
    draft: bool,
    /// Use this optimising interpreter
    #[arg(long, value_name = "DESIGN", value_parser = Design::named)]
    optimiser: Option<&'static Design>,
}

pub struct Mistakes {
    faults: Vec<Mistake>,
    pub slips: Vec<&'static Slip>,
    optimiser: Option<&'static Design>,
}

impl Choice {
    pub fn mistakes(&self) -> anyhow::Result<Mistakes> {
        let (mut faults, mut slips) = (Vec::new(), Vec::new());
        let plain = if self.draft { Mistake::in_drafts(draft::SETS) } else { Mistake::catalogue() };
        for name in &self.names {
            if let Some(design) = self.optimiser {
                let slip = design.slips().find(|slip| slip.name() == *name);
                slips.push(slip.with_context(|| {
                    format!("`{}` has no slip named `{name}`; `list` prints the names", design.name)
                })?);
            } else if let Some(&mistake) = plain.iter().find(|mistake| mistake.name() == *name) {
                faults.push(mistake);
            } else {
                bail!(
                    "no fault is named `{name}`; see `list`, and give a slip its --draft or --optimiser"
                );
            }
        }
        Ok(Mistakes { faults, slips, optimiser: self.optimiser })
    }
}

impl Mistakes {
    pub fn subject(&self) -> Subject<'_> {
        match self.optimiser {
            Some(design) => Subject::Optimiser(design, &self.slips),
            None => Subject::Plain(&self.faults),
        }
    }
}
