//! The lenient reader, by recursive descent.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use super::lexer::{Lexer, Token};
use super::{Parsed, Remark, RemarkKind, SyntaxError, lines};
use crate::limits::{self, MAX_COMMANDS, MAX_NESTING};
use crate::register::KEYWORDS;
use crate::{Nat, NatError, NonEmpty, Register, Term, excerpt, recurse};

/// Reads a raw term.
///
/// Beyond the portable syntax it takes `//` comments, a trailing `;`, keywords in any letter case
/// where a command starts, Unicode spaces and any line ends.
pub fn parse(text: &str) -> Result<Parsed, SyntaxError> {
    let mut parser = Parser {
        text,
        lexer: Lexer::new(text),
        token: Token::End,
        span: 0..0,
        previous_end: 0,
        registers: HashMap::new(),
        heads: Vec::new(),
        remarks: Vec::new(),
        marks: 0,
        listed: 0,
        depth: 0,
        portable: true,
    };
    parser.advance();
    let term = parser.sequence(Token::End)?;
    if parser.token != Token::End {
        return Err(parser.expected("`;` or the end of the program"));
    }
    let portable = parser.portable && parser.lexer.portable;
    Ok(Parsed { term, heads: parser.heads, remarks: parser.remarks, portable })
}

struct Parser<'a> {
    text: &'a str,
    lexer: Lexer<'a>,
    token: Token<'a>,
    span: Range<usize>,
    previous_end: usize,
    /// One allocation for each name, however often it is used.
    registers: HashMap<&'a str, Register>,
    heads: Vec<Range<usize>>,
    remarks: Vec<Remark>,
    marks: usize,
    /// How many registers the `NORMAL` blocks list in all.
    listed: usize,
    depth: usize,
    portable: bool,
}

type Parse<T> = Result<T, SyntaxError>;

impl<'a> Parser<'a> {
    fn sequence(&mut self, closer: Token<'_>) -> Parse<Term> {
        let mut commands = vec![self.command()?];
        while self.eat(';') {
            if self.token == closer || self.token == Token::End {
                self.portable = false;
                break;
            }
            commands.push(self.command()?);
        }
        Ok(Term::from_flat(commands))
    }

    fn command(&mut self) -> Parse<Term> {
        let start = self.span.start;
        let keyword = self.keyword()?;
        Ok(match keyword {
            "SKIP" => {
                self.end_head(start)?;
                Term::Skip
            }
            "PUSH" | "POP" => {
                self.require('[')?;
                let value = self.numeral()?;
                self.require(']')?;
                let register = self.register()?;
                self.end_head(start)?;
                if keyword == "PUSH" {
                    Term::Push { value, register }
                } else {
                    Term::Pop { value, register }
                }
            }
            "IF" => {
                let register = self.register()?;
                self.require('=')?;
                let value = self.numeral()?;
                self.end_head(start)?;
                Term::If { register, value, body: Arc::new(self.block()?) }
            }
            "NORMAL" => {
                let registers =
                    self.one_or_more(Parser::listed_register, |parser| parser.eat(','))?;
                self.end_head(start)?;
                Term::Normal { registers, body: Arc::new(self.block()?) }
            }
            _ => {
                let register = self.register()?;
                self.end_head(start)?;
                let bodies =
                    self.one_or_more(Parser::block, |parser| parser.token == Token::Symbol('{'))?;
                if keyword == "FOR" {
                    Term::For { register, bodies }
                } else {
                    Term::Rof { register, bodies }
                }
            }
        })
    }

    fn block(&mut self) -> Parse<Term> {
        let opening = self.span.clone();
        if self.depth == MAX_NESTING && self.token == Token::Symbol('{') {
            return Err(self.refuse(limits::too_deep()));
        }
        self.require('{')?;
        self.depth += 1;
        let body = recurse(|| self.sequence(Token::Symbol('}')))?;
        self.depth -= 1;
        match self.token {
            Token::Symbol('}') => self.advance_past_mark(),
            Token::End => return Err(self.error_at(opening, "this `{` is never closed".into())),
            _ => return Err(self.expected("`;` or `}`")),
        }
        Ok(body)
    }

