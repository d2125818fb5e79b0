//! The README's build beside the fully optimised one: how long each takes to make, and to run.

use std::path::Path;

use anyhow::Result;
use forno_spec::Term;

use crate::ROOT;
use crate::measure::{best_of, heading, judged, text, time};
use crate::workloads::{self, COPY, Workload};

pub fn report(scratch: &Path) -> Result<()> {
    let manifest = format!("{ROOT}/Cargo.toml");
    let folder = text(scratch)?;
    let [quick, full] = ["release", "dist"].map(|profile| format!("{folder}/{profile}"));
    let build = |profile, folder| {
        let place = ["--manifest-path", &manifest, "--target-dir", folder];
        [[env!("CARGO"), "build", "--profile", profile], place].concat()
    };
    let [release, dist] =
        best_of(1, [(&build("release", &quick), None), (&build("dist", &full), None)])?;
    heading(&["Work", "`release`", "`dist`", "Ratio"]);
    let ratio = release.wall_seconds / dist.wall_seconds;
    let times = [release, dist].map(|cost| time(cost.wall_seconds)).join(" | ");
    println!("| A cold build (at most 0.5) | {times} | {} |", judged(ratio, ratio <= 0.5));

    let binaries = [format!("{quick}/release/forno"), format!("{full}/dist/forno")];
    let compare = |work: &str, arguments: &[&str]| {
        let [release, dist] = binaries.each_ref().map(|binary| [&[&**binary], arguments].concat());
        let costs = best_of(9, [(&release, None), (&dist, None)])?.map(|cost| cost.cpu_seconds);
        println!("| {work} | {} | {:.2} |", costs.map(time).join(" | "), costs[0] / costs[1]);
        anyhow::Ok(())
    };
    for workload in workloads::standard()? {
        // Running back leaves only the start state to print, so a short one shows the engine alone.
        let term = Term::seq([workload.term.clone(), workload.term.inverse()]);
        let workload = Workload { term, ..workload };
        let [program, state] = workload.write(scratch)?;
        compare(&format!("`run`: {}", workload.name), &["run", &program, "--state", &state])?;
    }
    let [program, state] = Workload::on_x("tree", COPY, 200_000, 4)?.write(scratch)?;
    compare("`derive`, 400,000 nodes", &["derive", &program, "--state", &state])?;
    compare("`test`", &["test"])?;
    compare("`fuzz`, 5,000 cases", &["fuzz", "--seed", "1", "--cases", "5000"])
}
