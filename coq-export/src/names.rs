//! Users' names as Coq identifiers and comments.

use std::collections::HashSet;

const MAX_LENGTH: usize = 80;

/// Hands out distinct identifiers.
#[derive(Default)]
pub struct Identifiers(HashSet<String>);

impl Identifiers {
    /// `prefix`, which keeps it apart from Coq's names and the theory's, then as much of `name` as fits.
    pub fn fresh(&mut self, prefix: &str, name: &str) -> String {
        let letters = name.chars().map(|c| if c.is_ascii_alphanumeric() { c } else { '_' });
        let mut identifier: String = prefix.chars().chain(letters.take(MAX_LENGTH)).collect();
        if self.0.contains(&identifier) {
            identifier = format!("{identifier}'{}", self.0.len());
        }
        self.0.insert(identifier.clone());
        identifier
    }
}

/// A one-line comment. Coq reads strings and nested comments inside one, so `"` and `*` are escaped.
pub fn comment(text: &str) -> String {
    let escaped = |c: char| match c {
        ' '..='~' if !"\"*\\".contains(c) => c.to_string(),
        _ => c.escape_unicode().to_string(),
    };
    format!("(* {} *)", text.chars().map(escaped).collect::<String>())
}
