//! Faulty interpreters, each one mistake away from a right one, and the suite's score on them.

#[macro_use]
mod slips;

mod catalogue;
mod check;
mod choice;
mod fault;
mod interpreter;
mod invert;
mod optimised;
mod optimisers;
mod parse;
mod run;
mod score;
mod slip_score;
mod trial;
mod widths;

use std::io;
use std::process::ExitCode;

use clap::{Parser, Subcommand};
use forno_conformance::Interpreter;

use catalogue::ENTRIES;
use choice::Choice;
use fault::{Faults, Stop};
use interpreter::Faulty;
use optimised::Optimised;
use slips::{Design, Set};
use trial::Subject;

/// Scores the suite on faulty interpreters. The exit status is 1 if a threshold is missed.
#[derive(Parser)]
#[command(after_help = "Examples:
  cargo run --release -p forno-faults
  cargo run --release -p forno-faults -- slips first
  forno test -- forno-faults serve pop-row-3-removes")]
struct Arguments {
    #[command(flatten)]
    fuzzing: trial::Fuzzing,
    /// Score only the faults whose names start with one of these
    #[arg(long, value_name = "PREFIX", value_delimiter = ',')]
    only: Vec<String>,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Prints every fault, and every slip of an optimiser after the names of its design and its set
    List,
    /// Prints what `forno test` and `forno fuzz` find in an interpreter with these faults or slips
    Show(Choice),
    /// Speaks the protocol, with these faults or slips
    Serve(Choice),
    /// Scores the suite on each slip of these sets in turn
    Slips {
        #[arg(value_name = "SET", required = true, value_parser = slips::set_named)]
        sets: Vec<(&'static Design, &'static Set)>,
    },
}

fn stop_process(stop: Stop) -> ! {
    match stop {
        Stop::Crash => {
            eprintln!("index out of bounds");
            std::process::exit(101)
        }
        Stop::Hang => loop {
            std::thread::park();
        },
    }
}

fn act(Arguments { fuzzing, only, command }: Arguments) -> anyhow::Result<bool> {
    match command {
        None => return score::score(&only, fuzzing),
        Some(Command::List) => {
            for entry in ENTRIES {
                println!("{:13} {:32} {}", entry.area, entry.name(), entry.mistake);
            }
            for (design, set) in slips::sets() {
                let place = format!("{}/{}", design.name, set.name);
                for slip in set.slips {
                    println!("{place:13} {:32} {}", slip.name(), slip.mistake);
                }
            }
        }
        Some(Command::Show(choice)) => {
            let mistakes = choice.mistakes()?;
            trial::silence_slips();
            for slip in &mistakes.slips {
                println!("{} shows on:\n  {}\n", slip.name(), slip.witness.join("\n  "));
            }
            let subject = mistakes.subject();
            println!("{}\n{}", trial::on_corpus(subject)?, trial::on_generated(subject, fuzzing)?);
        }
        Some(Command::Serve(choice)) => {
            let mut interpreter: Box<dyn Interpreter> = match choice.mistakes()?.subject() {
                Subject::Faulty(faults) => Box::new(Faulty::new(Faults::of(faults), stop_process)),
                Subject::Optimiser(design, slips) => {
                    Box::new(Optimised::new(design, slips, stop_process))
                }
            };
            forno_conformance::serve(&mut *interpreter, io::stdin().lock(), io::stdout(), 1 << 30)?;
        }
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
