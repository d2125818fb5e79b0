//! How many of the optimisers' slips the suite catches.

use forno_conformance::RunError;

use crate::slips::{Design, Set, Slip};
use crate::tally::{in_parallel, share};
use crate::trial::{FUZZ_CASES, Subject, catches};

/// Each way of catching a slip, and the percentage of a set that it must reach.
const THRESHOLDS: [(&str, f64); 3] = [("test  ", 90.0), ("fuzz  ", 90.0), ("either", 97.0)];

/// Tries one slip and prints its line. The result follows the order of the [`THRESHOLDS`].
fn row(
    design: &'static Design,
    set: &Set,
    slip: &'static Slip,
    seed: u64,
) -> Result<[bool; 3], RunError> {
    let caught @ [tested, fuzzed] = catches(Subject::Optimiser(design, &[slip]), seed)?;
    let [test, fuzz] = caught.map(|caught| if caught { "caught" } else { "SURVIVED" });
    println!("{:8} {:16} {:32} {test:8} {fuzz}", set.name, slip.kind, slip.name());
    Ok([tested, fuzzed, tested || fuzzed])
}

/// Prints the table, and says whether every set meets every threshold.
pub fn score(sets: &[(&'static Design, &Set)], seed: u64) -> anyhow::Result<bool> {
    let fuzz = format!("fuzz --seed {seed} --cases {FUZZ_CASES}");
    println!("{:8} {:16} {:32} {:8} {fuzz}", "set", "kind", "slip", "test");
    let mut tables = Vec::new();
    for &(design, set) in sets {
        let rows = in_parallel(set.slips, |slip| row(design, set, slip, seed));
        tables.push(rows.into_iter().collect::<Result<Vec<_>, _>>()?);
    }
    println!();

    let mut met = true;
    for ((_, set), rows) in sets.iter().zip(tables) {
        for (column, (by, threshold)) in THRESHOLDS.into_iter().enumerate() {
            let caught = rows.iter().filter(|row| row[column]).count();
            met &= share(&format!("{}: caught", set.name), by, caught, rows.len(), threshold);
        }
    }
    Ok(met)
}
