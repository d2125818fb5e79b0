//! A Coq file of claims.

use crate::claim::Statement;
use crate::names::{Identifiers, comment};
use crate::source::{Literal, MAX_TEXT, Source};
use crate::{Claim, Error, File, derivation};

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
        let mut source = Source::default();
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
        if stance == Stance::Refute {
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
        let prefix = if self.topic == Topic::Cases { "case_" } else { "" };
        let name = self.theorems.fresh(prefix, &claim.name);
        self.source.write(&match stance {
            Stance::Ask => format!("Goal {statement}. verdict. Abort."),
            _ => format!("Theorem {name} :\n  {statement}.\nProof. {proof}. Qed."),
        });
        self.ends.push(self.source.lines());
        if self.bytes() > limit { Err(too_large()) } else { Ok(()) }
    }

    fn statement(&mut self, statement: &Statement) -> Literal {
        let (Statement::Run { term, .. }
        | Statement::Derived { term, .. }
        | Statement::Invert { term, .. }
        | Statement::Check { term, .. }) = statement;
        let term = self.source.term(term);
        let term = self.name("the_program", "term", term);
        match statement {
            Statement::Run { start, end, .. } | Statement::Derived { start, end, .. } => {
                let (start, end) = (self.source.state(start), self.source.state(end));
                let start = self.name("the_start", "state", start);
                Literal::apply("eval", &[&term, &start, &self.name("the_result", "state", end)])
            }
            Statement::Invert { inverse, .. } => {
                let inverse = self.source.term(inverse);
                let inverse = self.name("the_inverse", "term", inverse);
                Literal::apply("regrouped", &[&Literal::apply("inverse", &[&term]), &inverse])
            }
            Statement::Check { valid: true, .. } => Literal::apply("program", &[&term]),
            Statement::Check { valid: false, .. } => Literal::apply("~ program", &[&term]),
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
