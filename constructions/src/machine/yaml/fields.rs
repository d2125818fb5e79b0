//! A YAML mapping as turingmachine.io sees it: keys are text, and merge keys are applied.

use std::collections::HashMap;
use std::rc::Rc;

use super::tree::{Node, Scalar, Value};
use super::{javascript, parser};
use crate::machine::MachineError;
use crate::machine::source::{Place, Source};
use crate::quoted;

pub struct Entry {
    /// The key as it is spelt.
    pub name: String,
    pub key: Rc<Node>,
    pub value: Rc<Node>,
}

/// A mapping in which no key is repeated.
pub struct Fields {
    pub place: Place,
    pub entries: Vec<Entry>,
}

impl Fields {
    pub fn parse(source: &Source) -> Result<Fields, MachineError> {
        Fields::of(&*parser::parse(source)?, "the document")
    }

    /// `what` names the node in the error.
    pub fn of(node: &Node, what: &str) -> Result<Fields, MachineError> {
        let entries = entries(node, what)?;
        let mut seen = HashMap::new();
        for entry in &entries {
            if let Some(earlier) = seen.insert(&entry.name, entry) {
                return Err(entry.repeats(earlier));
            }
        }
        Ok(Fields { place: node.place, entries })
    }

    pub fn entry(&self, name: &str) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.name == name)
    }

    /// The value of a key, unless it is null.
    pub fn get(&self, name: &str) -> Option<&Node> {
        self.entry(name).map(|entry| &*entry.value).filter(|value| !value.is_null())
    }
}

impl Entry {
    fn new(key: &Rc<Node>, value: &Rc<Node>) -> Entry {
        Entry { name: javascript::spelling(key), key: Rc::clone(key), value: Rc::clone(value) }
    }

    pub fn repeats(&self, earlier: &Entry) -> MachineError {
        let (name, other) = (quoted(&self.name), earlier.key.place);
        self.key.place.error(format!("{name} is also on {other}, and YAML allows a key only once"))
    }
}

/// The entries of a mapping in order, repeated keys too. Null has none, and the keys of a list are
/// 0, 1 and so on.
pub fn entries(node: &Node, what: &str) -> Result<Vec<Entry>, MachineError> {
    match &node.value {
        Value::Map(items) => merged(items),
        Value::List(items) => {
            let numbered = items.iter().enumerate().map(|(number, item)| {
                let key = Scalar { text: number.to_string(), ..Scalar::default() };
                Ok(Entry::new(&Node::new(item.place, Value::Scalar(key), false)?, item))
            });
            numbered.collect()
        }
        Value::Scalar(_) if node.is_null() => Ok(Vec::new()),
        Value::Scalar(_) => Err(node.place.error(format!("{what} must be a mapping"))),
    }
}

/// `<<` brings in the keys that the mapping lacks so far, and a later key takes the place of one.
fn merged(items: &[Rc<Node>]) -> Result<Vec<Entry>, MachineError> {
    let mut all: Vec<Entry> = Vec::new();
    // For each name so far, where it stands if it may still be replaced.
    let mut replaceable = HashMap::new();
    for [key, value] in items.as_chunks().0 {
        if key.plain() != Some("<<") {
            let entry = Entry::new(key, value);
            match replaceable.insert(entry.name.clone(), None).flatten() {
                Some(index) => all[index] = entry,
                None => all.push(entry),
            }
            continue;
        }
        let mappings = match &value.value {
            Value::List(mappings) => mappings,
            _ => std::slice::from_ref(value),
        };
        for mapping in mappings {
            for entry in Fields::of(mapping, "what `<<` merges")?.entries {
                replaceable.entry(entry.name.clone()).or_insert_with(|| {
                    all.push(entry);
                    Some(all.len() - 1)
                });
            }
        }
    }
    Ok(all)
}
