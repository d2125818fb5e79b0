//! Text for a parser: a term in an unusual but portable spelling, and text that is no term.

use forno_spec::{Term, parse};

use crate::dice::Dice;

const GAPS: &[&str] = &["", " ", "  ", "\t", "\n", "\r\n", "\r", "\n\n    ", " \t "];

const STRAY_TOKENS: &[&str] = &[
    ";", "{", "}", "[", "]", "=", ",", "(", ")", "{}", "==", "!=", "x", "0", "SKIP", "PUSH", "POP",
    "IF", "NORMAL", "FOR", "ROF", "ELSE", "{SKIP}", "@", "$", ".", ":", "-", "?", "\"", "\\",
];
const BAD_NUMERALS: &[&str] =
    &["-1", "+1", "-0", "1.0", "1.5", "1e3", "0x1", "0b1", "1_0", "1 0", "1,0", "1x", "x", ""];
const BAD_REGISTERS: &[&str] = &[
    "1x", "0", "x-y", "x.y", "x'", "$x", "x$", "x y", "SKIP", "PUSH", "POP", "IF", "NORMAL", "FOR",
    "ROF", "",
];

pub(crate) fn is_word(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

pub(crate) fn is_numeral(token: &str) -> bool {
    token.starts_with(|first: char| first.is_ascii_digit())
}

/// The tokens of canonical text.
fn tokens(mut text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    while !text.is_empty() {
        let (token, rest) = text.split_at(text.find(|c| !is_word(c)).unwrap_or(text.len()).max(1));
        tokens.push(token);
        text = rest.trim_start();
    }
    tokens
}

/// Portable text of `term`, with other spaces than the usual and perhaps with leading zeros.
pub(crate) fn respell(dice: &mut Dice, term: &Term) -> String {
    let canonical = term.to_string();
    let only_gap = (!dice.percent(40)).then(|| *dice.pick(GAPS));
    let padded = dice.percent(35);
    let mut text = String::with_capacity(2 * canonical.len());
    for token in tokens(&canonical).into_iter().chain([""]) {
        text.push_str(only_gap.unwrap_or_else(|| dice.pick::<&str>(GAPS)));
        if text.ends_with(is_word) && token.starts_with(is_word) {
            text.push(' ');
        }
        if padded && is_numeral(token) {
            text.push_str(&"0".repeat(dice.weighted(&[(2, 0), (5, 1), (2, 2), (1, 24)])));
        }
        text.push_str(token);
    }
    text
}

/// The text with white space before its last command, so that it has exactly `bytes`, if it fits.
pub(crate) fn padded(text: &str, bytes: usize) -> String {
    let (head, last) = text.split_at(text.rfind([';', '{']).map_or(0, |place| place + 1));
    format!("{head}{}{last}", " ".repeat(bytes.saturating_sub(text.len())))
}

/// ASCII text, one slip away from `term`, that even the lenient reader rejects.
pub(crate) fn garble(dice: &mut Dice, term: &Term) -> String {
    let canonical = term.to_string();
    let tokens = tokens(&canonical);
    (0..8)
        .map(|_| slip(dice, &canonical, &tokens))
        .find(|text| parse(text).is_err_and(|error| !error.past_limit))
        .unwrap_or_else(|| format!("{canonical}}}"))
}

/// `text` with one edit. The tokens are slices of it.
fn slip(dice: &mut Dice, text: &str, tokens: &[&str]) -> String {
    let start = |token: &str| token.as_ptr().addr() - text.as_ptr().addr();
    let replace = |token: &str, new: &str| {
        format!("{}{new}{}", &text[..start(token)], &text[start(token) + token.len()..])
    };
    let any = *dice.pick(tokens);
    let mut one = |fits: fn(&str) -> bool| *dice.find(tokens, |token| fits(token)).unwrap_or(&any);
    let numeral = one(is_numeral);
    let name = one(|token| token.parse::<forno_spec::Register>().is_ok());
    let symbol = one(|token| !token.starts_with(is_word));
    let separator = one(|token| token == ";" || token == ",");
    let open = one(|token| token == "{");
    let stray = *dice.pick(STRAY_TOKENS);
    match dice.below(16) {
        0 => replace(any, ""),
        1 => replace(symbol, " "),
        2 => replace(any, &format!("{any} {any}")),
        3 => replace(any, stray),
        4 => replace(any, &format!("{stray} {any}")),
        5 => format!("{text} {stray}"),
        6 => text[..start(any)].to_owned(),
        7 | 8 => replace(numeral, dice.pick::<&str>(BAD_NUMERALS)),
        9 | 10 => replace(name, dice.pick::<&str>(BAD_REGISTERS)),
        11 => replace(separator, dice.pick::<&str>(&[";;", "", "\n", ",", ";", ",,"])),
        12 => replace(open, dice.pick::<&str>(&["{;", "{SKIP} {", ", {", "{} {"])),
        13 => text[..start(name)].trim_end().to_owned() + &text[start(name)..],
        14 => {
            let (head, block) = text.split_at(start(open));
            let mut depth = 0;
            let end = block.find(|character| {
                depth += i32::from(character == '{') - i32::from(character == '}');
                depth == 0
            });
            format!("{head}{{}}{}", &block[end.map_or(0, |end| end + 1)..])
        }
        _ if dice.percent(25) => (*dice.pick(GAPS)).to_owned(),
        _ => replace(symbol, &symbol.repeat(2)),
    }
}
