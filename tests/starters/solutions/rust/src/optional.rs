//! The Rust starter's optional operations, filled in.

use crate::state::State;
use crate::term::Term;
use crate::{Refusal, rules};

const KEYWORDS: [&str; 7] = ["SKIP", "PUSH", "POP", "IF", "NORMAL", "FOR", "ROF"];

pub fn invert(term: &Term) -> Result<Term, Refusal> {
    Ok(inverse(term.clone()))
}

fn inverse(term: Term) -> Term {
    let each = |terms: Vec<Term>| terms.into_iter().map(inverse);
    match term {
        Term::Skip => Term::Skip,
        Term::Seq(terms) => Term::Seq(each(terms).rev().collect()),
        Term::Push { value, register } => Term::Pop { value, register },
        Term::Pop { value, register } => Term::Push { value, register },
        Term::If { register, value, body } => {
            Term::If { register, value, body: inverse(*body).into() }
        }
        Term::Normal { registers, body } => Term::Normal { registers, body: inverse(*body).into() },
        Term::For { register, bodies } => Term::Rof { register, bodies: each(bodies).collect() },
        Term::Rof { register, bodies } => Term::For { register, bodies: each(bodies).collect() },
    }
}

pub fn reverse(term: &Term, state: &mut State) -> Result<(), Refusal> {
    rules::run(&invert(term)?, state);
    Ok(())
}

pub fn check(term: &Term) -> Result<bool, Refusal> {
    Ok(fits(term, &[], &[]))
}

fn fits(term: &Term, tested: &[&String], normal: &[String]) -> bool {
    let all_fit = |terms: &[Term]| terms.iter().all(|term| fits(term, tested, normal));
    match term {
        Term::Skip => true,
        Term::Seq(terms) => all_fit(terms),
        Term::Push { register, .. } | Term::Pop { register, .. } => {
            !tested.contains(&register) && !normal.contains(register)
        }
        Term::If { register, body, .. } => fits(body, &[tested, &[register]].concat(), normal),
        Term::Normal { registers, body } => normal.is_empty() && fits(body, tested, registers),
        Term::For { register, bodies } | Term::Rof { register, bodies } => {
            normal.contains(register) && all_fit(bodies)
        }
    }
}

pub fn parse(source: &str) -> Result<Option<Term>, Refusal> {
    let mut parser = Parser(source);
    Ok(parser.sequence().filter(|_| parser.skip_blanks().is_empty()))
}

struct Parser<'a>(&'a str);

impl<'a> Parser<'a> {
    fn take_while(&mut self, wanted: fn(char) -> bool) -> &'a str {
        let text = self.skip_blanks();
        self.0 = text.trim_start_matches(wanted);
        &text[..text.len() - self.0.len()]
    }

    fn skip_blanks(&self) -> &'a str {
        self.0.trim_start_matches([' ', '\t', '\r', '\n'])
    }

    fn mark(&mut self, mark: char) -> Option<()> {
        self.skip_blanks().strip_prefix(mark).map(|rest| self.0 = rest)
    }

    fn word(&mut self) -> &'a str {
        self.take_while(|c| c.is_ascii_alphanumeric() || c == '_')
    }

    fn numeral(&mut self) -> Option<u64> {
        self.take_while(|c| c.is_ascii_digit()).parse().ok()
    }

    fn register(&mut self) -> Option<String> {
        let word = self.word();
        let is_name = word.starts_with(|c: char| !c.is_ascii_digit()) && !KEYWORDS.contains(&word);
        is_name.then(|| word.to_owned())
    }

    fn separated<T>(&mut self, mark: char, item: fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.mark(mark).is_some() {
            items.push(item(self)?);
        }
        Some(items)
    }

    fn sequence(&mut self) -> Option<Term> {
        let mut terms = self.separated(';', Self::command)?;
        if terms.len() > 1 { Some(Term::Seq(terms)) } else { terms.pop() }
    }

    fn rest_of_block(&mut self) -> Option<Term> {
        self.sequence().filter(|_| self.mark('}').is_some())
    }

    fn block(&mut self) -> Option<Box<Term>> {
        self.mark('{')?;
        self.rest_of_block().map(Box::new)
    }

    fn blocks(&mut self) -> Option<Vec<Term>> {
        self.mark('{')?;
        self.separated('{', Self::rest_of_block)
    }

    fn index(&mut self) -> Option<u64> {
        self.mark('[')?;
        self.numeral().filter(|_| self.mark(']').is_some())
    }

    fn command(&mut self) -> Option<Term> {
        Some(match self.word() {
            "SKIP" => Term::Skip,
            "PUSH" => Term::Push { value: self.index()?, register: self.register()? },
            "POP" => Term::Pop { value: self.index()?, register: self.register()? },
            "IF" => {
                let register = self.register()?;
                self.mark('=')?;
                Term::If { register, value: self.numeral()?, body: self.block()? }
            }
            "NORMAL" => Term::Normal {
                registers: self.separated(',', Self::register)?,
                body: self.block()?,
            },
            "FOR" => Term::For { register: self.register()?, bodies: self.blocks()? },
            "ROF" => Term::Rof { register: self.register()?, bodies: self.blocks()? },
            _ => return None,
        })
    }
}
