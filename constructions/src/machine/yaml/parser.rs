//! YAML text into a tree. turingmachine.io uses js-yaml 3.6, which takes much that the standard
//! and its libraries refuse: brackets and quotes that go on at any indentation, comments with no
//! space before them, tabs after the indentation, empty entries, and two keys on a line.
//!
//! Throughout, `floor` is the least indentation of a line that belongs to the node being read.

use std::collections::HashMap;
use std::rc::Rc;

use super::cursor::{Cursor, FLOW_MARKS, WHITE};
use super::scalars;
use super::tree::{Node, Scalar, Style, Value, within_limits};
use crate::machine::MachineError;
use crate::machine::source::{Place, Source};
use crate::quoted;

type Parsed<T = Rc<Node>> = Result<T, MachineError>;

struct Parser<'a> {
    cursor: Cursor<'a>,
    anchors: HashMap<&'a str, Rc<Node>>,
    depth: usize,
    nodes: usize,
}

/// What `&anchor` and `!tag` say about the node after them.
#[derive(Clone, Copy, Default)]
struct Properties<'a> {
    anchor: Option<&'a str>,
    is_string: bool,
}

/// What stands before a node outside brackets.
#[derive(Clone, Copy, PartialEq, Eq)]
enum After {
    /// `key:`, after which a list or a mapping starts on a new line.
    Key,
    /// The `?` or `:` of a key that has lines of its own.
    ExplicitKey,
    DashOrNothing,
}

/// The one document of `source`.
pub fn parse(source: &Source) -> Parsed {
    let cursor = Cursor::new(source);
    let mut parser = Parser { cursor, anchors: HashMap::new(), depth: 0, nodes: 0 };
    let mut document = None;
    loop {
        let cursor = &mut parser.cursor;
        cursor.skip_comments();
        if cursor.rest.is_empty() {
            return document.ok_or_else(|| source.place(1).error("the YAML document is empty"));
        } else if cursor.is_at_end_of_document() {
            cursor.take(3);
        } else if cursor.column == 0 && cursor.eat('%') {
            cursor.take_line();
        } else {
            let node = parser.block_node(0, After::DashOrNothing)?;
            parser.cursor.skip_comments();
            if !parser.cursor.is_at_end_of_document() {
                return Err(parser.out_of_place());
            }
            if !node.is_null() && document.replace(Rc::clone(&node)).is_some() {
                return Err(node.place.error("a second YAML document starts here"));
            }
        }
    }
}

impl<'a> Parser<'a> {
    fn block_node(&mut self, floor: usize, after: After) -> Parsed {
        let (start, mut properties) = (self.cursor.place(), Properties::default());
        let mut may_nest = after != After::Key;
        loop {
            let is_on_new_line = self.cursor.skip_comments();
            may_nest |= is_on_new_line;
            let (place, Cursor { column, indent, .. }) = (self.cursor.place(), self.cursor);
            let is_list = may_nest && self.cursor.is_at("-");
            // The dashes of a key's list may stand right under the key.
            let least = floor - usize::from(is_list && after != After::DashOrNothing);
            let value = if self.cursor.is_at_end_of_document() || is_on_new_line && indent < least {
                return self.node(start, Value::Scalar(Scalar::default()), properties);
            } else if is_list {
                Value::List(self.nested(|parser| parser.block_list(column))?)
            } else if may_nest && (self.cursor.is_at("?") || self.is_at_key()) {
                Value::Map(self.nested(|parser| parser.block_map(column))?)
            } else if self.property(&mut properties)? {
                may_nest = false;
                continue;
            } else if self.cursor.rest.starts_with(['|', '>']) {
                Value::Scalar(scalars::block(&mut self.cursor, floor)?)
            } else {
                return self.inline_node(floor, false, properties);
            };
            return self.node(place, value, properties);
        }
    }

    fn block_list(&mut self, column: usize) -> Parsed<Vec<Rc<Node>>> {
        let mut items = Vec::new();
        while self.cursor.eat_mark("-") {
            items.push(self.block_node(column + 1, After::DashOrNothing)?);
            if !self.goes_on_at(column)? {
                break;
            }
        }
        Ok(items)
    }

    fn block_map(&mut self, column: usize) -> Parsed<Vec<Rc<Node>>> {
        let mut items = Vec::new();
        loop {
            if self.cursor.eat_mark("?") {
                items.push(self.block_node(column + 1, After::ExplicitKey)?);
                items.push(if self.goes_on_at(column)? && self.cursor.eat_mark(":") {
                    self.block_node(column + 1, After::ExplicitKey)?
                } else {
                    self.empty()?
                });
            } else {
                items.push(self.key()?);
                items.push(self.block_node(column + 1, After::Key)?);
            }
            if !self.goes_on_at(column)? {
                return Ok(items);
            }
        }
    }

    /// Whether what comes next belongs to the list or mapping at `column`.
    fn goes_on_at(&mut self, column: usize) -> Parsed<bool> {
        self.cursor.skip_comments();
        if self.cursor.is_at_end_of_document() {
            Ok(false)
        } else if self.cursor.indent > column {
            Err(self.out_of_place())
        } else {
            Ok(self.cursor.indent == column)
        }
    }

    /// A key on one line, and its colon.
    fn key(&mut self) -> Parsed {
        let (start, mut properties) = (self.cursor, Properties::default());
        while self.property(&mut properties)? {
            self.cursor.skip_white();
        }
        let key = self.inline_node(usize::MAX, false, properties)?;
        self.cursor.skip_white();
        if key.plain() != Some("") && self.cursor.line == start.line && self.cursor.eat_mark(":") {
            return Ok(key);
        }
        Err(start.error(format!("a key, a colon and a space are expected at {}", ahead(start))))
    }

