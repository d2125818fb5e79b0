//! Messages that point at the source.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use forno_spec::{Lines, Position};

use super::Input;

/// A compiled program can be one line of megabytes, so the renderer gets only this many bytes
/// around a place. It cuts them down to the width of a terminal.
const CONTEXT: usize = 1_000;

pub struct Excerpts<'a> {
    input: &'a Input,
    lines: Lines<'a>,
}

impl<'a> Excerpts<'a> {
    pub fn new(input: &'a Input) -> Excerpts<'a> {
        Excerpts { input, lines: Lines::new(&input.text) }
    }

    pub fn position(&self, offset: usize) -> Position {
        self.lines.locate(offset).0
    }

    /// `file:line:column`
    pub fn place(&self, offset: usize) -> String {
        let position = self.position(offset);
        format!("{}:{}:{}", self.input.name, position.line, position.column)
    }

    /// The line, and under it marks below the span, with a label.
    pub fn show(&self, span: &Range<usize>, kind: AnnotationKind, label: &str) -> String {
        let text = &self.input.text;
        let (position, line) = self.lines.locate(span.start);
        let start = span.start.max(line.start);
        let from = text.floor_char_boundary(start.saturating_sub(CONTEXT).max(line.start));
        let to = text.floor_char_boundary(line.end.min(start + CONTEXT));
        let marked = start - from..span.end.clamp(start, to) - from;
        marked_line(&text[from..to], position.line, marked, kind, label)
    }
}

/// A line under its number, with marks below the span.
pub fn marked_line(
    line: &str,
    number: usize,
    span: Range<usize>,
    kind: AnnotationKind,
    label: &str,
) -> String {
    let marks = kind.span(span).label(Some(label).filter(|label| !label.is_empty()));
    let snippet = Snippet::source(line).line_start(number).annotation(marks);
    Renderer::plain().render(&[Group::with_level(Level::ERROR).element(snippet)])
}
