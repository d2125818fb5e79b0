//! A recursive-descent parser of the portable syntax.

use forno_spec::{Nat, NonEmpty, Register, Term, recurse};

use crate::catalogue::Fault::{self, *};
use crate::fault::{Faults, Stop};
use crate::widths::low_bits;

const KEYWORDS: [&str; 7] = ["SKIP", "PUSH", "POP", "IF", "NORMAL", "FOR", "ROF"];

/// The term, or `None` for text that is rejected.
pub fn parse(faults: &Faults, source: &str) -> Result<Option<Term>, Stop> {
    let mut parser = Parser { faults, rest: source };
    if parser.at_end() && faults.has(ParseAllowsEmptyProgram) {
        return Ok(Some(Term::Skip));
    }
    let term = parser.sequence();
    faults.crash(ParseCrashesAtEnd, term.is_none() && parser.at_end())?;
    Ok(term.filter(|_| parser.at_end() || faults.has(ParseIgnoresTrailingText)))
}

fn is_word(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

struct Parser<'a> {
    faults: &'a Faults,
    rest: &'a str,
}

impl<'a> Parser<'a> {
    fn has(&self, fault: Fault) -> bool {
        self.faults.has(fault)
    }

    fn skip_spaces(&mut self) -> &'a str {
        self.rest = self.rest.trim_start_matches(|character| match character {
            ' ' | '\n' => true,
            '\t' => !self.has(ParseRefusesTab),
            '\r' => !self.has(ParseRefusesCr),
            _ => {
                self.has(ParseSkipsStrayCharacters)
                    && !is_word(character)
                    && !"[]{};,=".contains(character)
            }
        });
        self.rest
    }

    fn at_end(&mut self) -> bool {
        self.skip_spaces().is_empty()
    }

    fn eat(&mut self, symbol: char) -> Option<()> {
        self.rest = self.skip_spaces().strip_prefix(symbol)?;
        Some(())
    }

    fn word(&mut self) -> &'a str {
        let text = self.skip_spaces();
        let split = KEYWORDS.iter().find(|k| self.has(ParseSplitsKeyword) && text.starts_with(**k));
        let len =
            split.map_or_else(|| text.find(|c| !is_word(c)).unwrap_or(text.len()), |k| k.len());
        self.rest = &text[len..];
        &text[..len]
    }

    fn numeral(&mut self) -> Option<Nat> {
        if self.has(ParseAllowsSign) {
            self.eat('+').or_else(|| self.eat('-'));
        }
        let digits = self.word();
        let padded = digits.len() > 1 && digits.starts_with('0');
        match digits.strip_prefix("0x") {
            Some(hex) if self.has(ParseAllowsHex) => {
                u64::from_str_radix(hex, 16).ok().map(Nat::from)
            }
            _ if padded && self.has(ParseRefusesLeadingZero) => None,
            _ if padded && self.has(ParseOctal) => {
                u64::from_str_radix(digits, 8).ok().map(Nat::from)
            }
            _ if self.has(ParseNumerals32Bits) => Some(low_bits(&digits.parse().ok()?, 32)),
            _ => digits.parse().ok(),
        }
    }

    fn register(&mut self) -> Option<Register> {
        let name = self.word();
        let reserved = || KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(name));
        if self.has(ParseReservesAnyCase) && reserved()
            || self.has(ParseRefusesUnderscore) && name.starts_with('_')
        {
            return None;
        }
        let let_through = self.has(ParseAllowsKeywordName) && KEYWORDS.contains(&name)
            || self.has(ParseAllowsDigitName) && name.starts_with(char::is_numeric);
        // A `Register` cannot hold such a name, and any term is as wrong an answer as another.
        if let_through { format!("_{name}").parse().ok() } else { name.parse().ok() }
    }

    fn sequence(&mut self) -> Option<Term> {
        let mut commands = vec![self.command()?];
        while self.eat(';').is_some()
            || self.has(ParseAllowsMissingSeparator) && self.skip_spaces().starts_with(is_word)
        {
            while self.has(ParseAllowsDoubleSeparator) && self.eat(';').is_some() {}
            commands.push(self.command()?);
        }
        Some(Term::seq(commands))
    }

    fn block(&mut self) -> Option<Term> {
        self.eat('{')?;
        if self.has(ParseAllowsEmptyBlock) && self.eat('}').is_some() {
            return Some(Term::Skip);
        }
        let body = recurse(|| self.sequence())?;
        if !(self.has(ParseAllowsMissingBrace) && self.at_end()) {
            self.eat('}')?;
        }
        Some(body)
    }

    fn operands(&mut self) -> Option<(Nat, Register)> {
        if self.has(ParseNeedsTightBracket) && !self.rest.starts_with('[') {
            return None;
        }
        self.eat('[')?;
        let value = self.numeral()?;
        self.eat(']')?;
        if self.has(ParseNeedsSpaceAfterBracket) && self.rest.starts_with(is_word) {
            return None;
        }
        Some((value, self.register()?))
    }

    fn list(&mut self) -> Option<NonEmpty<Register>> {
        let mut registers = vec![self.register()?];
        while self.eat(',').is_some() {
            if self.has(ParseAllowsTrailingComma) && self.skip_spaces().starts_with('{') {
                break;
            }
            registers.push(self.register()?);
        }
        if self.has(ParseSortsList) {
            registers.sort();
        }
        NonEmpty::new(registers)
    }

    fn bodies(&mut self) -> Option<NonEmpty<Term>> {
        let mut bodies = vec![self.block()?];
        while self.skip_spaces().starts_with('{') {
            bodies.push(self.block()?);
        }
        if self.has(ParseKeepsTwoBodies) {
            bodies.truncate(2);
        }
        NonEmpty::new(bodies)
    }

    fn command(&mut self) -> Option<Term> {
        Some(match self.word() {
            "SKIP" => Term::Skip,
            "PUSH" => self.operands().map(|(value, register)| Term::Push { value, register })?,
            "POP" => self.operands().map(|(value, register)| Term::Pop { value, register })?,
            "IF" => {
                let register = self.register()?;
                self.eat('=')?;
                Term::If { register, value: self.numeral()?, body: self.block()?.into() }
            }
            "NORMAL" => Term::Normal { registers: self.list()?, body: self.block()?.into() },
            "FOR" => Term::For { register: self.register()?, bodies: self.bodies()? },
            "ROF" => Term::Rof { register: self.register()?, bodies: self.bodies()? },
            _ => return None,
        })
    }
}
