//! The engine beside C, the OCaml extraction and `vm_compute`.
//!
//! Each is a fresh process that times its own run, and prints the seconds and then a digest.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use cpu_time::ProcessTime;
use forno_spec::{State, Term};

use crate::measure::{best_of, heading, judged, output, this_program, time};
use crate::workloads::Workload;
use crate::{FORNO, c, coq};

pub const ENGINE: &str = "time-the-engine";

/// The most that the engine, or the whole of `forno run`, may take beside C.
pub const TIMES_C: f64 = 1.5;
const ROUNDS: usize = 9;

pub fn report(workloads: &[Workload], with_coq: bool, scratch: &Path) -> Result<()> {
    if with_coq {
        coq::build(scratch)?;
    }
    let columns = [
        "Work",
        "Engine",
        "Engine / C (at most 1.5)",
        "`forno run`",
        "`forno run` / C (at most 1.5)",
        "OCaml / engine (at least 15)",
        "`vm_compute` / engine",
    ];
    heading(&columns[..if with_coq { 7 } else { 5 }]);
    for workload in workloads {
        let Workload { name, term, start } = workload;
        let request = scratch.join("request.json");
        fs::write(&request, serde_json::to_vec(&(term, start))?)?;
        let digest = workload.digest(&forno_engine::run(term, start, forno_engine::LIMITS)?);
        let seconds = |printed: String| seconds_if_agreed(&printed, &digest);

        let [program, state] = workload.write(scratch)?;
        let translated = c::build(workload, scratch)?;
        let (mut engine, mut in_c) = (f64::MAX, f64::MAX);
        for _ in 0..ROUNDS {
            engine = engine.min(seconds(output(this_program()?.arg(ENGINE).arg(&request))?)?);
            let printed = output(Command::new(&translated).args([&state, c::TIMED]))?;
            in_c = in_c.min(seconds(printed).context("C")?);
        }
        let (process, c_process) =
            whole_processes(&[FORNO, "run", &program, "--state", &state], &[&translated, &state])?;
        print!("| {name} |");
        for (ours, theirs) in [(engine, in_c), (process, c_process)] {
            print!(" {} | {} |", time(ours), judged(ours / theirs, ours / theirs <= TIMES_C));
        }
        if with_coq {
            let mut extracted = Command::new(scratch.join(coq::EXTRACTED));
            extracted.arg(&request).args(workload.registers().iter().map(|x| x.as_str()));
            let mut once = || seconds(output(&mut extracted)?).context("OCaml");
            let ocaml = once()?.min(once()?) / engine;
            let vm = seconds(coq::vm_compute(workload, scratch)?).context("vm_compute")? / engine;
            print!(" {} | {} |", judged(ocaml, ocaml >= 15.0), judged(vm, true));
        }
        println!();
    }
    Ok(())
}

/// The CPU seconds of two commands that must print the same.
fn whole_processes(ours: &[&str], theirs: &[&str]) -> Result<(f64, f64)> {
    let printed = |words: &[&str]| output(Command::new(words[0]).args(&words[1..]));
    ensure!(printed(ours)? == printed(theirs)?, "{ours:?} and {theirs:?} print different states");
    let [ours, theirs] = best_of(ROUNDS, [(ours, None), (theirs, None)])?;
    Ok((ours.cpu_seconds, theirs.cpu_seconds))
}

fn seconds_if_agreed(printed: &str, digest: &[u64]) -> Result<f64> {
    let mut words = printed.split_whitespace();
    let seconds = words.next().context("no time was printed")?.parse()?;
    let theirs: Vec<u64> = words.map(str::parse).collect::<Result<_, _>>()?;
    ensure!(theirs == digest, "the final states differ: {theirs:?} and {digest:?}");
    Ok(seconds)
}

/// The time includes compiling the term, and converting the state both ways.
pub fn run_engine(request: &str) -> Result<()> {
    let request = fs::read_to_string(request)?;
    let (term, start): (Term, State) = forno_spec::from_json(&request)?;
    let started = ProcessTime::now();
    let end = forno_engine::run(&term, &start, forno_engine::LIMITS)?;
    println!("{}", started.elapsed().as_secs_f64());
    let digest = Workload { name: String::new(), term, start }.digest(&end);
    digest.iter().for_each(|number| println!("{number}"));
    Ok(())
}
