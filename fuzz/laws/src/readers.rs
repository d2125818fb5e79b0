//! Any bytes into a reader: no panic, no hang, and what is accepted can be written and read again.

use std::io;

use forno_generate::laws::reads_back;
use forno_oracle::{Derivation, render, verify};
use forno_spec::{State, Term, decode, from_json, parse, state_from_file};

use crate::{Plant, Verdict};

pub(crate) fn require(holds: bool, law: &str, text: &str) -> Verdict {
    if holds { Ok(()) } else { Err(format!("broken law: {law}\n  input    {text:?}").into()) }
}

/// Hands the text of a file to `read`, unless the file is refused for its encoding.
pub(crate) fn with_text(bytes: &[u8], read: impl FnOnce(&str) -> Verdict) -> Verdict {
    decode(bytes).map_or(Ok(()), |decoded| read(&decoded.text))
}

/// The language has no strings, so on each line a comment is whatever follows `//`.
fn comments(text: &str) -> Vec<&str> {
    let lines = text.split(['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}']);
    lines.filter_map(|line| Some(line.split_once("//")?.1.trim_end())).collect()
}

/// A program file. Errors point into it, and the layout keeps its term and comments and is stable.
pub fn read_text(bytes: &[u8]) -> Verdict {
    with_text(bytes, |text| {
        let parsed = match parse(text) {
            Ok(parsed) => parsed,
            Err(error) => {
                return require(text.get(error.span).is_some(), "an error is in the text", text);
            }
        };
        for violation in parsed.term().violations() {
            let head = parsed.head(violation.command).and_then(|span| text.get(span));
            require(head.is_some(), "a violation is in the text", text)?;
        }
        reads_back(parsed.term(), Term::to_string, str::parse)?;
        let formatted = parsed.formatted();
        reads_back(parsed.term(), |_| formatted.clone(), str::parse)?;
        require(comments(&formatted) == comments(text), "the layout keeps every comment", text)?;
        require(parse(&formatted)?.formatted() == formatted, "the layout is stable", text)
    })
}

/// A term, a state and a user's state file in JSON.
pub fn read_json(bytes: &[u8]) -> Verdict {
    with_text(bytes, |text| {
        if let Ok(term) = from_json::<Term>(text) {
            reads_back(&term, |term| Plant::Nothing.json(term), |json| from_json(json))?;
            reads_back(&term, Term::to_string, str::parse)?;
        }
        let from_file = state_from_file(text).ok();
        if let Some(state) = &from_file {
            reads_back(state, |state| Plant::Nothing.json(state), |json| from_json(json))?;
        }
        let strict = from_json::<State>(text).ok();
        require(strict.is_none() || strict == from_file, "a state is also a state file", text)
    })
}

/// A derivation. One that is read passes the checker, and concludes what the oracle does.
pub fn read_derivation(bytes: &[u8]) -> Verdict {
    with_text(bytes, |text| {
        let Ok(tree) = Derivation::from_json(text) else { return Ok(()) };
        verify(&tree)?;
        render::text(&tree, &mut io::sink())?;
        let root = tree.root();
        if let forno_oracle::Subject::Term(term) = &root.subject {
            forno_generate::laws::agrees_with_oracle(term, &root.start, |_, _| root.end.clone())?;
        }
        require(Plant::Nothing.stored(&tree).is_ok(), "a derivation reads back", text)
    })
}
