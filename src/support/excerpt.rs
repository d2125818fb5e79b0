//! Messages that point at the source.

use std::ops::Range;

use forno_spec::Lines;

use super::input::Input;

/// A compiled program can be one line of megabytes, so only this many bytes around a place are shown.
const CONTEXT: usize = 60;

pub struct Excerpts<'a> {
    input: &'a Input,
    lines: Lines<'a>,
}

impl<'a> Excerpts<'a> {
    pub fn new(input: &'a Input) -> Excerpts<'a> {
        Excerpts { input, lines: Lines::new(&input.text) }
    }

    /// `file:line:column`
    pub fn place(&self, offset: usize) -> String {
        let (position, _) = self.lines.locate(offset);
        format!("{}:{}:{}", self.input.name, position.line, position.column)
    }

    /// The line, and under it a row of `mark` below the span, with a label.
    pub fn show(&self, span: &Range<usize>, mark: char, label: &str) -> String {
        let text = &self.input.text;
        let (position, line) = self.lines.locate(span.start);
        let start = span.start.max(line.start);
        let from = text.floor_char_boundary(start.saturating_sub(CONTEXT).max(line.start));
        let end = text.floor_char_boundary(span.end.min(start + CONTEXT)).clamp(start, line.end);
        let to = text.floor_char_boundary(line.end.min(end + CONTEXT));
        let cut = |is_cut| if is_cut { "…" } else { "" };
        let before = format!("{}{}", cut(from > line.start), &text[from..start]);
        let shown = format!("{before}{}{}", &text[start..to], cut(to < line.end))
            .replace(char::is_control, " ");
        let indent = " ".repeat(before.chars().count());
        let marks = mark.to_string().repeat(text[start..end].chars().count().max(1));
        format!("{:>4} | {shown}\n     | {indent}{marks} {label}", position.line).trim_end().into()
    }
}
