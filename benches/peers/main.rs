//! Measures forno beside its peers in one run, and prints the tables of `docs/benchmarks.md`.

mod builds;
mod c;
mod coq;
mod evaluators;
mod machines;
mod measure;
mod runner;
mod scaling;
mod workloads;

use std::fs;
use std::path::PathBuf;

use anyhow::Result;
use clap::{Parser, ValueEnum};

use workloads::Workload;

const FORNO: &str = env!("CARGO_BIN_EXE_forno");
const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Measure forno beside its peers
#[derive(Parser)]
#[command(bin_name = "scripts/bench", after_help = "Example:\n  scripts/bench --only c,runner")]
struct Args {
    /// Measure only these parts
    #[arg(long, value_enum, value_delimiter = ',')]
    only: Vec<Part>,
    /// Also give this program to the evaluators; its naturals must be below 2^31
    #[arg(long, value_name = "FILE", requires = "state")]
    program: Option<PathBuf>,
    /// Its start state
    #[arg(long, value_name = "FILE", requires = "program")]
    state: Option<PathBuf>,
    /// What the random Turing machines are made from
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Cargo passes this to a benchmark
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    /// The engine beside C
    C,
    /// The engine beside C, the OCaml extraction and vm_compute
    Coq,
    /// The engine beside C on random Turing machines
    Machines,
    /// forno tm run on the five-state busy beaver
    Beaver,
    /// forno test and forno fuzz
    Runner,
    /// The memory of a derivation, and each command at ten times the size
    Scaling,
    /// The release profile beside dist, each built from nothing
    Builds,
}

fn main() -> Result<()> {
    let words: Vec<String> = std::env::args().skip(1).collect();
    match &words[..] {
        [role, command @ ..] if role == measure::LAUNCHER => return measure::launch(command),
        [role, request] if role == evaluators::ENGINE => return evaluators::run_engine(request),
        _ => {}
    }
    let args = Args::parse();
    // `cargo test --all-targets` runs this too, on a build that is not optimised.
    if !args.bench {
        return Ok(());
    }
    let wanted = |part| args.only.is_empty() || args.only.contains(&part);
    let scratch = tempfile::tempdir()?;
    println!("Hardware: {}.", hardware());
    if wanted(Part::C) || wanted(Part::Coq) {
        let mut workloads = workloads::standard()?;
        if let (Some(program), Some(state)) = (&args.program, &args.state) {
            workloads.push(Workload::read(program, state)?);
        }
        evaluators::report(&workloads, wanted(Part::Coq), scratch.path())?;
    }
    if wanted(Part::Machines) {
        evaluators::report(&machines::random(args.seed)?, false, scratch.path())?;
    }
    if wanted(Part::Beaver) {
        machines::report_busy_beaver(scratch.path())?;
    }
    if wanted(Part::Runner) {
        runner::report(scratch.path())?;
    }
    if wanted(Part::Scaling) {
        scaling::report(scratch.path())?;
    }
    if wanted(Part::Builds) {
        builds::report(scratch.path())?;
    }
    Ok(())
}

fn hardware() -> String {
    let processors = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = processors.lines().find(|line| line.starts_with("model name"));
    let model = model.and_then(|line| line.split_once(": ")).map_or("unknown", |(_, name)| name);
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    format!("{model}, {cores} cores, {}", std::env::consts::OS)
}
