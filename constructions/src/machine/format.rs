//! Tells the formats apart by content, those that we do not read among them.

use super::source::{Place, Source};
use super::{Format, MachineError, one_line, tuples};

const YAML_KEYS: [&str; 7] =
    ["source code", "table", "blank", "start state", "input", "synonyms", "name"];

pub fn of(source: &Source) -> Format {
    let text = &source.text;
    let has_tuples = text.lines().any(tuples::is_rule);
    let has_key =
        text.lines().any(|line| starts_with_key(line, &YAML_KEYS) && !tuples::is_rule(line));
    let in_braces = text.trim_start().strip_prefix('{');
    let is_json = in_braces.is_some_and(|rest| rest.trim_start().starts_with('"') || !has_tuples);
    // A heading such as `input: 101` over five-tuples does not make them YAML.
    if is_json || has_key && (!has_tuples || has_table(text)) {
        Format::Yaml
    } else if !has_tuples && one_line::is_in(source) {
        Format::OneLine
    } else {
        Format::Tuples
    }
}

/// For a file that could not be read: the error that names its format, if that is a known one.
pub fn foreign(source: &Source) -> Option<MachineError> {
    let has_key = |key| source.text.lines().any(|line| starts_with_key(line, &[key]));
    let is_xml = source.text.trim_start().starts_with('<');
    let name = if is_xml && source.text.contains("<structure") {
        "a JFLAP file"
    } else if !has_table(&source.text)
        && has_key("init")
        && (has_key("accept") || source.text.contains('>'))
        && !source.text.lines().any(tuples::is_rule)
    {
        "a machine for turingmachinesimulator.com"
    } else {
        return None;
    };
    Some(Place::FIRST.error(format!(
        "this is {name}, and the formats that forno reads are the five-tuple text of morphett.info, \
         the YAML of turingmachine.io, and the one-line form such as `1RB1LB_1LA1RZ`"
    )))
}

fn has_table(text: &str) -> bool {
    let keys = ["table", "source code"];
    // In flow style a key can also follow a comma.
    text.split(['\n', ',']).any(|part| starts_with_key(part, &keys))
}

fn starts_with_key(line: &str, keys: &[&str]) -> bool {
    let line = line.trim_start_matches([' ', '\u{A0}', '\t', '{', '"', '\'']);
    let mut after_key = keys.iter().filter_map(|key| line.strip_prefix(key));
    after_key.any(|rest| rest.trim_start_matches([' ', '\t', '"', '\'']).starts_with(':'))
}
