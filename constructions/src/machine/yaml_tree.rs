//! YAML as a tree whose nodes know their lines. Scalars stay text: `007` is a word, not a number.

use std::collections::HashMap;
use std::rc::Rc;

use saphyr_parser::{Event, Parser, ScalarStyle};

use super::MachineError;

/// A machine needs five levels.
const MAX_DEPTH: usize = 32;
/// An alias counts for all that it stands for.
const MAX_NODES: usize = 4_000_000;

pub struct Node {
    pub line: usize,
    pub value: Value,
    depth: usize,
    size: usize,
}

pub enum Value {
    Scalar(String, ScalarStyle),
    List(Vec<Rc<Node>>),
    /// Keys and values by turns.
    Map(Vec<Rc<Node>>),
}

impl Node {
    pub fn is_null(&self) -> bool {
        matches!(&self.value, Value::Scalar(text, ScalarStyle::Plain)
            if matches!(text.as_str(), "" | "~" | "null" | "Null" | "NULL"))
    }

    /// The text of a scalar; `what` names the node in the error.
    pub fn text(&self, what: &str) -> Result<&str, MachineError> {
        match &self.value {
            Value::Scalar(text, _) => Ok(text),
            _ => Err(self.error(format!("{what} must be text, not a list or a mapping"))),
        }
    }

    /// The keys and values of a mapping. Null has none.
    pub fn entries(&self, what: &str) -> Result<Vec<(&Node, &Node)>, MachineError> {
        match &self.value {
            Value::Map(items) => {
                Ok(items.chunks_exact(2).map(|pair| (&*pair[0], &*pair[1])).collect())
            }
            _ if self.is_null() => Ok(Vec::new()),
            _ => Err(self.error(format!("{what} must be a mapping"))),
        }
    }

    pub fn error(&self, message: impl Into<String>) -> MachineError {
        MachineError::at(self.line, message)
    }

    fn new(line: usize, value: Value) -> Result<Rc<Node>, MachineError> {
        let (children, own_size): (&[Rc<Node>], _) = match &value {
            Value::Scalar(text, _) => (&[], 1 + text.len() / 64),
            Value::List(children) | Value::Map(children) => (children, 1),
        };
        let depth = 1 + children.iter().map(|child| child.depth).max().unwrap_or(0);
        let size = own_size + children.iter().map(|child| child.size).sum::<usize>();
        within_limits(line, depth, size)?;
        Ok(Rc::new(Node { line, value, depth, size }))
    }
}

fn too_deep(line: usize) -> MachineError {
    MachineError::past_limit(line, MAX_DEPTH, "levels of YAML")
}

fn within_limits(line: usize, depth: usize, size: usize) -> Result<(), MachineError> {
    if depth > MAX_DEPTH {
        Err(too_deep(line))
    } else if size > MAX_NODES {
        Err(MachineError::past_limit(line, MAX_NODES, "YAML nodes"))
    } else {
        Ok(())
    }
}

/// A list or a mapping that has not ended yet.
struct Open {
    line: usize,
    anchor: usize,
    children: Vec<Rc<Node>>,
}

/// The one document of `text`. `line_in_file` places a line of `text` in the user's file.
pub fn parse(text: &str, line_in_file: impl Fn(usize) -> usize) -> Result<Rc<Node>, MachineError> {
    let last_line = text.lines().count().max(1);
    let line_in_file = |line: usize| line_in_file(line.clamp(1, last_line));
    let (mut open, mut anchors) = (Vec::<Open>::new(), HashMap::new());
    let mut document: Option<Rc<Node>> = None;
    for (events, event) in Parser::new_from_str(text).enumerate() {
        let (event, span) = event.map_err(|error| {
            let line = line_in_file(error.marker().line());
            match error.info() {
                "recursion limit exceeded" => too_deep(line),
                cause => MachineError::at(line, format!("this is not YAML: {cause}")),
            }
        })?;
        let line = line_in_file(span.start.line());
        within_limits(line, open.len(), events)?;
        let (node, anchor) = match event {
            Event::Scalar(text, style, anchor, _) => {
                (Node::new(line, Value::Scalar(text.into_owned(), style))?, anchor)
            }
            Event::Alias(anchor) => match anchors.get(&anchor) {
                Some(node) => (Rc::clone(node), 0),
                None => return Err(MachineError::at(line, "an alias is inside its own anchor")),
            },
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) => {
                open.push(Open { line, anchor, children: Vec::new() });
                continue;
            }
            Event::SequenceEnd | Event::MappingEnd => {
                let Some(Open { line, anchor, children }) = open.pop() else { continue };
                let kind = if event == Event::MappingEnd { Value::Map } else { Value::List };
                (Node::new(line, kind(children))?, anchor)
            }
            _ => continue,
        };
        anchors.insert(anchor, Rc::clone(&node));
        match open.last_mut() {
            Some(parent) => parent.children.push(node),
            None if node.is_null() => {}
            None if document.is_none() => document = Some(node),
            None => return Err(node.error("a second YAML document starts here")),
        }
    }
    document.ok_or_else(|| MachineError::at(line_in_file(1), "the YAML document is empty"))
}
