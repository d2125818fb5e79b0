//! The score table, and the thresholds that it must meet.

use std::sync::Mutex;
use std::thread;

use forno_conformance::{Report, RunError};

use crate::catalogue::ENTRIES;
use crate::fault::Entry;
use crate::trial::{FUZZ_CASES, Fuzzing, Subject, commands, on_corpus, on_generated, shows};

const COLUMNS: [&str; 2] = ["test", "fuzz"];

/// How one way of testing did on one interpreter.
struct Mark {
    findings: usize,
    rule: Option<String>,
    commands: usize,
    /// Whether each fault has a finding of its own, which the other alone would pass.
    apart: bool,
}

/// An interpreter with one fault or two, and its mark in each of the [`COLUMNS`].
struct Row {
    entries: Vec<&'static Entry>,
    marks: [Mark; 2],
}

/// A share of some rows, and the percentage that each column must reach.
struct Measure {
    what: &'static str,
    counts: fn(&[&Entry]) -> bool,
    holds: fn(&Entry, &Mark) -> bool,
    thresholds: [usize; 2],
}

const MEASURES: [Measure; 6] = [
    Measure {
        what: "caught",
        counts: |entries| entries.len() == 1,
        holds: |_, mark| mark.findings > 0,
        thresholds: [100, 95],
    },
    Measure {
        what: "in one rule: the first finding names it",
        counts: |entries| matches!(entries, [entry] if entry.rule().is_some()),
        holds: |entry, mark| mark.rule.as_deref() == entry.rule(),
        thresholds: [95, 95],
    },
    Measure {
        what: "in one rule: it has at most 4 commands",
        counts: |entries| matches!(entries, [entry] if entry.rule().is_some()),
        holds: |_, mark| mark.findings > 0 && mark.commands <= 4,
        thresholds: [90, 90],
    },
    Measure {
        what: "one fault makes one finding",
        counts: |entries| entries.len() == 1,
        holds: |_, mark| mark.findings == 1,
        thresholds: [80, 80],
    },
    Measure {
        what: "two faults: each has its own finding",
        counts: |entries| entries.len() == 2,
        holds: |_, mark| mark.apart,
        thresholds: [85, 85],
    },
    Measure {
        what: "two faults: and there is no third",
        counts: |entries| entries.len() == 2,
        holds: |_, mark| mark.apart && mark.findings == 2,
        thresholds: [70, 70],
    },
];

impl Mark {
    fn of(report: &Report, entries: &[&Entry]) -> Result<Mark, RunError> {
        let mut seen = Vec::new();
        if let [one, other] = entries {
            for finding in &report.findings {
                seen.push([shows(finding, one)?, shows(finding, other)?]);
            }
        }
        let first = report.findings.first();
        Ok(Mark {
            findings: report.findings.len(),
            rule: first.and_then(|finding| finding.rule.clone()),
            commands: first.map_or(0, commands),
            apart: seen.contains(&[true, false]) && seen.contains(&[false, true]),
        })
    }

    fn cells(&self) -> String {
        let Mark { findings, rule, commands, .. } = self;
        match findings {
            0 => format!("{:25}", "SURVIVED"),
            _ => format!("{findings:8} {:7} {commands:8}", rule.as_deref().unwrap_or("-")),
        }
    }
}

