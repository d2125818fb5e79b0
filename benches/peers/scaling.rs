//! The memory of a derivation, and each command at ten times the size.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use anyhow::Result;
use forno_oracle::{Limits, evaluate};
use forno_spec::State;

use crate::FORNO;
use crate::measure::{best_of, heading, judged, output, text, time};
use crate::workloads::{COPY, Workload, random_numbers, sweep};

pub fn report(scratch: &Path) -> Result<()> {
    heading(&["`forno derive`", "Nodes", "Bytes a node (at most 300)"]);
    for workload in [sweep(112)?, Workload::on_x("Copy", COPY, 500_000, 4)?, sequence(600_000)?] {
        let nodes = evaluate(&workload.term, &workload.start, Limits::RUN)?.usage.nodes;
        let [program, state] = workload.write(scratch)?;
        let [cost] = best_of(1, [(&[FORNO, "derive", &program, "--state", &state], None)])?;
        let bytes = cost.peak_bytes / nodes as f64;
        println!("| {} | {nodes} | {} |", workload.name, judged(bytes, bytes <= 300.0));
    }

    heading(&["Work", "Time", "Time at 10 times (at most 12)", "Memory at 10 times (at most 12)"]);
    let [small, large] = [100_000, 1_000_000].map(|size| sequence(size)?.write(scratch));
    let ([small, _], [large, _]) = (small?, large?);
    for command in ["fmt", "check", "invert", "run"] {
        let work = format!("`{command}`, 100,000 commands");
        compare(&work, &[FORNO, command, &small], &[FORNO, command, &large])?;
    }

    let copy = |length| Workload::on_x(&format!("copy-{length}"), COPY, length, 4)?.write(scratch);
    let ([program, short], [_, long]) = (copy(1_000_000)?, copy(10_000_000)?);
    let run = |state| [FORNO, "run", &program, "--state", state];
    compare("`run`, a copy of 1,000,000 values", &run(&short), &run(&long))?;

    let (few, many) = (registers(200_000, scratch)?, registers(2_000_000, scratch)?);
    let run = |state| [FORNO, "run", "-e", "PUSH[1] x", "--state", state];
    compare("`run`, a state of 200,000 registers", &run(&few), &run(&many))?;
    let [few, many] = [&few, &many].map(|state| [&run(state)[..], &["--json"]].concat());
    compare("`run --json`, the same state", &few, &many)?;

    let ([program, short], [_, long]) = (copy(50_000)?, copy(500_000)?);
    let derive = |state| [FORNO, "derive", &program, "--state", state, "--format", "json"];
    compare("`derive` to JSON, 100,000 nodes", &derive(&short), &derive(&long))?;
    let [small, large] = [&short, &long].map(|state| format!("{state}.derivation"));
    for (state, tree) in [(&short, &small), (&long, &large)] {
        output(Command::new(FORNO).args(&derive(state)[1..]).stdout(File::create(tree)?))?;
    }
    compare("`verify`, 100,000 nodes", &[FORNO, "verify", &small], &[FORNO, "verify", &large])
}

fn compare(work: &str, small: &[&str], large: &[&str]) -> Result<()> {
    let [small, large] = best_of(5, [(small, None), (large, None)])?;
    let ratios = [large.cpu_seconds / small.cpu_seconds, large.peak_bytes / small.peak_bytes];
    let [in_time, in_memory] = ratios.map(|ratio| judged(ratio, ratio <= 12.0));
    println!("| {work} | {} | {in_time} | {in_memory} |", time(small.cpu_seconds));
    Ok(())
}

/// The file of a state whose registers come in no order, each with one value.
fn registers(count: usize, scratch: &Path) -> Result<String> {
    let mut numbers: Vec<(u64, usize)> = random_numbers(1).zip(0..count).collect();
    numbers.sort_unstable();
    let entries: Vec<_> = numbers.iter().map(|(_, n)| format!(r#""r{n}":[{}]"#, n % 7)).collect();
    let file = format!("{}/registers-{count}.json", text(scratch)?);
    fs::write(&file, format!(r#"{{"store":{{{}}},"counter":0}}"#, entries.join(",")))?;
    Ok(file)
}

/// A program of about this many commands, of every kind, on eight registers.
fn sequence(commands: usize) -> Result<Workload> {
    let piece = |index: usize| {
        let (x, y, n) = (index % 7, (index + 1) % 7, index % 1_000);
        format!(
            "PUSH[{n}] r{x}; IF r{x} = {n} {{PUSH[1] r{y}}}; POP[1] r{y}; \
             NORMAL z {{FOR z {{SKIP}}; ROF z {{PUSH[0] r{y}}}}}; SKIP;"
        )
    };
    let term = (0..commands / 10).map(piece).collect::<String>().parse()?;
    Ok(Workload { name: format!("Sequence of {commands} commands"), term, start: State::default() })
}
