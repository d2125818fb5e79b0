//! Tokens, and the comments and spaces between them.

use std::ops::Range;

use super::RemarkKind;
use super::lines::is_line_end;
use crate::register::is_word_byte;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    /// A keyword, register or numeral, read whole.
    Word(&'a str),
    /// Any other character, whether or not the grammar has it.
    Symbol(char),
    End,
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    offset: usize,
    /// Whether the text so far has only the spaces of the portable syntax, and no comment.
    pub portable: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Lexer<'a> {
        Lexer { text, offset: 0, portable: true }
    }

    /// The next token. Comments and blank lines on the way go to `remark`.
    pub fn next(&mut self, remark: impl FnMut(RemarkKind)) -> (Token<'a>, Range<usize>) {
        self.skip_gap(remark);
        let start = self.offset;
        let rest = &self.text[start..];
        let word_length = rest.bytes().take_while(|&byte| is_word_byte(byte)).count();
        let (token, length) = match rest.chars().next() {
            None => (Token::End, 0),
            Some(_) if word_length > 0 => (Token::Word(&rest[..word_length]), word_length),
            Some(symbol) => (Token::Symbol(symbol), symbol.len_utf8()),
        };
        self.offset += length;
        (token, start..self.offset)
    }

    fn skip_gap(&mut self, mut remark: impl FnMut(RemarkKind)) {
        let mut line_ends = usize::from(self.offset == 0);
        loop {
            let rest = &self.text[self.offset..];
            if rest.starts_with("//") {
                let line = &rest[..rest.find(is_line_end).unwrap_or(rest.len())];
                let comment = line.trim_ascii_end().to_owned();
                remark(if line_ends > 0 {
                    RemarkKind::OwnLine(comment)
                } else {
                    RemarkKind::AfterCode(comment)
                });
                self.offset += line.len();
                self.portable = false;
                line_ends = 0;
                continue;
            }
            let Some(space) = rest.chars().next().filter(|&c| is_space(c)) else { return };
            self.offset += space.len_utf8();
            self.portable &= matches!(space, ' ' | '\t' | '\r' | '\n');
            if is_line_end(space) && !rest.starts_with("\r\n") {
                line_ends += 1;
                if line_ends == 2 {
                    remark(RemarkKind::BlankLine);
                }
            }
        }
    }
}

/// Unicode's spaces, and the invisible characters that pasting and joining files leave behind.
fn is_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{FEFF}' | '\u{200B}')
}
