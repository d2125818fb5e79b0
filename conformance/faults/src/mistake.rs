//! A mistake in one of the two plain interpreters, and what a finding should say of it.

use crate::catalogue::ENTRIES;
use crate::draft;
use crate::fault::Entry;
use crate::slips::{Set, Slip};

#[derive(Clone, Copy)]
pub enum Mistake {
    Fault(&'static Entry),
    Draft(&'static Slip),
}

impl Mistake {
    pub fn catalogue() -> Vec<Mistake> {
        ENTRIES.iter().map(Mistake::Fault).collect()
    }

    pub fn in_drafts<'a>(sets: impl IntoIterator<Item = &'a Set>) -> Vec<Mistake> {
        sets.into_iter().flat_map(|set| set.slips).map(|&slip| Mistake::Draft(slip)).collect()
    }

    pub fn name(self) -> String {
        match self {
            Mistake::Fault(entry) => entry.name(),
            Mistake::Draft(slip) => slip.name(),
        }
    }

    pub fn description(self) -> &'static str {
        match self {
            Mistake::Fault(entry) => entry.mistake,
            Mistake::Draft(slip) => slip.mistake,
        }
    }

    /// The rules that a finding may blame, with `none` for no rule. If it is empty, any will do.
    pub fn label(self) -> &'static str {
        match self {
            Mistake::Fault(entry) => entry.rule,
            Mistake::Draft(slip) => slip.kind,
        }
    }

    pub fn may_be_blamed_on(self, rule: Option<&str>) -> bool {
        self.label().is_empty() || self.label().split(' ').any(|one| one == rule.unwrap_or("none"))
    }
}

pub fn draft_set_named(name: &str) -> Result<&'static Set, String> {
    draft::SETS.iter().find(|set| set.name == name).ok_or_else(|| {
        let names: Vec<_> = draft::SETS.iter().map(|set| set.name).collect();
        format!("the sets are {}", names.join(", "))
    })
}
