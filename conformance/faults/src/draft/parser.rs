//! Tokens to a term, by recursive descent.

use std::sync::Arc;

use forno_conformance::Refusal;
use forno_spec::{Nat, NonEmpty, Register, Term};

use super::lexer::{Token, rejected, tokens};
use super::slips::*;
use super::switches::Switches;

/// Deeper than any request, and shallow enough for every walk over the term.
const MAX_DEPTH: usize = 4_000;

struct Parser<'a> {
    slips: &'a Switches,
    tokens: Vec<Token>,
    position: usize,
    depth: usize,
}

pub fn parse(slips: &Switches, source: &str) -> Result<Term, Refusal> {
    let mut parser = Parser { slips, tokens: tokens(slips, source)?, position: 0, depth: 0 };
    let term = parser.term()?;
    if *parser.peek() != Token::End && !slips.has(TrailingTokensIgnored) {
        return Err(expected("the end", parser.peek()));
    }
    Ok(term)
}

fn expected(what: &str, found: &Token) -> Refusal {
    rejected(format!("expected {what}, found {found:?}"))
}

impl Parser<'_> {
    fn peek(&self) -> &Token {
        self.tokens.get(self.position).unwrap_or(&Token::End)
    }

    fn sees(&self, mark: char) -> bool {
        *self.peek() == Token::Mark(mark)
    }

    fn advance(&mut self) -> Token {
        let token = self.peek().clone();
        if token != Token::End {
            self.position += 1;
        } else if self.slips.has(ParserReadsPastLastToken) {
            panic!("IndexError: list index out of range");
        }
        token
    }

    fn accept(&mut self, mark: char) -> bool {
        let seen = self.sees(mark);
        self.position += usize::from(seen);
        seen
    }

    fn expect(&mut self, mark: char) -> Result<(), Refusal> {
        match self.advance() {
            Token::Mark(found) if found == mark => Ok(()),
            Token::Mark(_) if self.slips.has(ExpectTakesAnyMark) => Ok(()),
            found => Err(expected(&format!("`{mark}`"), &found)),
        }
    }

    fn register(&mut self) -> Result<Register, Refusal> {
        match self.advance() {
            Token::Name(register) => Ok(register),
            found => Err(expected("a register", &found)),
        }
    }

    fn numeral(&mut self) -> Result<Nat, Refusal> {
        match self.advance() {
            Token::Numeral(value) => Ok(value),
            found => Err(expected("a numeral", &found)),
        }
    }

    fn term(&mut self) -> Result<Term, Refusal> {
        let mut commands = Vec::new();
        loop {
            while self.slips.has(EmptyCommandsDropped) && self.accept(';') {}
            commands.push(self.command()?);
            let runs_on = self.slips.has(SemicolonOptionalAfterBlock)
                && self.tokens[self.position - 1] == Token::Mark('}')
                && matches!(self.peek(), Token::Keyword(_));
            if !runs_on && !self.accept(';') {
                return Ok(Term::seq(commands));
            }
        }
    }

    fn command(&mut self) -> Result<Term, Refusal> {
        Ok(match self.advance() {
            Token::Keyword("SKIP") => Term::Skip,
            Token::Keyword("PUSH") => {
                Term::Push { value: self.bracketed()?, register: self.register()? }
            }
            Token::Keyword("POP") => {
                Term::Pop { value: self.bracketed()?, register: self.register()? }
            }
            Token::Keyword("IF") => {
                let register = self.register()?;
                self.expect('=')?;
                Term::If { register, value: self.numeral()?, body: Arc::new(self.block()?) }
            }
            Token::Keyword("NORMAL") => {
                Term::Normal { registers: self.registers()?, body: Arc::new(self.block()?) }
            }
            Token::Keyword("FOR") => {
                Term::For { register: self.register()?, bodies: self.bodies()? }
            }
            Token::Keyword("ROF") => {
                Term::Rof { register: self.register()?, bodies: self.bodies()? }
            }
            found => return Err(expected("a command", &found)),
        })
    }

    fn bracketed(&mut self) -> Result<Nat, Refusal> {
        self.expect('[')?;
        let value = self.numeral()?;
        self.expect(']')?;
        Ok(value)
    }

    fn registers(&mut self) -> Result<NonEmpty<Register>, Refusal> {
        let mut registers = vec![self.register()?];
        while self.accept(',') {
            registers.push(self.register()?);
        }
        Ok(NonEmpty::new(registers).expect("one register was read"))
    }

    fn bodies(&mut self) -> Result<NonEmpty<Term>, Refusal> {
        let most = if self.slips.has(AtMostTwoBodiesParsed) { 2 } else { usize::MAX };
        let mut bodies = vec![self.block()?];
        while bodies.len() < most && self.sees('{') {
            bodies.push(self.block()?);
        }
        if self.slips.has(BodiesCollectedBackwards) {
            bodies.reverse();
        }
        Ok(NonEmpty::new(bodies).expect("one body was read"))
    }

    fn block(&mut self) -> Result<Term, Refusal> {
        self.expect('{')?;
        if self.slips.has(EmptyBlockAccepted) && self.accept('}') {
            return Ok(Term::Skip);
        }
        if self.depth == MAX_DEPTH {
            return Err(rejected("the blocks nest too deep"));
        }
        self.depth += 1;
        let body = self.term()?;
        self.depth -= 1;
        if self.slips.has(UnclosedBlockHangs) && *self.peek() == Token::End {
            self.slips.hang();
        }
        self.expect('}')?;
        Ok(body)
    }
}
