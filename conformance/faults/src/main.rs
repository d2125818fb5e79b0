//! Faulty interpreters, each one mistake away from a right one, and the suite's score on them.

#[macro_use]
mod slips;

mod catalogue;
mod check;
mod choice;
mod draft;
mod fault;
mod interpreter;
mod invert;
mod law_score;
mod mistake;
mod optimised;
mod optimisers;
mod parse;
mod python;
mod quick;
mod run;
mod score;
mod slip_score;
mod tally;
mod trial;
mod widths;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use catalogue::ENTRIES;
use choice::Choice;
use mistake::Mistake;
use slips::{Design, Set};

/// Scores the suite on faulty interpreters. The exit status is 1 if a threshold is missed.
#[derive(Parser)]
#[command(after_help = "Examples:
  cargo run --release -p forno-faults
  cargo run --release -p forno-faults -- slips first
  forno test -- forno-faults serve pop-row-3-removes")]
struct Arguments {
    #[command(flatten)]
    fuzzing: trial::Fuzzing,
    #[command(flatten)]
    scope: score::Scope,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Prints every fault, and every slip after the name of its set
    List,
    /// Prints what `forno test` and `forno fuzz` find in an interpreter with these faults or slips
    Show(Choice),
    /// Speaks the protocol, with these faults or slips
    Serve(Choice),
    /// Scores the findings on a first draft with the slips of these sets
    Drafts {
        #[arg(value_name = "SET", required = true, value_parser = mistake::draft_set_named)]
        sets: Vec<&'static Set>,
    },
    /// Scores the findings on edits to the Python interpreter
    Python,
    /// Scores `--reverse` on edits to the backward mode of the Python interpreter
    Backward,
    /// Scores `forno fuzz --laws` on the faults that break a law
    Laws,
    /// Scores `forno test --quick` on the slips that its cases were not chosen on
    Quick,
    /// Chooses the cases of `forno test --quick`, and prints conformance/quick.txt
    ChooseQuick,
    /// Scores the suite on each slip of these sets in turn
    Slips {
        #[arg(value_name = "SET", required = true, value_parser = slips::set_named)]
        sets: Vec<(&'static Design, &'static Set)>,
    },
}

fn act(Arguments { fuzzing, scope, command }: Arguments) -> anyhow::Result<bool> {
    if !matches!(command, Some(Command::Serve(_))) {
        trial::silence_slips();
    }
    match command {
        None => return score::score(&Mistake::catalogue(), &scope, fuzzing),
        Some(Command::Drafts { sets }) => {
            return score::score(&Mistake::in_drafts(sets), &scope, fuzzing);
        }
        Some(Command::Python) => return score::score(&Mistake::in_python(), &scope, fuzzing),
        Some(Command::Backward) => {
            let edits: Vec<_> = python::BACKWARD_EDITS.iter().map(Mistake::Python).collect();
            return score::score(&edits, &scope, fuzzing);
        }
        Some(Command::Laws) => return law_score::score(&scope, fuzzing.seed),
        Some(Command::Quick) => return quick::score(),
        Some(Command::ChooseQuick) => quick::choose()?,
        Some(Command::List) => {
            for entry in ENTRIES {
                println!("{:13} {:32} {}", entry.area, entry.name(), entry.mistake);
            }
            let optimisers =
                slips::sets().map(|(design, set)| (format!("{}/{}", design.name, set.name), set));
            for (place, set) in
                draft::SETS.iter().map(|set| (set.name.into(), set)).chain(optimisers)
            {
                for slip in set.slips {
                    println!("{place:13} {:32} {}", slip.name(), slip.mistake);
                }
            }
        }
        Some(Command::Show(choice)) => {
            let mistakes = choice.mistakes()?;
            for slip in &mistakes.slips {
                println!("{} shows on:\n  {}\n", slip.name(), slip.witness.join("\n  "));
            }
            let subject = mistakes.subject();
            println!("{}\n{}", trial::on_corpus(subject)?, trial::on_generated(subject, fuzzing)?);
        }
        Some(Command::Serve(choice)) => choice.mistakes()?.subject().serve()?,
        Some(Command::Slips { sets }) => return slip_score::score(&sets, fuzzing.seed),
    }
    Ok(true)
}

fn main() -> ExitCode {
    match act(Arguments::parse()) {
        Ok(met) => ExitCode::from(u8::from(!met)),
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}
