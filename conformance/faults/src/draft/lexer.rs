//! Text to tokens.

use std::fmt::Display;

use forno_conformance::Refusal;
use forno_spec::{Nat, Register};

use super::slips::*;
use super::switches::Switches;
use super::widths::as_double;

const KEYWORDS: [&str; 7] = ["SKIP", "PUSH", "POP", "IF", "NORMAL", "FOR", "ROF"];

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Keyword(&'static str),
    Name(Register),
    Numeral(Nat),
    Mark(char),
    End,
}

pub fn rejected(why: impl Display) -> Refusal {
    Refusal::Rejected(why.to_string())
}

/// The tokens of the text, without [`Token::End`].
pub fn tokens(slips: &Switches, source: &str) -> Result<Vec<Token>, Refusal> {
    let joined = slips.has(LinesJoinedWithoutSpace).then(|| source.replace('\n', ""));
    let mut rest = joined.as_deref().unwrap_or(source);
    let mut tokens = Vec::new();
    while let Some(first) = rest.chars().next() {
        let unexpected = || rejected(format!("unexpected character {first:?}"));
        let (token, length) = match first {
            '\t' if slips.has(TabIsNoSpace) => return Err(unexpected()),
            '\r' if slips.has(CarriageReturnIsNoSpace) => return Err(unexpected()),
            '_' if slips.has(NameMustStartWithLetter) => return Err(unexpected()),
            ' ' | '\t' | '\r' | '\n' => {
                if rest.len() == 1 && slips.has(TrailingSpaceReadsPastEnd) {
                    panic!("IndexError: string index out of range");
                }
                rest = &rest[1..];
                continue;
            }
            '[' | ']' | '{' | '}' | '=' | ',' | ';' => (Token::Mark(first), 1),
            '0'..='9' => numeral(slips, rest)?,
            'A'..='Z' | 'a'..='z' | '_' => word(slips, rest)?,
            _ if slips.has(UnknownCharactersSkipped) => {
                rest = &rest[first.len_utf8()..];
                continue;
            }
            _ => return Err(unexpected()),
        };
        tokens.push(token);
        rest = &rest[length..];
    }
    Ok(tokens)
}

fn prefix(text: &str, belongs: impl Fn(&u8) -> bool) -> &str {
    &text[..text.bytes().take_while(belongs).count()]
}

fn numeral(slips: &Switches, rest: &str) -> Result<(Token, usize), Refusal> {
    let digits =
        if slips.has(NumeralIsOneDigit) { &rest[..1] } else { prefix(rest, u8::is_ascii_digit) };
    if slips.has(NumeralOverflowsLong) && digits.parse::<i64>().is_err() {
        panic!("NumberFormatException: For input string: \"{digits:.40}\"");
    }
    let mut value: Nat = digits.parse().map_err(rejected)?;
    if slips.has(LeadingZeroMeansOctal) && digits.starts_with('0') {
        value = u64::from_str_radix(digits, 8).map_or(value, Nat::from);
    }
    if slips.has(NumeralReadAsDouble) {
        value = format!("{:.0}", as_double(&value)).parse().map_err(rejected)?;
    }
    Ok((Token::Numeral(value), digits.len()))
}

fn word(slips: &Switches, rest: &str) -> Result<(Token, usize), Refusal> {
    let takes_digits = !slips.has(NamesHaveNoDigits);
    let word = prefix(rest, |byte| {
        byte.is_ascii_alphabetic() || *byte == b'_' || (takes_digits && byte.is_ascii_digit())
    });
    let is_spelt = |keyword: &&str| {
        let compared = match word.get(..keyword.len()) {
            Some(start) if slips.has(KeywordsMatchedByPrefix) => start,
            _ => word,
        };
        compared == *keyword
            || (slips.has(KeywordsIgnoreCase) && compared.eq_ignore_ascii_case(keyword))
    };
    Ok(match KEYWORDS.into_iter().find(is_spelt) {
        Some(keyword) => (Token::Keyword(keyword), keyword.len()),
        None => (Token::Name(word.parse().map_err(rejected)?), word.len()),
    })
}
