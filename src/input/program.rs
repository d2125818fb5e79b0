//! Program files, and what to say when they hold no term or no program.

use std::io::{self, Write};

use annotate_snippets::AnnotationKind::{Context, Primary};
use anyhow::anyhow;
use forno_spec::{Clause, Parsed, Term, Violation};

use super::Input;
use super::excerpt::Excerpts;
use super::origin::Origin;
use crate::output::outcome::AtFault;

/// Later violations take one line each.
const VIOLATIONS_WITH_EXCERPTS: usize = 50;

/// A file that holds a raw term.
pub struct Source {
    pub input: Input,
    pub parsed: Parsed,
}

impl Source {
    pub fn read(origin: &Origin) -> anyhow::Result<Source> {
        Source::parse(origin.read()?)
    }

    pub fn parse(input: Input) -> anyhow::Result<Source> {
        let error = match forno_spec::parse(&input.text) {
            Ok(parsed) => return Ok(Source { input, parsed }),
            Err(error) => error,
        };
        let excerpts = Excerpts::new(&input);
        let (place, excerpt) =
            (excerpts.place(error.span.start), excerpts.show(&error.span, Primary, ""));
        let message = format!("{place}: {}\n{excerpt}", error.message);
        Err(if error.past_limit { anyhow!(message) } else { AtFault(message).into() })
    }

    pub fn term(&self) -> &Term {
        self.parsed.term()
    }

    /// Fails with the violations, and then `advice`, unless the term is a program.
    pub fn require_program(&self, advice: &str) -> anyhow::Result<()> {
        let violations = self.term().violations();
        if violations.is_empty() {
            return Ok(());
        }
        let mut listing = Vec::new();
        self.write_violations(
            &violations[..violations.len().min(VIOLATIONS_WITH_EXCERPTS)],
            &mut listing,
        )?;
        let listing = String::from_utf8_lossy(&listing);
        Err(AtFault(
            format!("{} is not a program\n{listing}{advice}", self.input.name).trim_end().into(),
        )
        .into())
    }

    pub fn write_violations(
        &self,
        violations: &[Violation],
        out: &mut impl Write,
    ) -> io::Result<()> {
        let excerpts = Excerpts::new(&self.input);
        let head = |command| self.parsed.head(command).unwrap_or_default();
        for (index, violation) in violations.iter().enumerate() {
            let (command, block) = (head(violation.command), violation.block.map(head));
            let (command_label, block_label) = labels(violation);
            write!(
                out,
                "{}: {violation} [{}]",
                excerpts.place(command.start),
                violation.clause.name()
            )?;
            if let Some(block) = &block {
                write!(out, "; the block is at {}", excerpts.place(block.start))?;
            }
            writeln!(out)?;
            if index < VIOLATIONS_WITH_EXCERPTS {
                if let Some(block) = &block {
                    writeln!(out, "{}", excerpts.show(block, Context, &block_label))?;
                }
                writeln!(out, "{}", excerpts.show(&command, Primary, command_label))?;
            }
        }
        Ok(())
    }
}

fn labels(violation: &Violation) -> (&'static str, String) {
    let x = &violation.register;
    match violation.clause {
        Clause::IterationOutsideNormal => ("no NORMAL block holds this", String::new()),
        Clause::NormalInsideNormal => ("the inner block", "the outer block".into()),
        Clause::WritesLeader => ("the write", format!("`{x}` leads this block")),
        Clause::WritesNormal => ("the write", format!("`{x}` is normal in this block")),
        Clause::LeaderNotNormal => ("the iteration", format!("this list lacks `{x}`")),
    }
}
