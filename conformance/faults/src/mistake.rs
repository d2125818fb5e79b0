//! A mistake in a plain interpreter, and what a finding should say of it.

use crate::catalogue::ENTRIES;
use crate::draft;
use crate::fault::Entry;
use crate::python::{self, EDITS, Edit};
use crate::slips::{Set, Slip};

#[derive(Clone, Copy)]
pub enum Mistake {
    Fault(&'static Entry),
    Draft(&'static Slip),
    Python(&'static Edit),
}

impl Mistake {
    pub fn catalogue() -> Vec<Mistake> {
        ENTRIES.iter().map(Mistake::Fault).collect()
    }

    pub fn in_drafts<'a>(sets: impl IntoIterator<Item = &'a Set>) -> Vec<Mistake> {
        sets.into_iter().flat_map(|set| set.slips).map(|&slip| Mistake::Draft(slip)).collect()
    }

    pub fn in_python() -> Vec<Mistake> {
        EDITS.iter().map(Mistake::Python).collect()
    }

    /// The Python interpreter with those of the mistakes that are its own, if they go together.
    pub fn python_text(mistakes: &[Mistake]) -> Option<String> {
        python::edited(mistakes.iter().filter_map(|mistake| match mistake {
            Mistake::Python(edit) => Some(*edit),
            _ => None,
        }))
    }

    pub fn name(self) -> String {
        match self {
            Mistake::Fault(entry) => entry.name(),
            Mistake::Draft(slip) => slip.name(),
            Mistake::Python(edit) => edit.name.clone(),
        }
    }

    pub fn description(self) -> &'static str {
        match self {
            Mistake::Fault(entry) => entry.mistake,
            Mistake::Draft(slip) => slip.mistake,
            Mistake::Python(edit) => &edit.mistake,
        }
    }

    /// The rules that a finding may blame, with `none` for no rule. If it is empty, any will do.
    pub fn label(self) -> &'static str {
        match self {
            Mistake::Fault(entry) => entry.rule,
            Mistake::Draft(slip) => slip.kind,
            Mistake::Python(edit) => &edit.rules,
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
