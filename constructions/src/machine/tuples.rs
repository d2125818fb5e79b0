//! Five-tuple text, as on morphett.info: `state read write move next`.

use std::collections::HashSet;

use super::draft::Draft;
use super::source::{Place, Source};
use super::warnings::Warnings;
use super::{Format, Input, Machine, MachineError, Move, Rule};
use crate::quoted;

pub const START: &str = "0";
const BLANK: char = '_';
const TAPE_MARK: &str = "$INITIAL_TAPE";

/// The fields of a rule. `None` is `*`.
struct Tuple<'a> {
    state: Option<&'a str>,
    read: Option<char>,
    write: Option<char>,
    movement: Move,
    next: Option<&'a str>,
}

/// `starts` is the start state that the user gives, and the file's own.
pub fn read(
    source: &Source,
    starts: (Option<&str>, &str),
    warnings: &mut Warnings,
) -> Result<Machine, MachineError> {
    let mut draft = Draft::new(Format::Tuples, BLANK, starts, warnings);
    let codes = || source.lines().map(|(place, line)| (place, split_comment(line).0));
    let mut first_rule = None;
    for (place, code) in codes() {
        if let Ok(Some(Tuple { state, read, write, movement, next })) = tuple(code) {
            first_rule = first_rule.or(state.map(|state| (place, state)));
            let [state, next] = [state, next].map(|name| name.map(|name| draft.declare(name)));
            draft.add_rule((state, read), Rule { write, movement, next }, place)?;
        }
    }
    // The site skips every line that is no rule. Without a mistyped rule it is another machine,
    // so only remarks are skipped here.
    let Machine { states, rules, .. } = &draft.machine;
    let states: HashSet<&str> = states.iter().map(String::as_str).collect();
    for (place, code) in codes() {
        let Err(cause) = tuple(code) else { continue };
        if rules.is_empty() || !is_remark(code, &states) {
            return Err(place.error(cause));
        }
        draft
            .warnings
            .add(place, "this line is no rule, and is skipped; a comment starts with `;`");
    }
    if rules.is_empty() {
        return Err(source.place(1).error("the file has no rules"));
    }
    if let (None, Some((place, first))) = (starts.0, first_rule)
        && !rules.keys().any(|(state, _)| matches!(state, None | Some(0)))
    {
        let (start, flag) = (quoted(starts.1), quoted(format_args!("--start {first}")));
        return Err(place.error(format!(
            "the start state is {start}, and no rule is for it; {flag} starts with this rule's state"
        )));
    }
    if let Some((place, word)) = initial_tape(source, &draft.machine, draft.warnings) {
        draft.machine.input = input_at(place, word, draft.warnings);
    }
    draft.finish()
}

pub fn is_rule(line: &str) -> bool {
    matches!(tuple(split_comment(line).0), Ok(Some(_)))
}

pub fn is_halting(state: &str) -> bool {
    state.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("halt"))
}

pub fn input(word: &str) -> Input {
    let head = word.chars().position(|cell| cell == '*').unwrap_or(0);
    let cells = word.chars().filter(|&cell| cell != '*');
    let cells = cells.map(|cell| if cell.is_whitespace() { BLANK } else { cell }).collect();
    Input { cells, head }
}

/// The input that a file gives at `place`.
pub fn input_at(place: Place, word: &str, warnings: &mut Warnings) -> Input {
    if word.matches('*').count() > 1 {
        warnings
            .add(place, "the first `*` of the input marks the head, and the others are dropped");
    }
    input(word)
}

/// The last tape that a comment gives.
fn initial_tape<'a>(
    source: &'a Source,
    machine: &Machine,
    warnings: &mut Warnings,
) -> Option<(Place, &'a str)> {
    let (last_place, alphabet) = (source.lines().last()?.0, machine.alphabet(&Input::default()));
    let symbols: HashSet<char> = alphabet.symbols().iter().copied().chain([BLANK]).collect();
    let tapes = source.lines().filter_map(|(place, line)| {
        let (before, after) = split_comment(line).1.rsplit_once(TAPE_MARK)?;
        if let Some(word) = after.strip_prefix(':') {
            return Some((place, word.trim()));
        }
        // Without its colon the mark may be a word of a sentence. The site looks on the last line.
        let word = after.trim();
        let is_tape = place == last_place
            || before.trim_matches([' ', '\t', ';']).is_empty()
            || input(word).cells.iter().all(|cell| symbols.contains(cell));
        (is_tape && !word.is_empty()).then_some((place, word))
    });
    tapes.reduce(|(earlier, earlier_word), (place, word)| {
        if word != earlier_word {
            warnings.add(place, format!("this `{TAPE_MARK}` replaces the one on {earlier}"));
        }
        (place, word)
    })
}

fn split_comment(line: &str) -> (&str, &str) {
    line.split_once(';').unwrap_or((line, ""))
}

/// To JavaScript a byte order mark, as is left where two files were joined, is white space.
fn fields(code: &str) -> impl Iterator<Item = &str> {
    code.split(|c: char| c.is_whitespace() || c == '\u{FEFF}').filter(|field| !field.is_empty())
}

/// Whether a line that is no rule was not meant as one: a title, or another language's comment.
fn is_remark(code: &str, states: &HashSet<&str>) -> bool {
    let is_symbol = |field: &str| field.parse::<char>().is_ok();
    match fields(code).take(5).collect::<Vec<_>>()[..] {
        [first, ..] if states.contains(first) => false,
        [first, ..] if first.starts_with(['#', '/', '%']) => true,
        [_, read, write, ..] if is_symbol(read) && is_symbol(write) => false,
        [_, _, _, movement, _] => direction(movement).is_none(),
        _ => true,
    }
}

fn tuple(code: &str) -> Result<Option<Tuple<'_>>, String> {
    let (state, read, write, movement, next) = match fields(code).take(7).collect::<Vec<_>>()[..] {
        [] => return Ok(None),
        // `!` is a breakpoint, which changes no result.
        [state, read, write, movement, next] | [state, read, write, movement, next, "!"] => {
            (state, read, write, movement, next)
        }
        _ => {
            return Err(format!(
                "a rule has the five fields `state read write move next`, and {} has {}",
                quoted(code.trim()),
                fields(code).count()
            ));
        }
    };
    let symbol_or_any = |field| unless_star(field).map(super::symbol).transpose();
    let (read, write) = (symbol_or_any(read)?, symbol_or_any(write)?);
    let movement = direction(movement)
        .ok_or_else(|| format!("the move is `l`, `r` or `*`, not {}", quoted(movement)))?;
    Ok(Some(Tuple { state: unless_star(state), read, write, movement, next: unless_star(next) }))
}

fn direction(field: &str) -> Option<Move> {
    match field {
        "l" | "L" => Some(Move::Left),
        "r" | "R" => Some(Move::Right),
        "*" => Some(Move::Stay),
        _ => None,
    }
}

fn unless_star(field: &str) -> Option<&str> {
    (field != "*").then_some(field)
}