    fn one_or_more<T>(
        &mut self,
        item: fn(&mut Self) -> Parse<T>,
        more: fn(&mut Self) -> bool,
    ) -> Parse<NonEmpty<T>> {
        let mut items = vec![item(self)?];
        while more(self) {
            items.push(item(self)?);
        }
        Ok(NonEmpty::new(items).expect("one item was read"))
    }

    fn keyword(&mut self) -> Parse<&'static str> {
        let word = self.word().unwrap_or_default();
        let Some(keyword) = KEYWORDS.into_iter().find(|keyword| keyword.eq_ignore_ascii_case(word))
        else {
            return Err(self.expected("a command (SKIP, PUSH, POP, IF, NORMAL, FOR or ROF)"));
        };
        self.portable &= keyword == word;
        self.advance_past_mark();
        Ok(keyword)
    }

    fn numeral(&mut self) -> Parse<Nat> {
        let value = match self.word().unwrap_or_default().parse() {
            Ok(value) => value,
            Err(error @ NatError::TooLong) => return Err(self.refuse(error.to_string())),
            Err(NatError::NotDecimal(_)) => return Err(self.expected("a decimal natural number")),
        };
        self.advance();
        Ok(value)
    }

    fn register(&mut self) -> Parse<Register> {
        let name = self.word().ok_or_else(|| self.expected("a register"))?;
        let register = match self.registers.get(name) {
            Some(known) => known.clone(),
            None => {
                let register =
                    name.parse::<Register>().map_err(|error| self.error(error.to_string()))?;
                self.registers.insert(name, register.clone());
                register
            }
        };
        self.advance();
        Ok(register)
    }

    fn listed_register(&mut self) -> Parse<Register> {
        self.listed += 1;
        if self.listed > MAX_COMMANDS {
            return Err(self.refuse(limits::too_many_listed()));
        }
        self.register()
    }

    fn end_head(&mut self, start: usize) -> Parse<()> {
        if self.heads.len() == MAX_COMMANDS {
            return Err(self.refuse(limits::too_long()));
        }
        self.heads.push(start..self.previous_end);
        Ok(())
    }

    fn word(&self) -> Option<&'a str> {
        match self.token {
            Token::Word(word) => Some(word),
            _ => None,
        }
    }

    fn require(&mut self, symbol: char) -> Parse<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"))) }
    }

    fn eat(&mut self, symbol: char) -> bool {
        let found = self.token == Token::Symbol(symbol);
        if found {
            self.advance();
        }
        found
    }

    fn advance_past_mark(&mut self) {
        self.marks += 1;
        self.advance();
    }

    fn advance(&mut self) {
        let (remarks, marks_before) = (&mut self.remarks, self.marks);
        // A blank line is kept where it sets commands or comments apart.
        let after_separator = self.token == Token::Symbol(';');
        let known = remarks.len();
        self.previous_end = self.span.end;
        (self.token, self.span) =
            self.lexer.next(|kind| remarks.push(Remark { marks_before, kind }));
        if !after_separator
            && matches!(remarks[known..], [Remark { kind: RemarkKind::BlankLine, .. }])
        {
            remarks.pop();
        }
    }

    fn expected(&self, wanted: &str) -> SyntaxError {
        let found = match self.token {
            Token::Word(word) => format!("`{}`", excerpt(word)),
            Token::Symbol(symbol) if symbol.is_ascii_graphic() => format!("`{symbol}`"),
            Token::Symbol(symbol) => {
                format!("`{}` (U+{:04X})", symbol.escape_debug(), u32::from(symbol))
            }
            Token::End => "the end of the text".into(),
        };
        self.error(format!("expected {wanted}, found {found}"))
    }

    fn refuse(&self, message: String) -> SyntaxError {
        SyntaxError { past_limit: true, ..self.error(message) }
    }

    fn error(&self, message: String) -> SyntaxError {
        // What is missing at the end is missing right after the last token.
        let span = if self.token == Token::End {
            self.previous_end..self.previous_end
        } else {
            self.span.clone()
        };
        self.error_at(span, message)
    }

    fn error_at(&self, span: Range<usize>, message: String) -> SyntaxError {
        SyntaxError {
            message,
            position: lines::position(self.text, span.start),
            span,
            past_limit: false,
        }
    }
}