impl Row {
    /// Tries the interpreter and prints its line, with the findings wherever a measure fails.
    fn of(entries: &[&'static Entry], fuzzing: Fuzzing) -> Result<Row, RunError> {
        let subject = Subject::Faulty(entries);
        let reports = [on_corpus(subject)?, on_generated(subject, fuzzing)?];
        let marks = [Mark::of(&reports[0], entries)?, Mark::of(&reports[1], entries)?];
        let name = entries.iter().map(|entry| entry.name()).collect::<Vec<_>>().join(" + ");
        let (area, rule) = match entries {
            [entry] => (entry.area, entry.rule().unwrap_or("-")),
            _ => ("two faults", "-"),
        };
        let cells = marks.each_ref().map(Mark::cells).join(" | ");
        let mut lines = format!("{area:13} {name:32} {rule:7}| {cells}");
        for ((by, mark), report) in COLUMNS.iter().zip(&marks).zip(&reports) {
            let fails =
                |measure: &Measure| (measure.counts)(entries) && !(measure.holds)(entries[0], mark);
            for finding in report.findings.iter().filter(|_| MEASURES.iter().any(fails)) {
                let request = &finding.request.request;
                let source = format!("{:?}", request.source());
                let state =
                    request.state().map(|state| format!(" from {state}")).unwrap_or_default();
                lines += &format!("\n    {by}: {}: {source:.100}{state:.60}", finding.title);
            }
        }
        println!("{lines}");
        Ok(Row { entries: entries.to_vec(), marks })
    }
}

/// Maps on every core, in any order. Each trial starts a rayon pool of its own, and a rayon worker
/// that waits for one would start further trials on top of it.
pub fn in_parallel<T: Sync, R: Send>(items: &[T], each: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let queue = Mutex::new(items.iter());
    let take = || queue.lock().expect("nothing panics under the lock").next();
    let work = || std::iter::from_fn(take).map(&each).collect::<Vec<_>>();
    thread::scope(|scope| {
        let cores = thread::available_parallelism().map_or(1, usize::from);
        let workers: Vec<_> = (0..cores).map(|_| scope.spawn(work)).collect();
        workers.into_iter().flat_map(|worker| worker.join().expect("a trial panicked")).collect()
    })
}

/// Prints a line of the summary, and says whether it meets its threshold.
pub fn share(what: &str, by: &str, part: usize, whole: usize, threshold: usize) -> bool {
    let met = 100 * part >= threshold * whole;
    let percent = 100.0 * part as f64 / whole as f64;
    let verdict = if met { "" } else { "  MISSED" };
    println!("{what:42} {by} {part:3} of {whole:3} {percent:6.1}%  (needs {threshold}%){verdict}");
    met
}

/// Pairs of faults in different rules and areas, spread over the catalogue.
fn pairs(seed: u64) -> Vec<Vec<&'static Entry>> {
    let ruled: Vec<&Entry> = ENTRIES.iter().filter(|entry| entry.rule().is_some()).collect();
    let partner = |at: usize| ruled[(at * 37 + 11 + (seed % 1_000) as usize) % ruled.len()];
    let all = (0..ruled.len()).step_by(4).map(|at| vec![ruled[at], partner(at)]);
    all.filter(|pair| pair[0].rule != pair[1].rule && pair[0].area != pair[1].area).collect()
}

/// Prints the table, and says whether every threshold is met.
pub fn score(only: &[String], fuzzing: Fuzzing) -> anyhow::Result<bool> {
    let singles = ENTRIES.iter().map(|entry| vec![entry]);
    let mut interpreters: Vec<_> = singles.chain(pairs(fuzzing.seed)).collect();
    let is_chosen =
        |name: String| only.is_empty() || only.iter().any(|start| name.starts_with(start));
    interpreters.retain(|entries| is_chosen(entries[0].name()));
    anyhow::ensure!(!interpreters.is_empty(), "--only matches no fault; `list` prints the names");

    let cells = "findings rule    commands";
    println!("{:54}| {:25} | fuzz --seed {} --cases {FUZZ_CASES}", "", "test", fuzzing.seed);
    println!("{:13} {:32} {:7}| {cells} | {cells}", "area", "fault", "rule");
    let rows = in_parallel(&interpreters, |entries| Row::of(entries, fuzzing));
    let rows = rows.into_iter().collect::<Result<Vec<_>, _>>()?;
    println!();

    let mut met = true;
    for Measure { what, counts, holds, thresholds } in MEASURES {
        let counted: Vec<&Row> = rows.iter().filter(|row| counts(&row.entries)).collect();
        for (column, by) in COLUMNS.into_iter().enumerate().filter(|_| !counted.is_empty()) {
            let part =
                counted.iter().filter(|row| holds(row.entries[0], &row.marks[column])).count();
            met &= share(what, by, part, counted.len(), thresholds[column]);
        }
    }
    let right = [on_corpus(Subject::Faulty(&[]))?, on_generated(Subject::Faulty(&[]), fuzzing)?];
    for (by, report) in COLUMNS.into_iter().zip(right) {
        met &= share("with no fault there is no finding", by, report.passed().into(), 1, 100);
    }
    Ok(met)
}
