//! Five-tuple text, as on morphett.info: `state read write move next`.

use super::{Format, Input, Machine, MachineError, Move, Rule, symbol};
use crate::quoted;

const START: &str = "0";
const BLANK: char = '_';
const TAPE_MARK: &str = "$INITIAL_TAPE:";

/// The fields of a rule. `None` is `*`.
struct Tuple<'a> {
    state: Option<&'a str>,
    read: Option<char>,
    write: Option<char>,
    movement: Move,
    next: Option<&'a str>,
}

pub fn read(text: &str) -> Result<Machine, MachineError> {
    let mut machine = Machine::new(Format::Tuples, BLANK, START);
    for (line, text) in (1..).zip(text.lines()) {
        let (code, comment) = split_comment(text);
        if let Some((_, word)) = comment.split_once(TAPE_MARK) {
            machine.input = input(word.trim(), line)?;
        }
        if let Some(Tuple { state, read, write, movement, next }) = tuple(code, line)? {
            let [state, next] = [state, next].map(|name| name.map(|name| machine.declare(name)));
            machine.add_rule((state, read), Rule { write, movement, next }, line)?;
        }
    }
    if machine.rules.keys().any(|(state, _)| matches!(state, None | Some(0))) {
        return Ok(machine);
    }
    Err(match machine.rules.values().map(|&(_, line)| line).min() {
        Some(first) => MachineError::at(first, "the start state is `0`, and no rule is for it"),
        None => MachineError::at(1, "the file has no rules"),
    })
}

pub fn is_rule(line: &str) -> bool {
    matches!(tuple(split_comment(line).0, 0), Ok(Some(_)))
}

pub fn is_halting(state: &str) -> bool {
    state.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("halt"))
}

pub fn input(word: &str, line: usize) -> Result<Input, MachineError> {
    if word.matches('*').count() > 1 {
        return Err(MachineError::at(line, "`*` marks the head, and the input has more than one"));
    }
    let head = word.chars().position(|cell| cell == '*').unwrap_or(0);
    let cells = word.chars().filter(|&cell| cell != '*');
    let cells = cells.map(|cell| if cell.is_whitespace() { BLANK } else { cell }).collect();
    Ok(Input { cells, head })
}

fn split_comment(line: &str) -> (&str, &str) {
    line.split_once(';').unwrap_or((line, ""))
}

fn tuple(code: &str, line: usize) -> Result<Option<Tuple<'_>>, MachineError> {
    let fields: Vec<&str> = code.split_whitespace().take(7).collect();
    let (state, read, write, movement, next) = match fields[..] {
        [] => return Ok(None),
        // `!` is a breakpoint, which changes no result.
        [state, read, write, movement, next] | [state, read, write, movement, next, "!"] => {
            (state, read, write, movement, next)
        }
        _ => {
            let message = format!(
                "a rule has the five fields `state read write move next`, and {} has {}",
                quoted(code.trim()),
                code.split_whitespace().count()
            );
            return Err(MachineError::at(line, message));
        }
    };
    let symbol_or_any = |field| unless_star(field).map(|text| symbol(text, line)).transpose();
    let (read, write) = (symbol_or_any(read)?, symbol_or_any(write)?);
    let movement = match movement {
        "l" | "L" => Move::Left,
        "r" | "R" => Move::Right,
        "*" => Move::Stay,
        other => {
            let message = format!("the move is `l`, `r` or `*`, not {}", quoted(other));
            return Err(MachineError::at(line, message));
        }
    };
    Ok(Some(Tuple { state: unless_star(state), read, write, movement, next: unless_star(next) }))
}

fn unless_star(field: &str) -> Option<&str> {
    (field != "*").then_some(field)
}
