//! Choosing cases by name, operation and tag.

use std::collections::HashSet;

use globset::{Glob, GlobMatcher};

use super::{Case, Section};
use crate::protocol::{Op, Tag, Tags};

/// A name a line. `forno-faults choose-quick` writes it.
const QUICK: &str = include_str!("../../quick.txt");

/// Cases that are chosen together: the core, an operation or a tag.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Group {
    /// `run` without tags.
    Core,
    /// The cases of an operation.
    Op(Op),
    /// The cases with a tag.
    Tag(Tag),
}

impl Group {
    fn holds(self, op: Op, tags: Tags) -> bool {
        match self {
            Group::Core => Section::of(op, tags) == Section::Core,
            Group::Op(own) => own == op,
            Group::Tag(tag) => tags.contains(tag),
        }
    }
}

/// Which cases to run. The default is all.
///
/// A pattern is a glob in which `*` crosses `/`. A case's exact name, or a folder of it, matches too.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Selection {
    /// If there are any, a case's name must match one.
    pub filters: Vec<String>,
    /// A case must be in one of the operations, if there are any, and in one of the rest, if there are any.
    pub groups: Vec<Group>,
    /// A case whose name matches one is skipped.
    pub skips: Vec<String>,
    /// A case in one is skipped.
    pub skipped_groups: Vec<Group>,
    /// Whether a case must be one of the at most 300 built-in core cases that catch the most.
    pub quick: bool,
}

/// Why a selection is of no use.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SelectionError {
    /// A pattern is no glob.
    #[error("{0}")]
    BadPattern(String),
    /// One filter matches nothing, and so is probably misspelt.
    #[error("the filter `{0}` matches no case; `forno corpus list` prints the names")]
    UnmatchedFilter(String),
    /// Nothing is left to run.
    #[error("the selection matches no case")]
    Empty,
}

/// What a selection makes of a case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Choice {
    Chosen,
    /// Counted as skipped.
    Skipped,
    /// Not counted at all.
    Unselected,
}

impl Selection {
    /// The cases that are chosen and not skipped.
    pub fn apply<'a>(&self, cases: &'a [Case]) -> Result<Vec<&'a Case>, SelectionError> {
        let chosen =
            cases.iter().zip(self.choices(cases)?).filter(|&(_, choice)| choice == Choice::Chosen);
        Ok(chosen.map(|(case, _)| case).collect())
    }

    pub(crate) fn choices(&self, cases: &[Case]) -> Result<Vec<Choice>, SelectionError> {
        let (filters, skips) = (patterns(&self.filters, cases)?, patterns(&self.skips, cases)?);
        if let Some(idle) =
            filters.iter().find(|filter| !cases.iter().any(|case| filter.matches(&case.name)))
        {
            return Err(SelectionError::UnmatchedFilter(idle.text.into()));
        }
        let quick: HashSet<&str> = QUICK.lines().collect();
        let choose = |case: &Case| {
            let named_in = |patterns: &[Pattern<'_>]| {
                patterns.iter().any(|pattern| pattern.matches(&case.name))
            };
            match self.choice_by_group(case.request.op(), case.tags) {
                _ if self.quick && !quick.contains(&*case.name) => Choice::Unselected,
                _ if !filters.is_empty() && !named_in(&filters) => Choice::Unselected,
                Choice::Chosen if named_in(&skips) => Choice::Skipped,
                choice => choice,
            }
        };
        let choices: Vec<Choice> = cases.iter().map(choose).collect();
        if choices.contains(&Choice::Chosen) { Ok(choices) } else { Err(SelectionError::Empty) }
    }

    pub(crate) fn choice_by_group(&self, op: Op, tags: Tags) -> Choice {
        let admitted_by = |by_op: bool| {
            let mut groups = self
                .groups
                .iter()
                .filter(|group| matches!(group, Group::Op(_)) == by_op)
                .peekable();
            groups.peek().is_none() || groups.any(|group| group.holds(op, tags))
        };
        if !admitted_by(true) || !admitted_by(false) {
            Choice::Unselected
        } else if self.skipped_groups.iter().any(|group| group.holds(op, tags)) {
            Choice::Skipped
        } else {
            Choice::Chosen
        }
    }
}

struct Pattern<'a> {
    text: &'a str,
    /// None where the text is a case's own name, whatever characters it has.
    glob: Option<GlobMatcher>,
}

impl Pattern<'_> {
    fn matches(&self, name: &str) -> bool {
        let Some(glob) = &self.glob else { return name == self.text };
        glob.is_match(name)
            || name
                .strip_prefix(self.text.trim_end_matches('/'))
                .is_some_and(|rest| rest.starts_with('/'))
    }
}

fn patterns<'a>(texts: &'a [String], cases: &[Case]) -> Result<Vec<Pattern<'a>>, SelectionError> {
    let compile = |text: &'a String| {
        if cases.iter().any(|case| case.name == *text) {
            return Ok(Pattern { text, glob: None });
        }
        let glob =
            Glob::new(text).map_err(|error| SelectionError::BadPattern(error.to_string()))?;
        Ok(Pattern { text, glob: Some(glob.compile_matcher()) })
    };
    texts.iter().map(compile).collect()
}
