//! Cases that were drawn from the generators of `forno fuzz`.
//!
//! The generators change, and a released name keeps its meaning. So the stored questions are kept,
//! and a group is drawn only while the file has none of its cases.

use rayon::prelude::*;

use super::twins;
use crate::choose::{BYTES_OF_A_CASE, Candidate, choose};
use crate::draft::{Drafts, bare, join, term};
use crate::pack::{Pack, pack};
use crate::part::{Part, drawn_parts};
use crate::traits::traits;

/// Cases of one idiom.
struct Group {
    idiom: &'static str,
    kilobytes: usize,
    /// The parts in a case that are not calm. Facts are lost at the first, so those come singly.
    parts: usize,
    clause: &'static str,
    catches: &'static str,
}

const fn group(
    idiom: &'static str,
    kilobytes: usize,
    parts: usize,
    clause: &'static str,
    catches: &'static str,
) -> Group {
    Group { idiom, kilobytes, parts, clause, catches }
}

const GROUPS: &[Group] = &[
    group("cancelling", 130, 3, "reversibility", "Catches a wrong cancellation."),
    group("motion", 75, 2, "rule-seq", "Catches a command moved too far."),
    group("bodies", 55, 3, "rule-step", "Catches bodies that are wrongly merged."),
    group("facts", 235, 1, "rule-seq", "Catches a stale fact."),
    group("fusion", 72, 2, "rule-for", "Catches loops that are wrongly joined."),
    group("hoisting", 38, 3, "rule-step", "Catches code wrongly moved out of a loop."),
    group("bulk", 60, 3, "rule-for", "Catches a loop wrongly done at once."),
    group("runs", 28, 4, "rule-seq", "Catches writes that are wrongly joined."),
    group("chains", 58, 4, "rule-if-eq", "Catches a wrong table of selections."),
    group("macros", 135, 4, "rule-seq", "Catches a wrong shortcut for a macro."),
    group("echoes", 100, 2, "rule-seq", "Catches two blocks taken for one."),
    group("machine", 15, 1, "rule-for", "Catches a wrong shortcut for a machine."),
    group("storage", 55, 2, "states", "Catches a stack that changes form wrongly."),
    group("hot", 208, 2, "rule-step", "Catches a hot loop that misses a change."),
    group("drifts", 35, 1, "table-row-4", "Catches turns skipped past a counter of 0."),
    group("crowds", 60, 1, "states", "Catches a field that is too narrow."),
];
/// The groups of small idioms come first.
const SMALL_GROUPS: usize = 11;
const CROWDED_CASES: usize = 4;
/// How many bytes of runs are drawn for each that is stored.
const DRAWN_PER_STORED: usize = 30;
const SEED: u64 = 1;

/// Programs of free commands, and the other operations on such terms. None is drawn anew.
pub fn mixed(drafts: &mut Drafts) {
    drafts.keep_stored("mixed");
}

pub fn idioms(drafts: &mut Drafts) {
    drafts.keep_stored("idioms");
    for &Group { idiom, kilobytes, parts, clause, catches } in GROUPS {
        if drafts.has_any(&format!("run/idioms/{idiom}/")) {
            continue;
        }
        let drawn = drawn_parts(idiom, SEED, false);
        // By the byte, the smallest crowds would win, and it is their size that counts.
        let chosen = match idiom {
            "crowds" => first_of(drawn, 1_000 * kilobytes, parts),
            _ => best_of(drawn, 1_000 * kilobytes, parts),
        };
        for (number, run) in pack(chosen, parts).iter().enumerate() {
            let name = format!("idioms/{idiom}/{number:03}");
            drafts.topic(name, clause, catches).run(run.source(), &run.start);
        }
    }
    if !drafts.has_any("run/idioms/raw/") {
        raw(drafts);
    }
    if !drafts.has_any("run/idioms/crowded/") {
        crowded(drafts);
    }
    if !drafts.has_any("run/idioms/twins/") {
        twins::add(drafts, SEED + 2);
    }
}

/// What a part takes in the file, where a case has this many that are not calm.
fn cost(part: &Part, parts: usize) -> usize {
    part.bytes() + if part.is_calm() { 0 } else { BYTES_OF_A_CASE / parts }
}

fn first_of(drawn: impl Iterator<Item = Part>, budget: usize, parts: usize) -> Vec<Part> {
    let mut spent = 0;
    let fits = |part: &Part| {
        spent += cost(part, parts);
        spent < budget
    };
    drawn.take_while(fits).collect()
}

fn best_of(drawn: impl Iterator<Item = Part>, budget: usize, parts: usize) -> Vec<Part> {
    let pool = first_of(drawn, DRAWN_PER_STORED * budget, parts);
    let candidate = |part: &Part| Candidate {
        traits: traits(&part.term, &part.start).into_iter().collect(),
        bytes: cost(part, parts),
    };
    let candidates: Vec<Candidate> = pool.par_iter().map(candidate).collect();
    choose(&candidates, budget).into_iter().map(|place| pool[place].clone()).collect()
}

/// Idioms in which a block writes its own leader.
fn raw(drafts: &mut Drafts) {
    for idiom in ["chains", "bulk", "fusion", "hoisting", "cancelling"] {
        let catches = "Catches a shortcut that needs proviso (i).";
        let runs = pack(best_of(drawn_parts(idiom, SEED, true), 5_000, 4), 4);
        for (number, run) in runs.iter().enumerate() {
            let name = format!("idioms/raw/{idiom}-{number:02}");
            drafts.topic(name, "proviso-i", catches).run(run.source(), &run.start);
        }
    }
}

/// Every small idiom, after more registers and values than a byte can number.
fn crowded(drafts: &mut Drafts) {
    let stays_low = |part: &Part| part.start.counter.is_zero() && part.end.counter <= 3.into();
    let some = |group: &Group| {
        best_of(drawn_parts(group.idiom, SEED + 1, false).filter(stays_low), 6_000, usize::MAX)
    };
    let mut parts: Vec<Part> = GROUPS[..SMALL_GROUPS].iter().flat_map(some).collect();
    parts.sort_by_key(|part| !part.is_calm());
    let crowd = join((0..260).map(|index| format!("PUSH[{}] r{index}", index + 10)), ";");
    let crowd = Part::new((term(crowd), bare(0))).expect("it is in the core");
    for number in 0..CROWDED_CASES {
        let mut pack = Pack::default();
        pack.add(&crowd);
        parts.iter().skip(number).step_by(CROWDED_CASES).for_each(|part| pack.add(part));
        let (run, name) = (pack.into_part(), format!("idioms/crowded/{number}"));
        let catches = "Catches a number that a narrow field or a bit set cannot hold.";
        drafts.topic(name, "states", catches).run(run.source(), &run.start);
    }
}
