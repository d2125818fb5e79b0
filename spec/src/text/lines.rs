//! From byte offsets to lines and columns.

use std::fmt;
use std::ops::Range;

/// A place in a text. Both numbers start at 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
    }
}

pub(super) fn is_line_end(character: char) -> bool {
    matches!(character, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// The bytes of each line, without its end. CR LF is one line end.
fn line_ranges(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut next = Some(0);
    std::iter::from_fn(move || {
        let start = next?;
        let end = text[start..].find(is_line_end).map_or(text.len(), |length| start + length);
        let rest = &text[end..];
        next = rest
            .chars()
            .next()
            .map(|first| end + if rest.starts_with("\r\n") { 2 } else { first.len_utf8() });
        Some(start..end)
    })
}

/// The position of one offset, without the memory of an index.
pub(super) fn position(text: &str, offset: usize) -> Position {
    let (index, line) = line_ranges(&text[..offset]).enumerate().last().unwrap_or_default();
    Position { line: index + 1, column: text[line].chars().count() + 1 }
}

/// An index for finding many places in one text.
#[derive(Debug)]
pub struct Lines<'a> {
    text: &'a str,
    /// The lines that are not empty, and the first and last, each with its number.
    lines: Vec<(usize, Range<usize>)>,
    /// The offset of every byte that continues a character.
    continuations: Vec<usize>,
}

impl<'a> Lines<'a> {
    /// Indexes a text.
    pub fn new(text: &'a str) -> Lines<'a> {
        let lines = (1..)
            .zip(line_ranges(text))
            .filter(|(_, line)| !line.is_empty() || line.end == 0 || line.end == text.len());
        let continuations = (0..text.len()).filter(|&offset| !text.is_char_boundary(offset));
        Lines { text, lines: lines.collect(), continuations: continuations.collect() }
    }

    /// The position of a byte, and the bytes of its line.
    pub fn locate(&self, offset: usize) -> (Position, Range<usize>) {
        let offset = offset.min(self.text.len());
        let (line, bytes) =
            self.lines[self.lines.partition_point(|(_, line)| line.end < offset)].clone();
        let characters_before = |end| end - self.continuations.partition_point(|&byte| byte < end);
        let column = characters_before(offset).saturating_sub(characters_before(bytes.start)) + 1;
        (Position { line, column }, bytes)
    }
}
