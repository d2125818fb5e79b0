//! Short forms, so that a view of a tree stays linear in its nodes.

use std::fmt::{self, Display, Write};

/// The text of `value`, cut to `width` characters with `…`. What is cut off is never printed.
pub fn abridged(value: &impl Display, width: usize) -> String {
    let mut line = Cut { text: String::new(), room: width };
    if write!(line, "{value}").is_err() {
        line.text.pop();
        line.text.push('…');
    }
    line.text
}

struct Cut {
    text: String,
    room: usize,
}

impl Write for Cut {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        for character in piece.chars() {
            self.room = self.room.checked_sub(1).ok_or(fmt::Error)?;
            self.text.push(character);
        }
        Ok(())
    }
}
