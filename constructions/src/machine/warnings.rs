//! What a file says to no effect, or to another effect than on its site.

use std::collections::BTreeSet;

use super::source::Place;

/// Aliases and lists let a short file earn a million warnings.
const MAX_SHOWN: usize = 100;

/// The earliest warnings of a file, and a count of the others.
#[derive(Default)]
pub struct Warnings {
    shown: BTreeSet<(Place, String)>,
    others: usize,
}

impl Warnings {
    pub fn add(&mut self, place: Place, message: impl Into<String>) {
        self.shown.insert((place, message.into()));
        if self.shown.len() > MAX_SHOWN {
            self.shown.pop_last();
            self.others += 1;
        }
    }

    /// In the order of the file, and worded as errors are.
    pub fn into_lines(self) -> Vec<String> {
        let shown = self.shown.into_iter().map(|(place, message)| place.error(message).to_string());
        let others = (self.others > 0).then(|| format!("and {} more, not shown", self.others));
        shown.chain(others).collect()
    }
}
