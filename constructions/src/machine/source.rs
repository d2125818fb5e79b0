//! The text of a machine, which may be a string inside the user's file, and places in it.

use std::fmt;

use super::MachineError;

/// A line of the user's file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub line: usize,
    /// The line of a quoted source, whose lines are not those of the file.
    inner_line: Option<usize>,
}

impl Place {
    pub const FIRST: Place = Place { line: 1, inner_line: None };

    pub fn error(self, message: impl fmt::Display) -> MachineError {
        let message = match self.inner_line {
            Some(inner) => format!("on line {inner} of the source code, {message}"),
            None => message.to_string(),
        };
        MachineError { line: self.line, message, past_limit: false, unknown_start: false }
    }

    pub fn past_limit(self, limit: usize, unit: &str) -> MachineError {
        let error = self.error(format!("the machine is past the limit of {limit} {unit}"));
        MachineError { past_limit: true, ..error }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}", self.line)?;
        self.inner_line.map_or(Ok(()), |inner| write!(f, " (line {inner} of the source code)"))
    }
}

/// Text whose lines end in `\n` alone.
pub struct Source {
    pub text: String,
    /// For a string inside the file: lines of `text`, each with the line of the file that it and
    /// those after it are on.
    file_lines: Vec<(usize, usize)>,
    is_line_for_line: bool,
    last_line: usize,
}

impl Source {
    pub fn file(text: &str) -> Source {
        let text = text.trim_start_matches('\u{FEFF}').replace("\r\n", "\n");
        let text = text.replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n");
        let last_line = text.lines().count().max(1);
        Source { text, file_lines: Vec::new(), is_line_for_line: true, last_line }
    }

    /// A string of the file. `file_line` says where the byte at an offset was written.
    pub fn inside(
        string: &str,
        is_line_for_line: bool,
        file_line: impl Fn(usize) -> usize,
    ) -> Source {
        let (mut text, mut file_lines) = (String::new(), vec![(1, file_line(0))]);
        let (mut offset, mut last_line) = (0, 1);
        let pieces = string.split_inclusive(['\n', '\r']);
        for piece in pieces {
            let is_end_of_crlf = piece == "\n" && string[..offset].ends_with('\r');
            if !is_end_of_crlf {
                last_line += usize::from(offset > 0);
                let content = piece.trim_start();
                if !content.is_empty() {
                    file_lines.push((last_line, file_line(offset + piece.len() - content.len())));
                }
                text.extend([piece.trim_end_matches(['\n', '\r']), "\n"]);
            }
            offset += piece.len();
        }
        let text = text.trim_start_matches('\u{FEFF}').to_owned();
        Source { text, file_lines, is_line_for_line, last_line }
    }

    /// The place of a line of `text`, counted from 1.
    pub fn place(&self, line: usize) -> Place {
        let line = line.min(self.last_line);
        let before = &self.file_lines[..self.file_lines.partition_point(|&(from, _)| from <= line)];
        Place {
            line: before.last().map_or(line, |&(_, in_file)| in_file),
            inner_line: (!self.is_line_for_line).then_some(line),
        }
    }

    /// The lines that are not blank.
    pub fn lines(&self) -> impl Iterator<Item = (Place, &str)> {
        let lines = (1..).zip(self.text.lines()).filter(|(_, text)| !text.trim().is_empty());
        lines.map(|(line, text)| (self.place(line), text))
    }
}
