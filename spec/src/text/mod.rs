//! Program text: the reader and the two printers.

mod layout;
mod lexer;
mod lines;
mod one_line;
mod parser;

use std::ops::Range;
use std::str::FromStr;

pub use lines::{Lines, Position};
pub use parser::parse;

use crate::Term;

/// A term, and what its text holds besides.
#[derive(Clone, Debug)]
pub struct Parsed {
    term: Term,
    heads: Vec<Range<usize>>,
    remarks: Vec<Remark>,
    portable: bool,
}

/// A comment or a blank line.
#[derive(Clone, Debug)]
struct Remark {
    /// How many marks come before it, a mark being the start of a command or a `}`.
    marks_before: usize,
    kind: RemarkKind,
}

#[derive(Clone, Debug)]
enum RemarkKind {
    BlankLine,
    OwnLine(String),
    AfterCode(String),
}

impl Parsed {
    /// The term.
    pub fn term(&self) -> &Term {
        &self.term
    }

    /// The bytes of a command without its bodies, by its number in [`Term::commands`].
    pub fn head(&self, command: usize) -> Option<Range<usize>> {
        self.heads.get(command).cloned()
    }

    /// Whether the text keeps to the portable syntax, which every parser must accept.
    pub fn is_portable(&self) -> bool {
        self.portable
    }

    /// The text in the standard layout, with its comments.
    pub fn formatted(&self) -> String {
        layout::lay_out(&self.term, &self.remarks)
    }
}

/// Why a text is no term, and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{position}: {message}")]
#[non_exhaustive]
pub struct SyntaxError {
    /// The cause.
    pub message: String,
    /// The bytes at fault.
    pub span: Range<usize>,
    /// Where they start.
    pub position: Position,
    /// Whether the text passes one of the [`limits`](crate::limits), and so may yet be a term.
    pub past_limit: bool,
}

impl FromStr for Term {
    type Err = SyntaxError;

    fn from_str(text: &str) -> Result<Term, SyntaxError> {
        parse(text).map(|parsed| parsed.term)
    }
}
