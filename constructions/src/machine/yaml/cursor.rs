//! A position in YAML text, and the white space and comments between nodes.

use std::fmt::Display;

use crate::machine::MachineError;
use crate::machine::source::{Place, Source};

pub const WHITE: [char; 2] = [' ', '\t'];
pub const FLOW_MARKS: [char; 5] = [',', '[', ']', '{', '}'];

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    source: &'a Source,
    /// The text from here on.
    pub rest: &'a str,
    pub line: usize,
    /// In bytes, from 0.
    pub column: usize,
    /// The spaces at the start of this line. A tab may follow them, and counts for nothing.
    pub indent: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(source: &'a Source) -> Cursor<'a> {
        Cursor { source, rest: &source.text, line: 1, column: 0, indent: spaces(&source.text) }
    }

    pub fn place(&self) -> Place {
        self.source.place(self.line)
    }

    pub fn error(&self, cause: impl Display) -> MachineError {
        self.place().error(format!("this is not YAML: {cause}"))
    }

    pub fn peek(&self) -> Option<char> {
        self.rest.chars().next()
    }

    /// Passes bytes of this line.
    pub fn take(&mut self, bytes: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(bytes);
        self.column += bytes;
        taken
    }

    /// Passes the characters before the first that `ends`, or before the end of the line.
    pub fn take_until(&mut self, ends: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|c| c == '\n' || ends(c)).unwrap_or(self.rest.len()))
    }

    pub fn take_line(&mut self) -> &'a str {
        self.take_until(|_| false)
    }

    /// Passes `expected` if it is next.
    pub fn eat(&mut self, expected: char) -> bool {
        let Some(rest) = self.rest.strip_prefix(expected) else { return false };
        self.take(expected.len_utf8());
        if expected == '\n' {
            (self.line, self.column, self.indent) = (self.line + 1, 0, spaces(rest));
        }
        true
    }

    /// Whether `mark` is next, with white space or nothing after it.
    pub fn is_at(&self, mark: &str) -> bool {
        self.rest.strip_prefix(mark).is_some_and(starts_white)
    }

    /// Passes `mark` if it is next, with white space or nothing after it.
    pub fn eat_mark(&mut self, mark: &str) -> bool {
        self.is_at(mark) && !self.take(mark.len()).is_empty()
    }

    pub fn is_at_end_of_document(&self) -> bool {
        self.rest.is_empty() || self.column == 0 && (self.is_at("---") || self.is_at("..."))
    }

    pub fn skip_white(&mut self) {
        self.take_until(|c| !WHITE.contains(&c));
    }

    /// Passes white space, and counts its line breaks.
    pub fn skip_lines(&mut self) -> usize {
        let line = self.line;
        self.skip_white();
        while self.eat('\n') {
            self.skip_white();
        }
        self.line - line
    }

    /// Passes white space and comments, and says whether that led to another line.
    pub fn skip_comments(&mut self) -> bool {
        let line = self.line;
        self.skip_lines();
        while self.eat('#') {
            self.take_line();
            self.skip_lines();
        }
        self.line > line
    }
}

pub fn starts_white(text: &str) -> bool {
    text.is_empty() || text.starts_with([' ', '\t', '\n'])
}

fn spaces(text: &str) -> usize {
    text.len() - text.trim_start_matches(' ').len()
}
