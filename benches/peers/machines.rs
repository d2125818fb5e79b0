//! Turing machines that the engine was not written for: random ones, and the busy beaver.

use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::evaluators::TIMES_C;
use crate::measure::{best_of, heading, judged, output, time};
use crate::workloads::{Workload, random_numbers};
use crate::{FORNO, ROOT, c};

/// The states and the symbols of the random machines.
const SIZES: [(usize, usize); 4] = [(4, 2), (6, 3), (16, 2), (4, 5)];
const INPUT_LENGTH: usize = 1_000;

const BEAVER_STEPS: u64 = 47_176_870;
const BEAVER_MARKS: usize = 4_098;

/// Two machines of each size. None halts, so each takes the million steps of its bound.
pub fn random(seed: u64) -> Result<Vec<Workload>> {
    let mut numbers = random_numbers(seed).skip(2);
    let mut below = |limit: usize| numbers.next().unwrap_or_default() as usize % limit;
    let mut workloads = Vec::new();
    for (states, symbols) in SIZES {
        let word: String = (0..INPUT_LENGTH - 2).map(|_| below(symbols).to_string()).collect();
        for (kind, table, word) in [
            ("Random", any_table(states, symbols, &mut below), format!("{word}00")),
            ("Reversible", reversible_table(states, symbols, &mut below), format!("<{word}>")),
        ] {
            let name = format!("{kind}, {states} states and {symbols} symbols");
            workloads.push(Workload::of_machine(&name, &table, &word, "n^2")?);
        }
    }
    Ok(workloads)
}

/// Such a machine soon falls into a short cycle, which suits a processor's branch predictor.
fn any_table(states: usize, symbols: usize, below: &mut impl FnMut(usize) -> usize) -> String {
    let mut table = String::new();
    for state in 0..states {
        for read in (0..symbols).map(|symbol| symbol.to_string()).chain(["_".into()]) {
            let (write, movement, next) = (below(symbols), ["l", "r"][below(2)], below(states));
            _ = writeln!(table, "{state} {read} {write} {movement} {next}");
        }
    }
    table
}

/// Its rules permute the pairs of a state and a symbol, and it turns round at two end marks. Since
/// it forgets nothing, it cannot fall into a cycle on the way, and usually wanders without a pattern.
fn reversible_table(
    states: usize,
    symbols: usize,
    below: &mut impl FnMut(usize) -> usize,
) -> String {
    let mut pairs: Vec<usize> = (0..states * symbols).collect();
    (1..pairs.len()).for_each(|index| pairs.swap(index, below(index + 1)));
    let mut table = String::new();
    // An even state is entered by a move to the right, and an odd one by a move to the left.
    for (from, to) in pairs.into_iter().enumerate() {
        let (state, read, next, write) =
            (from / symbols, from % symbols, to / symbols, to % symbols);
        _ = writeln!(table, "{state} {read} {write} {} {next}", ["r", "l"][next % 2]);
    }
    for state in 0..states {
        _ = writeln!(table, "{state} < < r {}\n{state} > > l {}", state & !1, state | 1);
    }
    table
}

pub fn report_busy_beaver(scratch: &Path) -> Result<()> {
    let file = format!("{ROOT}/examples/machines/bb5.txt");
    let bound = BEAVER_STEPS.to_string();
    let ours = [FORNO, "tm", "run", &file, "--bound", &bound, "--json"];
    let last: serde_json::Value =
        serde_json::from_str(&output(Command::new(FORNO).args(&ours[1..]))?)?;
    let (steps, marks) =
        (&last["steps"], last["tape"].as_str().context("no tape")?.matches('1').count());
    ensure!(steps == BEAVER_STEPS && marks == BEAVER_MARKS, "the result is wrong: {last}");

    let workload = Workload::of_machine("beaver", &fs::read_to_string(&file)?, "", &bound)?;
    let ([_, state], translated) = (workload.write(scratch)?, c::build(&workload, scratch)?);
    let [ours, in_c] = best_of(3, [(&ours, None), (&[&translated, &state, c::TIMED], None)])?;
    let (ratio, gigabytes) = (ours.cpu_seconds / in_c.cpu_seconds, ours.peak_bytes / 1e9);
    heading(&[
        "`forno tm run`",
        "Steps",
        "Marks",
        "Time",
        "Time / C (at most 1.5)",
        "GB (at most 2)",
    ]);
    let [ratio, gigabytes] = [judged(ratio, ratio <= TIMES_C), judged(gigabytes, gigabytes <= 2.0)];
    let time = time(ours.cpu_seconds);
    println!("| The five-state busy beaver | {steps} | {marks} | {time} | {ratio} | {gigabytes} |");
    Ok(())
}
