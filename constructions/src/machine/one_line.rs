//! The one-line form of busy beaver hunters: `1RB1LB_1LA1RZ` is a row for each state, and in a row
//! a rule for each symbol.

use super::draft::Draft;
use super::source::{Place, Source};
use super::warnings::Warnings;
use super::{Format, Machine, MachineError, Move, Rule};
use crate::quoted;

const STATES: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const SYMBOLS: &str = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const NO_RULE: [char; 3] = ['-'; 3];

/// Whether the first line with more than a comment starts as a row does.
pub fn is_in(source: &Source) -> bool {
    code_lines(source).next().is_some_and(|(_, code)| {
        let start: Vec<char> = code.chars().take(3).collect();
        start == NO_RULE || matches!(start[..], ['0'..='9', 'L' | 'R' | 'l' | 'r', 'A'..='z'])
    })
}

pub fn read(
    source: &Source,
    start: Option<&str>,
    warnings: &mut Warnings,
) -> Result<Machine, MachineError> {
    let mut lines = code_lines(source);
    let (place, code) = lines.next().unwrap_or((Place::FIRST, ""));
    let fault = |message: String| place.error(message);
    if let Some((second, _)) = lines.next() {
        let message = format!("a file holds one machine, and {place} is all of it");
        return Err(second.error(message));
    }
    if code.contains(char::is_whitespace) {
        return Err(fault("the one-line form has no spaces, and `_` between its states".into()));
    }
    let rows: Vec<&str> = code.split('_').take(STATES.len() + 1).collect();
    let width = rows[0].chars().count().div_ceil(3);
    let (Some(states), Some(symbols)) = (STATES.get(..rows.len()), SYMBOLS.get(..width)) else {
        let (states, symbols) = (STATES.len(), SYMBOLS.len());
        return Err(fault(format!(
            "the one-line form has names for only {states} states and {symbols} symbols"
        )));
    };

    let mut draft = Draft::new(Format::OneLine, '0', (start, "A"), warnings);
    for name in states.chars() {
        draft.declare(&name.to_string());
    }
    for (name, row) in states.chars().zip(rows) {
        let state = draft.declare(&name.to_string());
        if row.chars().count() != 3 * width {
            return Err(fault(format!(
                "each state has {width} rules of three characters, such as `1RB` or `---`, \
                 and state `{name}` has {}",
                quoted(row)
            )));
        }
        let row: Vec<char> = row.chars().collect();
        for (read, &letters) in symbols.chars().zip(row.as_chunks().0) {
            if letters != NO_RULE {
                let rule = rule(letters, states, symbols, &mut draft).map_err(|cause| {
                    let letters = quoted(String::from_iter(letters));
                    fault(format!("{letters}, the rule of state `{name}` for `{read}`, {cause}"))
                })?;
                draft.add_rule((Some(state), Some(read)), rule, place)?;
            }
        }
    }
    draft.finish()
}

/// The lines that hold more than a comment.
fn code_lines(source: &Source) -> impl Iterator<Item = (Place, &str)> {
    source.lines().filter_map(|(place, line)| {
        let code = line.split([';', '#']).next()?.trim();
        (!code.is_empty()).then_some((place, code))
    })
}

fn rule(
    [write, movement, next]: [char; 3],
    states: &str,
    symbols: &str,
    draft: &mut Draft<'_>,
) -> Result<Rule, String> {
    let write = write.to_ascii_uppercase();
    if !symbols.contains(write) {
        return Err(format!("must write one of the symbols `{symbols}`"));
    }
    let movement = match movement {
        'L' | 'l' => Move::Left,
        'R' | 'r' => Move::Right,
        _ => return Err("must move `L` or `R`".into()),
    };
    if !next.is_ascii_alphabetic() {
        return Err("must end with the letter of a state".into());
    }
    // Small letters are states of their own only once the capitals have run out.
    let next = if states.contains('Z') { next } else { next.to_ascii_uppercase() };
    Ok(Rule { write: Some(write), movement, next: Some(draft.declare(&next.to_string())) })
}
