//! Faulty interpreters, each one mistake away from a right one, and the suite's score on them.

mod catalogue;
mod check;
mod fault;
mod interpreter;
mod invert;
mod parse;
mod run;
mod score;
mod trial;
mod widths;

use std::io;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use catalogue::ENTRIES;
use fault::{Entry, Faults, Stop};
use interpreter::Faulty;

/// Scores the suite on faulty interpreters. The exit status is 1 if a threshold is missed.
#[derive(Parser)]
#[command(after_help = "Examples:
  cargo run --release -p forno-faults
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
    /// Prints every fault
    List,
    /// Prints what `forno test` and `forno fuzz` find in an interpreter with these faults
    Show {
        #[arg(value_name = "FAULT", value_parser = Entry::named)]
        faults: Vec<&'static Entry>,
    },
    /// Speaks the protocol, with these faults
    Serve {
        #[arg(value_name = "FAULT", value_parser = Entry::named)]
        faults: Vec<&'static Entry>,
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
        }
        Some(Command::Show { faults }) => {
            println!("{}\n{}", trial::on_corpus(&faults)?, trial::on_generated(&faults, fuzzing)?);
        }
        Some(Command::Serve { faults }) => {
            let mut interpreter = Faulty::new(Faults::of(&faults), stop_process);
            forno_conformance::serve(&mut interpreter, io::stdin().lock(), io::stdout(), 1 << 30)?;
        }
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
