//! The ways of writing a YAML scalar: plain, in quotes, and as a block.

use std::iter::repeat_n;

use super::cursor::{Cursor, FLOW_MARKS, WHITE, starts_white};
use super::tree::{Scalar, Style};
use crate::machine::MachineError;
use crate::quoted;

/// What follows a backslash, and at the same place in the second row what the two stand for.
const ESCAPES: [&str; 2] =
    ["0abt\tnvfre \"/\\N_LP", "\0\x07\x08\t\t\n\x0B\x0C\r\x1B \"/\\\u{85}\u{A0}\u{2028}\u{2029}"];

impl Scalar {
    fn begin_line(&mut self, line: usize) {
        self.later_lines.push((self.text.len(), line));
    }

    fn push_breaks(&mut self, breaks: usize) {
        self.text.extend(repeat_n('\n', breaks));
    }

    /// One line break reads as a space, and each further one as itself.
    fn fold(&mut self, breaks: usize) {
        if breaks == 1 { self.text.push(' ') } else { self.push_breaks(breaks - 1) }
    }
}

/// A scalar without quotes, which goes on in lines indented by `floor` or more. It is empty where
/// none can start.
pub fn plain(cursor: &mut Cursor<'_>, floor: usize, in_flow: bool) -> Scalar {
    let mut scalar = Scalar::default();
    let is_reserved =
        |c| "%@`&*!".contains(c) || FLOW_MARKS.contains(&c) || !in_flow && "|>".contains(c);
    if cursor.rest.starts_with(is_reserved) || cursor.is_at("-") || cursor.is_at("?") {
        return scalar;
    }
    scalar.text += plain_line(cursor, in_flow);
    loop {
        let mut ahead = *cursor;
        let breaks = ahead.skip_lines();
        if breaks == 0 || ahead.indent < floor || ahead.is_at_end_of_document() {
            return scalar;
        }
        let more = plain_line(&mut ahead, in_flow);
        if more.is_empty() {
            return scalar;
        }
        scalar.fold(breaks);
        scalar.begin_line(ahead.line);
        scalar.text += more;
        *cursor = ahead;
    }
}

fn plain_line<'a>(cursor: &mut Cursor<'a>, in_flow: bool) -> &'a str {
    let rest = cursor.rest;
    let ends_flow_entry = |text: &str| in_flow && text.starts_with(FLOW_MARKS);
    let end = rest.char_indices().find(|&(at, c)| match c {
        '\n' => true,
        ':' => starts_white(&rest[at + 1..]) || ends_flow_entry(&rest[at + 1..]),
        '#' => at == 0 || rest[..at].ends_with(WHITE),
        _ => ends_flow_entry(&rest[at..]),
    });
    cursor.take(rest[..end.map_or(rest.len(), |(at, _)| at)].trim_end_matches(WHITE).len())
}

/// A scalar between two of `quote`, the first of which is next. Its lines may be indented anyhow.
pub fn in_quotes(cursor: &mut Cursor<'_>, quote: char) -> Result<Scalar, MachineError> {
    let opening = *cursor;
    let mut scalar = Scalar { style: Style::Other, ..Scalar::default() };
    cursor.eat(quote);
    loop {
        let run = cursor.take_until(|c| c == quote || quote == '"' && c == '\\');
        if cursor.peek() == Some('\n') {
            scalar.text += run.trim_end_matches(WHITE);
            scalar.fold(cursor.skip_lines());
            scalar.begin_line(cursor.line);
        } else if cursor.eat('\\') {
            scalar.text += run;
            if cursor.peek() == Some('\n') {
                cursor.skip_lines();
                scalar.begin_line(cursor.line);
            } else {
                scalar.text.push(escape(cursor)?);
            }
        } else if cursor.eat(quote) {
            scalar.text += run;
            if quote == '"' || !cursor.eat('\'') {
                return Ok(scalar);
            }
            scalar.text.push('\'');
        } else {
            return Err(opening.error(format!("the quote `{quote}` is never closed")));
        }
    }
}

/// The character of an escape whose backslash has been passed.
fn escape(cursor: &mut Cursor<'_>) -> Result<char, MachineError> {
    let mut simple = ESCAPES[0].chars().zip(ESCAPES[1].chars());
    if let Some((_, meaning)) = simple.find(|&(letter, _)| cursor.eat(letter)) {
        return Ok(meaning);
    }
    let Some(code) = hexadecimal(cursor) else {
        let escape: String = ['\\'].into_iter().chain(cursor.peek()).collect();
        let escape = quoted(escape);
        return Err(cursor.error(format!("{escape} starts no escape; a backslash is `\\\\`")));
    };
    // JavaScript writes a character past U+FFFF as two escapes, its halves in UTF-16.
    let mut ahead = *cursor;
    if (0xD800..0xDC00).contains(&code)
        && ahead.eat('\\')
        && let Some(low @ 0xDC00..0xE000) = hexadecimal(&mut ahead)
        && let Some(Ok(whole)) = char::decode_utf16([code as u16, low as u16]).next()
    {
        *cursor = ahead;
        return Ok(whole);
    }
    Ok(char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER))
}

/// The number in `xFF`, `uFFFF` or `UFFFFFFFF`.
fn hexadecimal(cursor: &mut Cursor<'_>) -> Option<u32> {
    let length = match cursor.peek()? {
        'x' => 2,
        'u' => 4,
        'U' => 8,
        _ => return None,
    };
    let mut digits = cursor.rest.get(1..=length)?.chars();
    let code = digits.try_fold(0, |code, digit| Some(code << 4 | digit.to_digit(16)?))?;
    cursor.take(1 + length);
    Some(code)
}

/// The block whose `|` or `>` is next. Its lines are indented by `floor` or more.
pub fn block(cursor: &mut Cursor<'_>, floor: usize) -> Result<Scalar, MachineError> {
    let is_folded = cursor.take(1) == ">";
    let header = cursor.take_until(|c| !matches!(c, '+' | '-' | '1'..='9'));
    cursor.skip_white();
    if header.len() > 2 || cursor.take_line().starts_with(|c| c != '#') {
        return Err(cursor.error("text that starts with `|` or `>` needs quotes"));
    }
    let mut indent = header.chars().find_map(|c| Some(floor + c.to_digit(10)? as usize - 1));
    let style = if is_folded { Style::Other } else { Style::Literal };
    let mut scalar = Scalar { style, ..Scalar::default() };
    // Whether the last line of text may be joined to the next, once there is such a line.
    let mut last_folds = None;
    let (mut ahead, mut empty_lines) = (*cursor, 0);
    while ahead.eat('\n') && !ahead.is_at_end_of_document() {
        let line = ahead.take_line();
        if line.len() == ahead.indent && indent.is_none_or(|indent| line.len() <= indent) {
            empty_lines += 1;
            continue;
        }
        let indent = *indent.get_or_insert(ahead.indent.max(floor));
        if ahead.indent < indent {
            break;
        }
        let text = &line[indent..];
        let folds = is_folded && !text.starts_with(WHITE);
        match last_folds.replace(folds) {
            Some(true) if folds => scalar.fold(empty_lines + 1),
            last => scalar.push_breaks(empty_lines + usize::from(last.is_some())),
        }
        scalar.begin_line(ahead.line);
        scalar.text += text;
        (*cursor, empty_lines) = (ahead, 0);
    }
    scalar.push_breaks(usize::from(last_folds.is_some() && !header.contains('-')));
    scalar.push_breaks(if header.contains('+') { empty_lines } else { 0 });
    Ok(scalar)
}
