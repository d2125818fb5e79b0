//! Slips that are edits to the Python interpreter, which then runs as a process.

use std::sync::LazyLock;

use forno_conformance::Target;
use serde::Deserialize;

const SOURCE: &str = include_str!("../../adapters/python/forno.py");

pub static EDITS: LazyLock<Vec<Edit>> = LazyLock::new(|| {
    serde_json::from_str(include_str!("../python-slips.json")).expect("a test reads the file")
});

/// These leave forward runs right.
pub static BACKWARD_EDITS: LazyLock<Vec<Edit>> = LazyLock::new(|| {
    serde_json::from_str(include_str!("../backward-slips.json")).expect("a test reads the file")
});

#[derive(Deserialize)]
pub struct Edit {
    pub name: String,
    pub rules: String,
    pub mistake: String,
    from: String,
    to: String,
    /// For an edit to the backward mode, `reverse` requests that show it, written as for a [`Slip`](crate::slips::Slip).
    #[serde(default)]
    pub witness: Vec<String>,
}

/// The text with these edits, unless one of them has removed or doubled the place of another.
pub fn edited<'a>(edits: impl IntoIterator<Item = &'a Edit>) -> Option<String> {
    edits.into_iter().try_fold(SOURCE.to_owned(), |text, edit| {
        (text.matches(&edit.from).count() == 1).then(|| text.replace(&edit.from, &edit.to))
    })
}

/// The interpreter with this text, in the direction that shows the edit.
pub fn target(text: &str, edit: &Edit) -> Target<'static> {
    let target = Target::command("python3", ["-c", text]).named("the Python interpreter, edited");
    if edit.witness.is_empty() { target } else { target.reversed() }
}

#[test]
fn each_edit_applies_to_the_present_interpreter() {
    let stale = EDITS
        .iter()
        .chain(&*BACKWARD_EDITS)
        .filter(|&edit| edited([edit]).is_none_or(|text| text == SOURCE));
    assert_eq!(stale.map(|edit| &*edit.name).collect::<Vec<_>>(), [""; 0]);
}
