//! The interpreter that a command line names.

use anyhow::{bail, ensure};

use crate::catalogue::ENTRIES;
use crate::fault::Entry;
use crate::optimiser::Slip;
use crate::trial::Subject;

#[derive(clap::Args)]
pub struct Choice {
    /// Faults of the plain interpreter, or else slips of the optimiser
    #[arg(value_name = "NAME")]
    names: Vec<String>,
    /// Use the optimiser, even with no slip
    #[arg(long)]
    optimiser: bool,
}

pub struct Mistakes {
    faults: Vec<&'static Entry>,
    pub slips: Vec<&'static Slip>,
    optimiser: bool,
}

impl Choice {
    pub fn mistakes(&self) -> anyhow::Result<Mistakes> {
        let (mut faults, mut slips) = (Vec::new(), Vec::new());
        for name in &self.names {
            if let Some(entry) = ENTRIES.iter().find(|entry| entry.name() == *name) {
                faults.push(entry);
            } else if let Some(slip) = Slip::all().find(|slip| slip.name() == *name) {
                slips.push(slip);
            } else {
                bail!("no fault or slip is named `{name}`; `list` prints the names");
            }
        }
        let optimiser = self.optimiser || !slips.is_empty();
        ensure!(!optimiser || faults.is_empty(), "the optimiser takes slips only, and no faults");
        Ok(Mistakes { faults, slips, optimiser })
    }
}

impl Mistakes {
    pub fn subject(&self) -> Subject<'_> {
        if self.optimiser { Subject::Optimiser(&self.slips) } else { Subject::Faulty(&self.faults) }
    }
}
