//! The YAML of turingmachine.io, bare or inside `source code`.

use std::collections::HashMap;

use saphyr_parser::ScalarStyle;

use super::yaml_tree::{self, Node, Value};
use super::{Format, Machine, MachineError, Move, Rule, symbol};
use crate::quoted;

const KEYS: [&str; 7] =
    ["source code", "table", "blank", "start state", "input", "synonyms", "name"];

/// The entries of a mapping whose keys are names, each with its key's node.
type Named<'a> = HashMap<&'a str, (&'a Node, &'a Node)>;

/// Whether a line starts with one of the format's top-level keys.
pub fn starts_with_key(line: &str) -> bool {
    let line = line.trim_start_matches([' ', '\u{A0}', '\t', '{', '"', '\'']);
    let mut after_key = KEYS.iter().filter_map(|key| line.strip_prefix(key));
    after_key.any(|rest| rest.trim_start_matches([' ', '\t', '"', '\'']).starts_with(':'))
}

pub fn read(text: &str) -> Result<Machine, MachineError> {
    // Text that is copied from a web page has no-break spaces.
    let document = yaml_tree::parse(&text.replace('\u{A0}', " "), |line| line)?;
    let Some(&(_, source)) = named(&document, "the document")?.get("source code") else {
        return machine(&document);
    };
    // Only a literal block keeps its lines one for one. Its node is on the line of the `|`.
    let is_literal = matches!(source.value, Value::Scalar(_, ScalarStyle::Literal));
    let code = source.text("`source code`")?;
    // An empty block has no line of its own.
    let last_line = text.lines().count();
    let line_in_file = |line| last_line.min(source.line + if is_literal { line } else { 0 });
    machine(&*yaml_tree::parse(code, line_in_file)?)
}

fn machine(document: &Node) -> Result<Machine, MachineError> {
    let fields = named(document, "the machine")?;
    let optional = |key| fields.get(key).map(|&(_, value)| value).filter(|value| !value.is_null());
    let required = |key, example| {
        let place = fields.get(key).map_or(document, |&(key, _)| key);
        optional(key).ok_or_else(|| place.error(format!("`{key}` is missing; {example}")))
    };
    let blank = required("blank", "a space is written `blank: ' '`")?;
    let start = required("start state", "it names a state of the table")?;
    let table = required("table", "it maps each state to its rules")?;

    let (blank, start_name) = (one_symbol(blank)?, start.text("the start state")?);
    let mut machine = Machine::new(Format::Yaml, blank, start_name);
    if !named(table, "`table`")?.contains_key(start_name) {
        return Err(undeclared(start, start_name));
    }
    let mut states = Vec::new();
    for (name, rules) in table.entries("`table`")? {
        states.push((machine.declare(name.text("a state")?), rules));
    }

    let mut synonyms = HashMap::new();
    if let Some(listed) = optional("synonyms") {
        named(listed, "`synonyms`")?;
        for (name, meaning) in listed.entries("`synonyms`")? {
            let rule = instruction(name, meaning, &machine, &HashMap::new())?;
            synonyms.insert(name.text("a synonym")?, rule);
        }
    }
    for (state, rules) in states {
        for (key, meaning) in rules.entries("the rules of a state")? {
            let rule = instruction(key, meaning, &machine, &synonyms)?;
            for read in symbols(key)? {
                machine.add_rule((Some(state), Some(read)), rule, key.line)?;
            }
        }
    }
    if let Some(input) = optional("input") {
        machine.input = machine.parse_input(input.text("`input`")?)?;
    }
    Ok(machine)
}

fn named<'a>(mapping: &'a Node, what: &str) -> Result<Named<'a>, MachineError> {
    let mut by_name = Named::new();
    for (key, value) in mapping.entries(what)? {
        let name = key.text("this key")?;
        if let Some((earlier, _)) = by_name.insert(name, (key, value)) {
            return Err(key.error(format!("{} is also on line {}", quoted(name), earlier.line)));
        }
    }
    Ok(by_name)
}

fn one_symbol(node: &Node) -> Result<char, MachineError> {
    symbol(node.text("a symbol")?, node.line)
}

/// `a`, `[a, b]`, or `a,b`, which is the same list to turingmachine.io.
fn symbols(key: &Node) -> Result<Vec<char>, MachineError> {
    match &key.value {
        Value::List(items) => items.iter().map(|item| one_symbol(item)).collect(),
        Value::Scalar(text, _) if text != "," => {
            text.split(',').map(|item| symbol(item, key.line)).collect()
        }
        _ => Ok(vec![one_symbol(key)?]),
    }
}

fn direction(name: &str) -> Option<Move> {
    match name {
        "L" => Some(Move::Left),
        "R" => Some(Move::Right),
        "N" => Some(Move::Stay),
        _ => None,
    }
}

/// `R`, a synonym, or `{write: a, R: next}` with `write` and `next` optional.
fn instruction(
    key: &Node,
    node: &Node,
    machine: &Machine,
    synonyms: &HashMap<&str, Rule>,
) -> Result<Rule, MachineError> {
    if node.is_null() {
        return Err(key.error("the instruction is missing; it is `L`, `R`, a synonym or a mapping"));
    }
    if let Value::Scalar(name, _) = &node.value {
        let plain = direction(name).map(|movement| Rule { write: None, movement, next: None });
        return plain.or_else(|| synonyms.get(name.as_str()).copied()).ok_or_else(|| {
            node.error(format!("{} is neither `L`, `R`, `N` nor a synonym", quoted(name)))
        });
    }
    let (mut write, mut moves) = (None, Vec::new());
    for (field, value) in node.entries("an instruction")? {
        let name = field.text("this key")?;
        match direction(name) {
            Some(movement) => moves.push((movement, target(value, machine)?)),
            None if name != "write" => {
                let message = format!("{} is none of `write`, `L`, `R` and `N`", quoted(name));
                return Err(field.error(message));
            }
            None if write.is_some() => return Err(field.error("the instruction writes twice")),
            None => write = Some(one_symbol(value)?),
        }
    }
    match moves[..] {
        [(movement, next)] => Ok(Rule { write, movement, next }),
        _ => Err(node.error("an instruction has exactly one of the moves `L`, `R` and `N`")),
    }
}

fn target(node: &Node, machine: &Machine) -> Result<Option<usize>, MachineError> {
    if node.is_null() {
        return Ok(None);
    }
    let name = node.text("a state")?;
    machine.numbers.get(name).map(|&number| Some(number)).ok_or_else(|| undeclared(node, name))
}

fn undeclared(node: &Node, name: &str) -> MachineError {
    node.error(format!(
        "the table has no state {}; list it, with no rules if it halts",
        quoted(name)
    ))
}
