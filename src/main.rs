//! The `forno` command line: a module for each command, and no semantics.

mod bennett;
mod bound;
mod check;
mod completions;
mod coq;
mod corpus;
mod derive;
mod equivalent;
mod fmt;
mod fuzz;
mod init;
mod invert;
mod report;
mod run;
mod serve;
mod test;
mod tm;
mod two_way;
mod verify;
mod zero_garbage;

mod flags;
mod input;
mod output;
mod processes;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// A conformance kit for ForNo, the reversible stack language of Palazzo and Roversi
#[derive(Parser)]
#[command(
    version,
    after_help = "Example:
  forno test -- python3 my_interpreter.py

Exit status: 0 success; 1 the thing judged is at fault; 2 the job could not be done.
A FILE of `-` is standard input."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Refuse a file or a request of more than this many MiB
    #[arg(long, global = true, value_name = "MIB", default_value_t = 256, help_heading = "Limits")]
    max_input: u32,
}

#[derive(Subcommand)]
enum Command {
    Init(init::Args),
    Test(test::Args),
    Fuzz(fuzz::Args),
    Report(report::Args),
    Serve(serve::Args),
    Corpus(corpus::Args),
    Run(run::Args),
    Derive(derive::Args),
    Verify(verify::Args),
    Check(check::Args),
    Invert(invert::Args),
    Fmt(fmt::Args),
    Equivalent(equivalent::Args),
    Coq(coq::Args),
    Bound(bound::Args),
    Tm(tm::Args),
    Bennett(bennett::Args),
    TwoWay(two_way::Args),
    ZeroGarbage(zero_garbage::Args),
    Completions(completions::Args),
}

fn main() -> ExitCode {
    let cli = Cli::parse();
    input::set_limit(cli.max_input);
    let outcome = match cli.command {
        Command::Init(args) => args.execute(),
        Command::Test(args) => args.execute(),
        Command::Fuzz(args) => args.execute(),
        Command::Report(args) => args.execute(),
        Command::Serve(args) => args.execute(),
        Command::Corpus(args) => args.execute(),
        Command::Run(args) => args.execute(),
        Command::Derive(args) => args.execute(),
        Command::Verify(args) => args.execute(),
        Command::Check(args) => args.execute(),
        Command::Invert(args) => args.execute(),
        Command::Fmt(args) => args.execute(),
        Command::Equivalent(args) => args.execute(),
        Command::Coq(args) => args.execute(),
        Command::Bound(args) => args.execute(),
        Command::Tm(args) => args.execute(),
        Command::Bennett(args) => args.execute(),
        Command::TwoWay(args) => args.execute(),
        Command::ZeroGarbage(args) => args.execute(),
        Command::Completions(args) => args.execute(),
    };
    let verdict = output::outcome::settle(outcome);
    processes::die_if_signalled();
    ExitCode::from(verdict as u8)
}
