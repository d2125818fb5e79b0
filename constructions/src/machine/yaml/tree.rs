//! YAML as a tree whose nodes know their places. Scalars stay text: `007` is a word, not a number.

use std::rc::Rc;

use crate::machine::MachineError;
use crate::machine::source::{Place, Source};

/// A machine needs five levels.
const MAX_DEPTH: usize = 32;
/// An alias counts for all that it stands for.
const MAX_NODES: usize = 4_000_000;

pub struct Node {
    pub place: Place,
    pub value: Value,
    /// Whether an alias can stand for it, or for something in it.
    pub has_anchor: bool,
    depth: usize,
    size: usize,
}

pub enum Value {
    Scalar(Scalar),
    List(Vec<Rc<Node>>),
    /// Keys and values by turns.
    Map(Vec<Rc<Node>>),
}

#[derive(Default)]
pub struct Scalar {
    pub text: String,
    pub style: Style,
    /// For each line after the node's own: where it starts in `text`, and its number.
    pub later_lines: Vec<(usize, usize)>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Style {
    /// Bare, and so perhaps null, a number or a truth value.
    #[default]
    Plain,
    /// The block after `|`, which keeps its lines one for one.
    Literal,
    Other,
}

impl Node {
    pub fn new(place: Place, value: Value, is_anchored: bool) -> Result<Rc<Node>, MachineError> {
        let (children, own_size): (&[Rc<Node>], _) = match &value {
            Value::Scalar(scalar) => (&[], 1 + scalar.text.len() / 64),
            Value::List(children) | Value::Map(children) => (children, 1),
        };
        let depth = 1 + children.iter().map(|child| child.depth).max().unwrap_or(0);
        let size = own_size + children.iter().map(|child| child.size).sum::<usize>();
        within_limits(place, depth, size)?;
        let has_anchor = is_anchored || children.iter().any(|child| child.has_anchor);
        Ok(Rc::new(Node { place, value, has_anchor, depth, size }))
    }

    /// The text of a scalar that has no quotes.
    pub fn plain(&self) -> Option<&str> {
        match &self.value {
            Value::Scalar(Scalar { text, style: Style::Plain, .. }) => Some(text),
            _ => None,
        }
    }

    pub fn is_null(&self) -> bool {
        matches!(self.plain(), Some("" | "~" | "null" | "Null" | "NULL"))
    }

    /// The text of a scalar; `what` names the node in the error.
    pub fn text(&self, what: &str) -> Result<&str, MachineError> {
        Ok(&self.scalar(what)?.text)
    }

    /// A scalar of the user's file, as text to be read in its turn.
    pub fn source(&self, what: &str) -> Result<Source, MachineError> {
        let Scalar { text, style, later_lines } = self.scalar(what)?;
        Ok(Source::inside(text, *style == Style::Literal, |offset| {
            let begun = &later_lines[..later_lines.partition_point(|&(start, _)| start <= offset)];
            begun.last().map_or(self.place.line, |&(_, line)| line)
        }))
    }

    fn scalar(&self, what: &str) -> Result<&Scalar, MachineError> {
        match &self.value {
            Value::Scalar(scalar) => Ok(scalar),
            _ => Err(self.place.error(format!("{what} must be text, not a list or a mapping"))),
        }
    }
}

pub fn within_limits(place: Place, depth: usize, size: usize) -> Result<(), MachineError> {
    if depth > MAX_DEPTH {
        Err(place.past_limit(MAX_DEPTH, "levels of YAML"))
    } else if size > MAX_NODES {
        Err(place.past_limit(MAX_NODES, "YAML nodes"))
    } else {
        Ok(())
    }
}
