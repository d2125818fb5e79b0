//! The YAML of turingmachine.io, bare or inside `source code`.

mod cursor;
mod fields;
mod javascript;
mod parser;
mod scalars;
mod slips;
mod table;
mod tree;

pub use self::fields::Fields;
use self::table::States;
use self::tree::{Node, Value};
use super::draft::Draft;
use super::source::Source;
use super::warnings::Warnings;
use super::{Format, Machine, MachineError};
use crate::quoted;

/// `document` is what `source` parses to.
pub fn read(
    source: &Source,
    document: &Fields,
    start: Option<&str>,
    warnings: &mut Warnings,
) -> Result<Machine, MachineError> {
    let Some(code) = document.entry("source code") else {
        return machine(source, document, start, warnings);
    };
    let source = code.value.source("`source code`")?;
    slips::in_export(document, warnings);
    machine(&source, &Fields::parse(&source)?, start, warnings)
}

fn machine(
    source: &Source,
    fields: &Fields,
    start: Option<&str>,
    warnings: &mut Warnings,
) -> Result<Machine, MachineError> {
    let required = |key, example| {
        let place = fields.entry(key).map_or(fields.place, |entry| entry.key.place);
        fields.get(key).ok_or_else(|| place.error(format!("`{key}` is missing; {example}")))
    };
    let blank = table::symbol(required("blank", "a space is written `blank: ' '`")?)?;
    let table = required("table", "it maps each state to its rules, indented by spaces");
    let table = Fields::of(table?, "`table`")?;
    let states = States::of(&table);
    let own_start = required("start state", "it names a state of the table");
    let own_start = own_start.and_then(|node| states.named_by(node));
    let starts = match start {
        Some(start) => (Some(states.find(start).unwrap_or(start)), own_start.unwrap_or(start)),
        None => (None, own_start?),
    };

    slips::in_machine(source, fields, warnings);
    let mut draft = Draft::new(Format::Yaml, blank, starts, warnings);
    table::read(&table, fields.get("synonyms"), &states, &mut draft)?;
    if let Some(node) = fields.get("input") {
        draft.machine.input.cells = input(node, blank, draft.warnings)?.chars().collect();
    }
    draft.finish()
}

/// The input as it is spelt. Nobody who writes `0110` means the 72 that the site makes of it.
fn input(node: &Node, blank: char, warnings: &mut Warnings) -> Result<String, MachineError> {
    if let Value::List(_) = node.value {
        let word = javascript::text(node);
        if word.contains(',') {
            let message = format!("the input is a list, which gives {}", quoted(&word));
            warnings.add(node.place, message + " with its commas");
        }
        return Ok(word);
    }
    let word = node.text("`input`")?;
    let on_the_site =
        if javascript::is_falsy(node) { String::new() } else { javascript::text(node) };
    if on_the_site.trim_end_matches(blank) != word.trim_end_matches(blank) {
        let (word, other) = (quoted(word), crate::quoted_word(&on_the_site));
        let message = format!("the input is {word} here, but {other} on turingmachine.io");
        warnings.add(node.place, message + "; put it in quotes");
    }
    Ok(word.to_owned())
}
