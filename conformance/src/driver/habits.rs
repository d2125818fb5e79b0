//! The ways in which a command may depart from printing a state as `forno run` does.

use regex_lite::{Regex, RegexBuilder};

/// The flags of the same names. The default is the layout of `forno run`, or JSON, and status 0.
#[derive(Clone, Debug, Default)]
#[allow(missing_docs, reason = "the flags' help explains them")]
pub struct Habits {
    pub read_stacks: Option<OutputPattern>,
    pub read_counter: Option<OutputPattern>,
    pub bottom_first: bool,
    pub any_status: bool,
}

/// A regular expression in which `^` and `$` match at each line.
#[derive(Clone, Debug)]
pub struct OutputPattern(pub(super) Regex);

impl OutputPattern {
    /// For `--read-stacks`.
    pub fn for_stacks(text: &str) -> Result<OutputPattern, String> {
        OutputPattern::new(
            text,
            2,
            r"two groups, for a register and its values, as in '(\w+): (.*)'",
        )
    }

    /// For `--read-counter`.
    pub fn for_counter(text: &str) -> Result<OutputPattern, String> {
        OutputPattern::new(text, 1, r"a group for the counter, as in 'errors = (-?\d+)'")
    }

    fn new(text: &str, groups: usize, needs: &str) -> Result<OutputPattern, String> {
        let regex = RegexBuilder::new(text).multi_line(true).crlf(true).build();
        let regex = regex.map_err(|error| format!("it is no regular expression: {error}"))?;
        let has_groups = regex.captures_len() > groups;
        has_groups.then_some(OutputPattern(regex)).ok_or_else(|| format!("it needs {needs}"))
    }
}

impl Habits {
    pub(super) fn has_patterns(&self) -> bool {
        self.read_stacks.is_some() || self.read_counter.is_some()
    }

    /// The words that say this on a command line.
    pub fn flags(&self) -> Vec<String> {
        let patterns =
            [("--read-stacks", &self.read_stacks), ("--read-counter", &self.read_counter)];
        let patterns = patterns
            .into_iter()
            .flat_map(|(flag, pattern)| pattern.iter().flat_map(move |it| [flag, it.0.as_str()]));
        let switches = [("--bottom-first", self.bottom_first), ("--any-status", self.any_status)];
        let switches = switches.into_iter().filter_map(|(flag, is_on)| is_on.then_some(flag));
        patterns.chain(switches).map(String::from).collect()
    }
}
