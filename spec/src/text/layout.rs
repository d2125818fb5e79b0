//! The standard layout: a command a line, with a block kept on its line while it is short and simple.

use std::fmt::{self, Write};

use super::one_line::Head;
use super::{Remark, RemarkKind};
use crate::{Term, recurse};

const WIDTH: usize = 100;
/// Deeper blocks are indented no further, so that the text stays linear in the term.
const DEEPEST_INDENT: usize = 32;

impl Term {
    /// The term in the standard layout, on as many lines as it needs, ending with a line end.
    pub fn pretty(&self) -> String {
        lay_out(self, &[])
    }
}

pub(super) fn lay_out(term: &Term, remarks: &[Remark]) -> String {
    let mut page = Page {
        text: String::new(),
        remarks,
        marks: 0,
        blank_line_due: false,
        line_has_comment: false,
    };
    page.sequence(term, 0);
    page.place_remarks(0);
    page.text + "\n"
}

struct Page<'a> {
    text: String,
    /// Those that are still to be placed.
    remarks: &'a [Remark],
    marks: usize,
    blank_line_due: bool,
    line_has_comment: bool,
}

impl Page<'_> {
    fn sequence(&mut self, term: &Term, depth: usize) {
        for (index, command) in term.as_sequence().iter().enumerate() {
            if index > 0 {
                self.text.push(';');
            }
            self.place_remarks(depth);
            self.start_line(depth);
            recurse(|| self.command(command, depth));
        }
    }

    fn command(&mut self, command: &Term, depth: usize) {
        if let Some((line, marks)) = self.on_one_line(command, depth) {
            self.text.push_str(&line);
            self.marks += marks;
            return;
        }
        self.text.push_str(&Head(command).to_string());
        self.marks += 1;
        for body in command.children() {
            self.text.push_str(" {");
            self.sequence(body, depth + 1);
            self.place_remarks(depth + 1);
            self.blank_line_due = false;
            self.start_line(depth);
            self.text.push('}');
            self.marks += 1;
        }
    }

    /// The command's text and its number of marks, if it fits and holds no `;` and no comment.
    fn on_one_line(&self, command: &Term, depth: usize) -> Option<(String, usize)> {
        let mut line = ShortLine { text: String::new(), room: WIDTH - indent(depth) - ";".len() };
        write!(line, "{command}").ok()?;
        let marks = command.commands().map(|inner| 1 + inner.children().len()).sum();
        let mut inside =
            self.remarks.iter().take_while(|remark| remark.marks_before < self.marks + marks);
        inside
            .all(|remark| matches!(remark.kind, RemarkKind::BlankLine))
            .then_some((line.text, marks))
    }

    fn place_remarks(&mut self, depth: usize) {
        while let Some(remark) =
            self.remarks.first().filter(|remark| remark.marks_before <= self.marks)
        {
            self.remarks = &self.remarks[1..];
            let comment = match &remark.kind {
                RemarkKind::BlankLine => {
                    self.blank_line_due = remark.marks_before == self.marks;
                    continue;
                }
                RemarkKind::AfterCode(comment) if !self.line_has_comment => {
                    self.text.push(' ');
                    comment
                }
                RemarkKind::AfterCode(comment) | RemarkKind::OwnLine(comment) => {
                    self.start_line(depth);
                    comment
                }
            };
            self.text.push_str(comment);
            self.line_has_comment = true;
        }
    }

    fn start_line(&mut self, depth: usize) {
        let opens_block = self.text.ends_with('{') && !self.line_has_comment;
        if !self.text.is_empty() {
            self.text.push_str(if self.blank_line_due && !opens_block { "\n\n" } else { "\n" });
        }
        self.text.extend(std::iter::repeat_n(' ', indent(depth)));
        (self.blank_line_due, self.line_has_comment) = (false, false);
    }
}

fn indent(depth: usize) -> usize {
    2 * depth.min(DEEPEST_INDENT)
}

/// Fails as soon as the text is too long or holds a `;`, so that a huge block is not printed in vain.
struct ShortLine {
    text: String,
    room: usize,
}

impl Write for ShortLine {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        if self.text.len() + piece.len() > self.room || piece.contains(';') {
            return Err(fmt::Error);
        }
        self.text.write_str(piece)
    }
}
