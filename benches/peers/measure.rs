//! Running and timing other processes, and printing tables.

use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

/// A child starts with its parent's peak memory, so a small copy of this program launches it.
pub const LAUNCHER: &str = "launch-and-measure";

/// What a process and its children took.
#[derive(Clone, Copy)]
pub struct Cost {
    pub wall_seconds: f64,
    pub cpu_seconds: f64,
    pub peak_bytes: f64,
}

impl Cost {
    /// Other work on the machine only ever adds to a cost.
    fn least(self, other: Cost) -> Cost {
        Cost {
            wall_seconds: self.wall_seconds.min(other.wall_seconds),
            cpu_seconds: self.cpu_seconds.min(other.cpu_seconds),
            peak_bytes: self.peak_bytes.min(other.peak_bytes),
        }
    }
}

/// A command line, and the file on its standard input.
pub type Job<'a> = (&'a [&'a str], Option<&'a Path>);

/// The least cost of each job, taking them in turn so that they meet the same conditions.
pub fn best_of<const N: usize>(rounds: usize, jobs: [Job<'_>; N]) -> Result<[Cost; N]> {
    let worst = Cost { wall_seconds: f64::MAX, cpu_seconds: f64::MAX, peak_bytes: f64::MAX };
    let mut best = [worst; N];
    for _ in 0..rounds {
        for (best, (words, input)) in best.iter_mut().zip(jobs) {
            let stdin = input.map(File::open).transpose()?.map_or(Stdio::null(), Stdio::from);
            let report = output(this_program()?.arg(LAUNCHER).args(words).stdin(stdin))?;
            let (wall_seconds, cpu_seconds, peak_bytes) = serde_json::from_str(&report)?;
            *best = best.least(Cost { wall_seconds, cpu_seconds, peak_bytes });
        }
    }
    Ok(best)
}

pub fn launch(words: &[String]) -> Result<()> {
    let started = Instant::now();
    let used = Command::new(&words[0]).args(&words[1..]).stdout(Stdio::null()).spawn()?.wait4()?;
    let wall_seconds = started.elapsed().as_secs_f64();
    ensure!(used.status.success(), "{}", used.status);
    let cpu_seconds = (used.rusage.utime + used.rusage.stime).as_secs_f64();
    println!("[{wall_seconds}, {cpu_seconds}, {}]", used.rusage.maxrss);
    Ok(())
}

pub fn this_program() -> Result<Command> {
    Ok(Command::new(std::env::current_exe()?))
}

/// The standard output of a command that must succeed.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command.output().with_context(|| format!("cannot run {command:?}"))?;
    let messages = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{command:?} failed: {messages}");
    Ok(String::from_utf8(output.stdout)?)
}

pub fn text(path: &Path) -> Result<&str> {
    path.to_str().context("the temporary folder's name is not Unicode")
}

pub fn heading(columns: &[&str]) {
    println!("\n| {} |\n|{}", columns.join(" | "), " --- |".repeat(columns.len()));
}

pub fn time(seconds: f64) -> String {
    if seconds < 1.0 { format!("{:.1} ms", seconds * 1e3) } else { format!("{seconds:.2} s") }
}

/// A figure, marked if it misses its target.
pub fn judged(figure: f64, meets_target: bool) -> String {
    let decimals = if figure < 20.0 { 2 } else { 0 };
    format!("{figure:.decimals$}{}", if meets_target { "" } else { " (missed)" })
}
