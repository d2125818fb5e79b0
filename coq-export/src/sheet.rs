//! A Coq file of claims.

use forno_constructions::Compiled;
use forno_spec::Term;

use crate::claim::Statement;
use crate::names::{Identifiers, comment};
use crate::source::{Literal, MAX_TEXT, Registers, Source};
use crate::{Claim, Error, File, Kind, derivation, machine};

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
    Program {
        has_derivation: bool,
    },
    /// One compiled machine, with such names too.
    Machine,
}

pub struct Sheet {
    topic: Topic,
    source: Source,
    theorems: Identifiers,
    /// The literals that have a name such as `the_program`.
    named: Vec<(&'static str, Literal)>,
    /// The last line of the header, and then of each claim.
    ends: Vec<usize>,
}

impl Sheet {
    pub fn new(topic: Topic) -> Sheet {
        let mut source = Source::new(match topic {
            Topic::Program { has_derivation: true } => Registers::Numbered,
            _ => Registers::Named,
        });
        let more = if topic == Topic::Machine { " CertifyMachine" } else { "" };
        source.write(&format!(
            "(* Written by `forno coq export`. *)\n\n\
             From Forno Require Import Certify{more}.\nLocal Open Scope N_scope."
        ));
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
            Statement::Simulates { counterexample: Some(found), .. } => {
                format!("refute_machine ({})", self.source.stack(found.codes()).text())
            }
            Statement::Simulates { .. } => "certify_machine".into(),
            _ => "certify".into(),
        };
        let name = self.theorem_name(claim);
        self.source.write(&match stance {
            Stance::Ask => format!("Goal {statement}. verdict. Abort."),
            _ => format!("Theorem {name} :\n  {statement}.\nProof. {proof}. Qed."),
        });
        self.ends.push(self.source.lines());
        if self.bytes() > limit { Err(too_large()) } else { Ok(()) }
    }

    fn theorem_name(&mut self, claim: &Claim) -> String {
        match (self.topic, &claim.statement) {
            (Topic::Cases, _) if claim.kind == Kind::Source => {
                self.theorems.fresh("source_", &claim.name)
            }
            (Topic::Cases, _) => self.theorems.fresh("case_", &claim.name),
            (Topic::Program { .. }, _) => self.theorems.fresh("", &claim.name),
            (Topic::Machine, Statement::Parse { .. }) => "program_source".into(),
            (Topic::Machine, Statement::Compiled(_)) => "program_is_compiled".into(),
            (Topic::Machine, Statement::Simulates { counterexample: Some(_), .. }) => {
                "program_does_not_simulate".into()
            }
            (Topic::Machine, _) => "program_simulates".into(),
        }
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
                let text = match self.topic {
                    Topic::Cases => self.source.define("text", text),
                    _ => self.name("the_text", "text", text),
                };
                match term {
                    Some(term) => {
                        Literal::apply("parses", &[&text, &self.term("the_program", term)])
                    }
                    None => Literal::apply("~ portable", &[&text]),
                }
            }
            Statement::Compiled(compiled) => {
                compiled.legend().iter().for_each(|line| self.source.write(&comment(line)));
                let [term, machine, options] = self.compiled(compiled);
                let compiler = format!("compile {}", compiled.options().as_printed);
                let output = Literal::apply(&compiler, &[&machine, &options]);
                Literal::apply("regrouped", &[&term, &output])
            }
            Statement::Simulates { compiled, counterexample } => {
                let predicate = if counterexample.is_some() { "~ simulates" } else { "simulates" };
                Literal::apply(predicate, &self.compiled(compiled).each_ref())
            }
        }
    }

    /// The program, its machine and the options.
    fn compiled(&mut self, compiled: &Compiled) -> [Literal; 3] {
        let term = self.term("the_program", compiled.listing().term());
        let table = machine::machine(&mut self.source, compiled);
        let table = self.name("the_machine", "machine", table);
        [term, table, self.name("the_options", "options", machine::options(compiled.options()))]
    }

    fn term(&mut self, role: &'static str, term: &Term) -> Literal {
        let literal = self.source.term(term);
        match self.topic {
            Topic::Cases => self.source.shared("term", literal),
            Topic::Program { .. } | Topic::Machine => self.name(role, "term", literal),
        }
    }

    /// Outside a file of cases, the first literal to take a role is defined under that name, and a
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
