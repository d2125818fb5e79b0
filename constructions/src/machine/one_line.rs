//! The one-line form of busy beaver hunters: `1RB1LB_1LA1RZ` is a row for each state, and in a row
//! a rule for each symbol.

use super::{Format, Machine, MachineError, Move, Rule};
use crate::quoted;

const STATES: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const SYMBOLS: &str = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const NO_RULE: [char; 3] = ['-'; 3];

/// Whether the first line with more than a comment starts as a row does.
pub fn is_in(text: &str) -> bool {
    code_lines(text).next().is_some_and(|(_, code)| {
        let start: Vec<char> = code.chars().take(3).collect();
        start == NO_RULE || matches!(start[..], ['0'..='9', 'L' | 'R' | 'l' | 'r', 'A'..='z'])
    })
}

pub fn read(text: &str) -> Result<Machine, MachineError> {
    let mut lines = code_lines(text);
    let (line, code) = lines.next().unwrap_or((1, ""));
    let fault = |message: String| MachineError::at(line, message);
    if let Some((second, _)) = lines.next() {
        let message = format!("a file holds one machine, and line {line} is all of it");
        return Err(MachineError::at(second, message));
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

    let mut machine = Machine::new(Format::OneLine, '0', "A");
    for name in states.chars() {
        machine.declare(&name.to_string());
    }
    for (name, row) in states.chars().zip(rows) {
        let state = machine.declare(&name.to_string());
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
                let rule = rule(letters, states, symbols, &mut machine).map_err(|cause| {
                    let letters = quoted(String::from_iter(letters));
                    fault(format!("{letters}, the rule of state `{name}` for `{read}`, {cause}"))
                })?;
                machine.add_rule((Some(state), Some(read)), rule, line)?;
            }
        }
    }
    Ok(machine)
}

/// The numbered lines that hold more than a comment.
fn code_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let codes = text.lines().map(|line| line.split([';', '#']).next().unwrap_or(line).trim());
    (1..).zip(codes).filter(|(_, code)| !code.is_empty())
}

fn rule(
    [write, movement, next]: [char; 3],
    states: &str,
    symbols: &str,
    machine: &mut Machine,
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
    Ok(Rule { write: Some(write), movement, next: Some(machine.declare(&next.to_string())) })
}
