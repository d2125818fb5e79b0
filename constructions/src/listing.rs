//! Programs with comments.

use std::fmt;

use forno_spec::{Register, Term};

/// A program that was built here. It displays in the standard layout, with comments.
#[derive(Clone, Debug)]
pub struct Listing {
    term: Term,
    commands: usize,
    /// Lines of comment, each with the number of the command that it precedes. An empty one is a
    /// blank line.
    notes: Vec<(usize, String)>,
}

impl Listing {
    /// The program.
    pub fn term(&self) -> &Term {
        &self.term
    }

    pub(crate) fn commands(&self) -> usize {
        self.commands
    }

    pub(crate) fn seq(parts: impl IntoIterator<Item = Listing>) -> Listing {
        let (mut terms, mut commands, mut notes) = (Vec::new(), 0, Vec::new());
        for part in parts {
            notes.extend(part.notes.into_iter().map(|(at, note)| (commands + at, note)));
            commands += part.commands;
            terms.push(part.term);
        }
        Listing { term: Term::seq(terms), commands: commands.max(1), notes }
    }

    /// With these lines above it. A user's text in them must have gone through `quoted`.
    pub(crate) fn under(mut self, lines: impl IntoIterator<Item = impl Into<String>>) -> Listing {
        self.notes.splice(..0, lines.into_iter().map(|line| (0, line.into())));
        self
    }

    /// As the one body of the command that `block` makes.
    pub(crate) fn inside(mut self, block: impl FnOnce(Term) -> Term) -> Listing {
        self.notes.iter_mut().for_each(|(at, _)| *at += 1);
        Listing { term: block(self.term), commands: self.commands + 1, notes: self.notes }
    }

    pub(crate) fn renamed(&self, new_name: &impl Fn(&Register) -> Register) -> Listing {
        Listing { term: self.term.rename(new_name), ..self.clone() }
    }
}

impl From<Term> for Listing {
    fn from(term: Term) -> Listing {
        Listing { commands: term.commands().count(), term, notes: Vec::new() }
    }
}

impl fmt::Display for Listing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The reader finds where each command starts, and the formatter keeps comments. Only a term
        // past the reader's limits goes without them.
        let commented = || {
            let line = self.term.to_string();
            let parsed = forno_spec::parse(&line).ok()?;
            let (mut text, mut copied) = (String::new(), 0);
            for (command, note) in &self.notes {
                let start = parsed.head(*command)?.start;
                if start > copied {
                    text.extend([&line[copied..start], "\n"]);
                    copied = start;
                }
                text.extend([if note.is_empty() { "" } else { "// " }, note, "\n"]);
            }
            drop(parsed);
            text.push_str(&line[copied..]);
            Some(forno_spec::parse(&text).ok()?.formatted())
        };
        f.write_str(&commented().unwrap_or_else(|| self.term.pretty()))
    }
}