    fn is_at_key(&mut self) -> bool {
        let before = (self.cursor, self.nodes);
        let is_key = self.key().is_ok();
        (self.cursor, self.nodes) = before;
        is_key
    }

    /// A node that needs no indentation: an alias, brackets, or a scalar that is no block.
    fn inline_node(&mut self, floor: usize, in_flow: bool, properties: Properties<'a>) -> Parsed {
        let place = self.cursor.place();
        let value = match self.cursor.peek() {
            Some('*') => return self.alias(),
            Some('[') => Value::List(self.nested(|parser| parser.flow_entries(floor, ']'))?),
            Some('{') => Value::Map(self.nested(|parser| parser.flow_entries(floor, '}'))?),
            Some(quote @ ('\'' | '"')) => {
                Value::Scalar(scalars::in_quotes(&mut self.cursor, quote)?)
            }
            _ => Value::Scalar(scalars::plain(&mut self.cursor, floor, in_flow)),
        };
        self.node(place, value, properties)
    }

    /// What stands between the bracket that is next and `closing`.
    fn flow_entries(&mut self, floor: usize, closing: char) -> Parsed<Vec<Rc<Node>>> {
        let (opened, opening) = (self.cursor, self.cursor.take(1));
        let mut items = Vec::new();
        loop {
            self.cursor.skip_comments();
            if self.cursor.eat(closing) {
                return Ok(items);
            }
            self.cursor.eat_mark("?");
            let key = self.flow_node(floor)?;
            let value = self.cursor.eat(':').then(|| self.flow_node(floor)).transpose()?;
            match (closing, value) {
                (']', None) => items.push(key),
                (']', Some(value)) => {
                    let (place, pair) = (key.place, Value::Map(vec![key, value]));
                    items.push(self.node(place, pair, Properties::default())?);
                }
                (_, Some(value)) => items.extend([key, value]),
                (_, None) => items.extend([key, self.empty()?]),
            }
            if self.cursor.rest.is_empty() {
                return Err(opened.error(format!("the `{opening}` is never closed")));
            }
            if !self.cursor.eat(',') && self.cursor.peek() != Some(closing) {
                return Err(self.cursor.error(format!(
                    "the `{opening}` on {} needs `,` or `{closing}` before {}",
                    opened.place(),
                    ahead(self.cursor)
                )));
            }
        }
    }

    /// A node inside brackets, with the space and comments around it.
    fn flow_node(&mut self, floor: usize) -> Parsed {
        let mut properties = Properties::default();
        self.cursor.skip_comments();
        while self.property(&mut properties)? {
            self.cursor.skip_comments();
        }
        let node = self.inline_node(floor, true, properties)?;
        self.cursor.skip_comments();
        Ok(node)
    }

    /// Passes an anchor or a tag, if one is next.
    fn property(&mut self, properties: &mut Properties<'a>) -> Parsed<bool> {
        match self.cursor.peek() {
            Some('&') => properties.anchor = Some(self.name()?),
            Some('!') => {
                let is_verbatim = self.cursor.rest.starts_with("!<");
                let ends = |c| WHITE.contains(&c) || !is_verbatim && FLOW_MARKS.contains(&c);
                let tag = self.cursor.take_until(ends);
                if self.cursor.rest.starts_with(FLOW_MARKS) && tag == "!" || tag == "!:" {
                    return Err(self.cursor.error("the symbol `!` needs quotes"));
                }
                properties.is_string = matches!(tag, "!" | "!!str" | "!<tag:yaml.org,2002:str>");
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn alias(&mut self) -> Parsed {
        let name = self.name()?;
        self.count_node()?;
        self.anchors.get(name).cloned().ok_or_else(|| {
            let name = quoted(format_args!("*{name}"));
            self.cursor
                .error(format!("the alias {name} follows no anchor; text like it needs quotes"))
        })
    }

    /// The name after the `&` or `*` that is next.
    fn name(&mut self) -> Parsed<&'a str> {
        let mark = self.cursor.take(1);
        match self.cursor.take_until(|c| WHITE.contains(&c) || FLOW_MARKS.contains(&c)) {
            "" => Err(self.cursor.error(format!("the symbol `{mark}` needs quotes"))),
            name => Ok(name),
        }
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        within_limits(self.cursor.place(), self.depth + 1, self.nodes)?;
        self.depth += 1;
        let inner = read(self);
        self.depth -= 1;
        inner
    }

    fn count_node(&mut self) -> Parsed<()> {
        self.nodes += 1;
        within_limits(self.cursor.place(), self.depth, self.nodes)
    }

    fn empty(&mut self) -> Parsed {
        self.node(self.cursor.place(), Value::Scalar(Scalar::default()), Properties::default())
    }

    fn node(&mut self, place: Place, mut value: Value, properties: Properties<'a>) -> Parsed {
        self.count_node()?;
        if let Value::Scalar(Scalar { style: style @ Style::Plain, .. }) = &mut value
            && properties.is_string
        {
            *style = Style::Other;
        }
        let node = Node::new(place, value, properties.anchor.is_some())?;
        self.anchors.extend(properties.anchor.map(|anchor| (anchor, Rc::clone(&node))));
        Ok(node)
    }

    fn out_of_place(&self) -> MachineError {
        let ahead = ahead(self.cursor);
        self.cursor.error(format!("{ahead} is out of place; check indentation, colons and quotes"))
    }
}

/// The start of what is left of the line, for a message.
fn ahead(cursor: Cursor<'_>) -> String {
    const SHOWN: usize = 30;
    quoted(cursor.rest.chars().take_while(|&c| c != '\n').take(SHOWN).collect::<String>())
}
