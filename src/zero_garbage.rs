//! `forno zero-garbage`

use std::io::Write;
use std::path::Path;

use forno_conformance::shell_quoted;
use forno_constructions::Function;
use forno_spec::{State, Term};

use crate::flags::functions::{RegisterFlags, TestFlags};
use crate::flags::programs::OneProgram;
use crate::input::program::Source;
use crate::output::outcome::Outcome;
use crate::output::{print, start_flags};

/// The longest program that is spelt out in a command to paste.
const LONGEST_PASTED: usize = 10_000;

const REMEDY: &str = "\
To remove the garbage of a program that ends sound, use `forno bennett`, which keeps the argument
beside the value, or `forno two-way`, which needs the inverse function too and keeps only the value.";

/// Test on every short word that a program and its inverse leave zero garbage (Definition 1)
#[derive(clap::Args)]
#[command(after_help = "Example:\n  forno zero-garbage examples/bijections/short-reverse.forno")]
pub struct Args {
    #[command(flatten)]
    program: OneProgram,
    #[command(flatten)]
    registers: RegisterFlags,
    #[command(flatten)]
    test: TestFlags,
    /// After a pass, also print each word and the word that the program takes it to
    #[arg(long)]
    table: bool,
}

impl Args {
    pub fn execute(self) -> Outcome {
        let source = Source::read(self.program.origin())?;
        source.require_program("")?;
        let (input, output) = self.registers.of(&source)?;
        let name = &source.input.name;
        let failure = format!("{name} is no zero-garbage bijection from {input} to {output}");
        let f = Function::from_program(source.term().clone(), input.clone(), output.clone());
        let mut table = Vec::new();
        let covered = self.test.run_with_advice(
            &self.test.alphabet(&[]),
            &failure,
            |words| {
                words.zero_garbage(source.term(), &input, &output)?;
                if self.table {
                    table = words.table(&f)?;
                }
                Ok(())
            },
            |failed, start| {
                format!("\n{}\n{REMEDY}", self.how_to_see(source.term(), failed, start))
            },
        )?;
        print(|out| {
            table.iter().try_for_each(|(word, value)| writeln!(out, "`{word}` -> `{value}`"))?;
            writeln!(out, "zero garbage from {input} to {output} and back, on {covered}")
        })
    }

    /// The command that repeats the run of `failed`, which is the program or its inverse.
    fn how_to_see(&self, program: &Term, failed: &Term, start: &State) -> String {
        let path = self.program.origin().path().and_then(path_to_paste);
        let (mut line, condition) = match path.or_else(|| text_to_paste(program)) {
            Some(words) => (format!("forno run {words}"), ""),
            None => ("forno run -".into(), ", with the program on standard input"),
        };
        if failed != program {
            line += " --reverse";
        }
        line += &start_flags(start);
        format!("To see it, run this{condition}:\n  {line}{}", self.test.for_run())
    }
}

/// None for what another command cannot read again, such as `<(…)`, or a terminal cannot show.
fn path_to_paste(path: &Path) -> Option<String> {
    let is_stream = ["/dev/stdin", "/dev/fd", "/proc"].iter().any(|it| path.starts_with(it));
    let text = path.to_str().filter(|text| !text.contains(char::is_control))?;
    let not_a_flag = if text.starts_with('-') { "./" } else { "" };
    (path.is_file() && !is_stream).then(|| shell_quoted(&format!("{not_a_flag}{text}")))
}

fn text_to_paste(program: &Term) -> Option<String> {
    let text = program.to_string();
    (text.len() <= LONGEST_PASTED).then(|| format!("-e {}", shell_quoted(&text)))
}
