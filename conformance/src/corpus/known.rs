//! The known-failures file: a case's name a line, and `#` comments.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashSet};
use std::fmt;
use std::str::FromStr;

use super::Case;
use crate::protocol::Manner;

const FORMAT: u64 = 1;
const HEADER: &str = "# forno known failures, format ";
const BACKWARD: &str = "reverse: ";

/// How a case is listed. A backward run is listed apart, since it tests other code.
pub(crate) fn entry(name: &str, reverse: bool) -> Cow<'_, str> {
    if reverse { format!("{BACKWARD}{name}").into() } else { name.into() }
}

/// Cases that are expected to fail. One that passes fails the run, so that the list stays true.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct KnownFailures(BTreeSet<String>);

impl KnownFailures {
    /// Whether the case is listed.
    pub fn contains(&self, name: &str) -> bool {
        self.0.contains(name)
    }

    /// Whether the case is listed for the direction in which it is sent.
    pub(crate) fn lists(&self, case: &Case, manner: Manner) -> bool {
        !self.0.is_empty() && self.contains(&entry(&case.name, manner.reverses(&case.request)))
    }

    /// The entries that name none of these cases, in either direction.
    pub(crate) fn strays(&self, cases: &[Case]) -> Vec<&str> {
        let names: HashSet<&str> = cases.iter().map(|case| case.name.as_str()).collect();
        let is_case = |entry: &str| {
            names.contains(entry)
                || entry.strip_prefix(BACKWARD).is_some_and(|name| names.contains(name))
        };
        self.names().filter(|entry| !is_case(entry)).collect()
    }

    /// The listed names, sorted.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(String::as_str)
    }

    /// The text of this list, laid over an earlier file's so that its comments and order stay.
    pub fn written_over(&self, earlier: &str) -> String {
        let mut unwritten = self.clone();
        let mut text = format!("{HEADER}{FORMAT}\n");
        for line in lines(earlier).filter(|line| !line.starts_with(HEADER)) {
            if name_on(line).is_none_or(|name| unwritten.0.remove(&name)) {
                text += &format!("{line}\n");
            }
        }
        text.truncate(text.trim_end().len());
        text.push('\n');
        unwritten.names().for_each(|name| {
            text += &format!("{}\n", name.replace('\\', r"\\").replace('#', r"\#"))
        });
        text
    }
}

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().flat_map(|line| line.split('\r')).map(str::trim)
}

/// What stands before the comment. A backslash makes the next character part of the name.
fn name_on(line: &str) -> Option<String> {
    let mut name = String::new();
    let mut characters = line.chars();
    while let Some(character) = characters.next().filter(|&character| character != '#') {
        name.extend(if character == '\\' { characters.next() } else { Some(character) });
    }
    Some(name.trim().to_owned()).filter(|name| !name.is_empty())
}

impl FromStr for KnownFailures {
    type Err = String;

    fn from_str(text: &str) -> Result<KnownFailures, String> {
        match lines(text).find_map(|line| line.strip_prefix(HEADER)) {
            Some(format) if format.parse() != Ok(FORMAT) => Err(format!(
                "it has format {format}, and this version of forno reads format {FORMAT}"
            )),
            _ => Ok(lines(text).filter_map(name_on).collect()),
        }
    }
}

impl<S: Into<String>> FromIterator<S> for KnownFailures {
    fn from_iter<I: IntoIterator<Item = S>>(names: I) -> KnownFailures {
        KnownFailures(names.into_iter().map(Into::into).collect())
    }
}

impl fmt::Display for KnownFailures {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.written_over(""))
    }
}
