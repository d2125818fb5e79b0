//! A Coq file of claims.

use forno_spec::Term;

use crate::claim::Statement;
use crate::names::{Identifiers, comment};
use crate::source::{Literal, MAX_TEXT, Registers, Source};
use crate::{Claim, Error, File, Kind, derivation};

const HEADER: &str = "(* Written by `forno coq export`. *)

From Forno Require Import Certify.
Local Open Scope N_scope.";

/// What a file says of a claim.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stance {
    Prove,
    Refute,
    /// Print whether it holds.
    Ask,
}

/// Whose claims a file holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    Cases,
    /// One program, whose terms and states get names that a user's own proofs can mention.
    Program,
}

pub struct Sheet {
    topic: Topic,
    source: Source,
    theorems: Identifiers,
    /// The literals that have one of the [`Topic::Program`] names.
    named: Vec<(&'static str, Literal)>,
    /// The last line of the header, and then of each claim.
    ends: Vec<usize>,
}

impl Sheet {
    pub fn new(topic: Topic) -> Sheet {
        let mut source = Source::new(match topic {
            Topic::Cases => Registers::Named,
            Topic::Program => Registers::Numbered,
        });
        source.write(HEADER);
        let ends = vec![source.lines()];
        Sheet { topic, source, theorems: Identifiers::default(), named: Vec::new(), ends }
    }

    pub fn bytes(&self) -> usize {
        self.source.bytes()
    }

    /// The position of the claim whose text holds this line.
    pub fn claim_on(&self, line: usize) -> Option<usize> {
        let next_end = self.ends.partition_point(|end| *end < line);
        next_end.checked_sub(1).filter(|_| next_end < self.ends.len())
    }

    pub fn file(&self, path: &str) -> File {
        File::new(path, self.source.text())
    }

    pub fn add(&mut self, claim: &Claim, stance: Stance) -> Result<(), Error> {
        let too_large = || Error::TooLarge { name: claim.name.clone() };
        let limit = self.bytes() + MAX_TEXT;
        self.source.write(&format!("\n{}", comment(&claim.name)));
        let mut statement = self.statement(&claim.statement);
        if (claim.kind == Kind::Denial) != (stance == Stance::Refute) {
            statement = Literal::apply("~", &[&statement]);
        }
        let statement = statement.text();
        let proof = match &claim.statement {
            Statement::Derived { nodes, .. } => {
                let root = derivation::write(&mut self.source, nodes).ok_or_else(too_large)?;
                format!("exact {}", root.text())
            }
            _ => "certify".into(),
        };
        let prefix = match (self.topic, claim.kind) {
            (Topic::Program, _) => "",
            (Topic::Cases, Kind::Source) => "source_",
            (Topic::Cases, _) => "case_",
        };
        let name = self.theorems.fresh(prefix, &claim.name);
        self.source.write(&match stance {
            Stance::Ask => format!("Goal {statement}. verdict. Abort."),
            _ => format!("Theorem {name} :\n  {statement}.\nProof. {proof}. Qed."),
        });
        self.ends.push(self.source.lines());
        if self.bytes() > limit { Err(too_large()) } else { Ok(()) }
    }

    fn statement(&mut self, statement: &Statement) -> Literal {
        match statement {
            Statement::Run { term, start, end } | Statement::Derived { term, start, end, .. } => {
                let term = self.term("the_program", term);
                let (start, end) = (self.source.state(start), self.source.state(end));
                let start = self.name("the_start", "state", start);
                Literal::apply("eval", &[&term, &start, &self.name("the_result", "state", end)])
            }
            Statement::Invert { term, inverse } => {
                let inverted = Literal::apply("inverse", &[&self.term("the_program", term)]);
                Literal::apply("regrouped", &[&inverted, &self.term("the_inverse", inverse)])
            }
            Statement::Check { term, valid } => {
                let predicate = if *valid { "program" } else { "~ program" };
                Literal::apply(predicate, &[&self.term("the_program", term)])
            }
            Statement::Parse { text, term } => {
                let text = self.source.characters(text);
                let text = self.source.define("text", text);
                match term {
                    Some(term) => {
                        Literal::apply("parses", &[&text, &self.term("the_program", term)])
                    }
                    None => Literal::apply("~ portable", &[&text]),
                }
            }
        }
    }

    fn term(&mut self, role: &'static str, term: &Term) -> Literal {
        let literal = self.source.term(term);
        match self.topic {
            Topic::Cases => self.source.shared("term", literal),
            Topic::Program => self.name(role, "term", literal),
        }
    }

    /// In a program's file, the first literal to take a role is defined under that name, and a
    /// later one goes by any name that has its text.
    fn name(&mut self, role: &'static str, of_type: &str, literal: Literal) -> Literal {
        if self.topic == Topic::Cases {
            return literal;
        }
        if self.named.iter().all(|(name, _)| *name != role) {
            self.source.define_as(role, of_type, &literal);
            self.named.push((role, literal.clone()));
        }
        let same = self.named.iter().filter(|(_, named)| named.text() == literal.text());
        same.min_by_key(|(name, _)| *name != role).map_or(literal, |(name, _)| Literal::word(*name))
    }
}
