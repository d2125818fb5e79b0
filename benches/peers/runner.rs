//! What `forno test` and `forno fuzz` add to the time of the interpreter that they judge.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use anyhow::Result;

use crate::measure::{best_of, heading, judged, output, text, time};
use crate::{FORNO, ROOT};

const FUZZ: [&str; 5] = [FORNO, "fuzz", "--seed", "1", "--cases"];
const SERVE: [&str; 4] = [FORNO, "serve", "--engine", "fast"];
const CASES_ON_THE_ENGINE: usize = 20_000;
const PROCESSES: usize = 1_000;

pub fn report(scratch: &Path) -> Result<()> {
    // A launcher such as pyenv's would add its own time to both sides.
    let python = output(Command::new("python3").args(["-c", "import sys; print(sys.executable)"]))?;
    let adapter = format!("{ROOT}/conformance/adapters/python/forno.py");
    let python = [python.trim(), &adapter];
    let requests = scratch.join("requests.jsonl");

    heading(&["On the Python interpreter", "Time", "From a file", "Ratio", "At most"]);
    for (work, judge, jobs, most) in [
        ("`forno test`", vec![FORNO, "test"], &[][..], 1.25),
        (
            "`forno fuzz --jobs 1`, 10,000 cases",
            [&FUZZ[..], &["10000"]].concat(),
            &["--jobs", "1"],
            1.1,
        ),
    ] {
        record(&judge, &python, &requests)?;
        let judging = [&judge[..], jobs, &["--"], &python].concat();
        let [ours, alone] = best_of(3, [(&judging, None), (&python, Some(&requests))])?;
        let (ours, alone) = (ours.wall_seconds, alone.wall_seconds);
        let ratio = judged(ours / alone, ours / alone <= most);
        println!("| {work} | {} | {} | {ratio} | {most} |", time(ours), time(alone));
    }

    heading(&["On the engine", "Cases a second", "With a process each", "Ratio (at least 100)"]);
    let cases = CASES_ON_THE_ENGINE.to_string();
    let [cost] = best_of(3, [(&[&FUZZ[..], &[&cases, "--"], &SERVE].concat(), None)])?;
    let ours = CASES_ON_THE_ENGINE as f64 / cost.wall_seconds;
    record(&[&FUZZ[..], &[&PROCESSES.to_string()]].concat(), &SERVE, &requests)?;
    let theirs = cases_a_second_with_a_process_each(&requests, scratch)?;
    let ratio = judged(ours / theirs, ours / theirs >= 100.0);
    println!("| `forno fuzz` | {ours:.0} | {theirs:.0} | {ratio} |");
    Ok(())
}

/// Saves the requests that `judge` sends to the interpreter.
fn record(judge: &[&str], interpreter: &[&str], requests: &Path) -> Result<()> {
    fs::write(requests, "")?;
    let tap = ["--", "sh", "-c", r#"tee -a "$0" | "$@""#, text(requests)?];
    output(
        Command::new(judge[0]).args(&judge[1..]).args(["--jobs", "1"]).args(tap).args(interpreter),
    )
    .map(drop)
}

/// Counts only starting the process and its answer: the cases are made already, and not judged.
fn cases_a_second_with_a_process_each(requests: &Path, scratch: &Path) -> Result<f64> {
    let (requests, one) = (fs::read_to_string(requests)?, scratch.join("request.jsonl"));
    let mut seconds = 0.0;
    for request in requests.split_inclusive('\n') {
        fs::write(&one, request)?;
        let started = Instant::now();
        output(Command::new(SERVE[0]).args(&SERVE[1..]).stdin(File::open(&one)?))?;
        seconds += started.elapsed().as_secs_f64();
    }
    Ok(requests.lines().count() as f64 / seconds)
}
