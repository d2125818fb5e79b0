//! `forno bound`

use std::collections::HashMap;
use std::io::{self, Write};

use anyhow::{Context, ensure};
use forno_constructions::{Bound, Formulas, Measures};
use forno_spec::{Nat, Register};
use serde_json::{Value, json};

use crate::flags::programs::OneProgram;
use crate::input::program::Source;
use crate::output::outcome::Outcome;
use crate::output::print;

/// Print polynomials that bound a program's derivation size and its final stacks (Theorem 3)
#[derive(clap::Args)]
#[command(after_help = "Example:\n  forno bound examples/copy.forno --at x=10")]
pub struct Args {
    #[command(flatten)]
    program: OneProgram,
    /// Take every register but these to start empty
    #[arg(long, value_name = "x,y", value_delimiter = ',')]
    inputs: Option<Vec<Register>>,
    /// Also give each bound's value for these start lengths, the others being 0
    #[arg(long, value_name = "x=10,y=2", value_delimiter = ',', value_parser = start_length)]
    at: Option<Vec<(Register, u64)>>,
    /// Print the bounds as JSON
    #[arg(long)]
    json: bool,
}

struct Report {
    formulas: Formulas,
    degrees: Measures<Option<u64>>,
    values: Option<Measures<Option<u64>>>,
}

/// One bound. A number is `None` if it is too large to give.
struct Row<'a> {
    polynomial: &'a str,
    degree: Option<u64>,
    value: Option<Option<u64>>,
}

impl Args {
    pub fn execute(self) -> Outcome {
        let source = Source::read(self.program.origin())?;
        let is_input = |x: &Register| self.inputs.as_ref().is_none_or(|inputs| inputs.contains(x));
        let bound = match Bound::with_inputs(source.term(), is_input) {
            Ok(bound) => bound,
            Err(reason) => {
                source.require_program(&reason.to_string())?;
                return Err(reason.into());
            }
        };
        let degrees = bound.degrees();
        let measured = self.at.iter().flatten().map(|(x, _)| x);
        for x in self.inputs.iter().flatten().chain(measured) {
            ensure!(degrees.lengths.contains_key(x), "{} has no register `{x}`", source.input.name);
            ensure!(is_input(x), "--at gives a length for `{x}`, which --inputs takes to be empty");
        }
        let values = self.at.map(|lengths| {
            let lengths: HashMap<Register, u64> = lengths.into_iter().collect();
            bound.at(|x| lengths.get(x).copied().unwrap_or(0))
        });
        let report = Report { formulas: bound.formulas(), degrees, values };
        print(|out| if self.json { report.write_json(out) } else { report.write_text(out) })
    }
}

fn start_length(text: &str) -> anyhow::Result<(Register, u64)> {
    let (name, length) =
        text.split_once('=').context("expected a register and a length, as in x=10")?;
    Ok((name.trim().parse()?, length.trim().parse()?))
}

impl Report {
    fn size(&self) -> Row<'_> {
        let value = self.values.as_ref().map(|values| values.size);
        Row { polynomial: &self.formulas.bounds.size, degree: self.degrees.size, value }
    }

    fn lengths(&self) -> impl Iterator<Item = (&Register, Row<'_>)> {
        self.formulas.bounds.lengths.iter().map(|(x, polynomial)| {
            let value = self.values.as_ref().map(|values| values.lengths[x]);
            (x, Row { polynomial, degree: self.degrees.lengths[x], value })
        })
    }

    fn write_text(&self, out: &mut impl Write) -> io::Result<()> {
        for (name, polynomial) in &self.formulas.definitions {
            writeln!(out, "let {name} = {polynomial}")?;
        }
        writeln!(out, "derivation size <= {}", self.size().text())?;
        self.lengths().try_for_each(|(x, row)| writeln!(out, "final |{x}| <= {}", row.text()))
    }

    /// Written piece by piece, as a program can have a million registers.
    fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        let comma = |index| if index == 0 { "" } else { "," };
        write!(out, r#"{{"format":1,"definitions":["#)?;
        for (index, (name, polynomial)) in self.formulas.definitions.iter().enumerate() {
            write!(out, "{}{}", comma(index), json!({"name": name, "polynomial": polynomial}))?;
        }
        write!(out, r#"],"size":{},"lengths":{{"#, self.size().json())?;
        for (index, (x, row)) in self.lengths().enumerate() {
            write!(out, r#"{}"{x}":{}"#, comma(index), row.json())?;
        }
        writeln!(out, "}}}}")
    }
}

impl Row<'_> {
    fn text(&self) -> String {
        let number = |n: Option<u64>| n.map_or("over 10^19".into(), |n| n.to_string());
        let value = self.value.map(|value| format!(", value {}", number(value)));
        format!(
            "{}  (degree {}{})",
            self.polynomial,
            number(self.degree),
            value.unwrap_or_default()
        )
    }

    fn json(&self) -> Value {
        let mut row = json!({"polynomial": self.polynomial, "degree": self.degree.map(Nat::from)});
        if let Some(value) = self.value {
            row["value"] = json!(value.map(Nat::from));
        }
        row
    }
}
