//! Finds what a YAML file says outside the machine, which turingmachine.io passes over in silence.

use super::fields::{Entry, Fields};
use super::javascript;
use crate::machine::source::Source;
use crate::machine::warnings::Warnings;
use crate::quoted;

const MACHINE_KEYS: [&str; 5] = ["input", "blank", "start state", "synonyms", "table"];
const EXPORT_KEYS: [&str; 2] = ["source code", "editor contents"];
/// Keys that nobody expects to change a run.
const LABELS: [&str; 9] =
    ["name", "positions", "title", "description", "author", "comment", "notes", "date", "version"];

pub fn in_export(export: &Fields, warnings: &mut Warnings) {
    for entry in strays(export, &EXPORT_KEYS) {
        let message = format!("{} is outside `source code`, and is ignored", quoted(&entry.name));
        warnings.add(entry.key.place, message);
    }
    if let (Some(edited), Some(code)) = (export.get("editor contents"), export.get("source code"))
        && javascript::spelling(edited).trim_end() != javascript::spelling(code).trim_end()
    {
        let message =
            "`editor contents` has edits that were never loaded; `source code` is what runs";
        warnings.add(edited.place, message);
    }
}

pub fn in_machine(source: &Source, machine: &Fields, warnings: &mut Warnings) {
    for entry in strays(machine, &MACHINE_KEYS) {
        let name = quoted(&entry.name);
        let message = format!("{name} is outside `table` and is no setting, so it is ignored");
        warnings.add(entry.key.place, message);
    }
    for (place, line) in source.lines() {
        if let Some(what) = lost_in_a_comment(line.trim()) {
            warnings.add(place, format!("`#` starts a comment, so this {what} needs quotes"));
        }
    }
}

/// The entries that have no effect. One with an anchor is there for its aliases, unless its key
/// looks like a rule's.
fn strays<'a>(fields: &'a Fields, known: &'a [&str]) -> impl Iterator<Item = &'a Entry> {
    fields.entries.iter().filter(|Entry { name, value, .. }| {
        let is_symbols = name.split(',').all(|part| part.chars().count() <= 1);
        let is_known = known.contains(&name.as_str()) || LABELS.contains(&name.as_str());
        !is_known && (is_symbols || !value.has_anchor)
    })
}

/// `#` is a common symbol of machines, as in `#: R` and `input: #01#`.
fn lost_in_a_comment(line: &str) -> Option<&'static str> {
    if let Some(word) = line.strip_prefix("input:") {
        let after = word.trim_start().strip_prefix('#')?;
        return (!after.is_empty() && !after.contains(' ')).then_some("input");
    }
    let instruction = line.strip_prefix('#')?.trim_start().strip_prefix(": ")?;
    let first_word = instruction.split_whitespace().next()?;
    (first_word.starts_with('{') || matches!(first_word, "L" | "R")).then_some("rule's symbol")
}
