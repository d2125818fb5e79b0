//! Cases that were drawn from the generators of `forno fuzz`.
//!
//! The generators change, and a released name keeps its meaning. So the stored questions are kept,
//! and a group is drawn only while the file has none of its cases.

use forno_generate::{Idiom, twin};
use forno_oracle::{Limits, derive};
use rayon::prelude::*;

use crate::choose::{Candidate, choose};
use crate::draft::Drafts;
use crate::part::{Part, pack};
use crate::traits::traits;

/// Cases of one idiom.
struct Group {
    idiom: &'static str,
    kilobytes: usize,
    /// The parts in a case. Facts are known only until the first pop, so those come one at a time.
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
    group("cancelling", 115, 6, "reversibility", "Catches a wrong cancellation."),
    group("bodies", 80, 6, "rule-step", "Catches bodies that are wrongly merged."),
    group("facts", 230, 1, "rule-seq", "Catches a stale fact."),
    group("fusion", 80, 6, "rule-for", "Catches loops that are wrongly joined."),
    group("hoisting", 55, 6, "rule-step", "Catches code wrongly moved out of a loop."),
    group("bulk", 85, 6, "rule-for", "Catches a loop wrongly done at once."),
    group("runs", 45, 6, "rule-seq", "Catches writes that are wrongly joined."),
    group("chains", 85, 6, "rule-if-eq", "Catches a wrong table of selections."),
    group("macros", 105, 6, "rule-seq", "Catches a wrong shortcut for a macro."),
    group("echoes", 85, 4, "rule-seq", "Catches two blocks taken for one."),
    group("machine", 20, 1, "rule-for", "Catches a wrong shortcut for a machine."),
    group("storage", 80, 2, "states", "Catches a stack that changes form wrongly."),
    group("hot", 200, 2, "rule-step", "Catches a hot loop that misses a change."),
    group("crowds", 110, 1, "states", "Catches a field that is too narrow."),
];
/// How many bytes of runs are drawn for each that is stored.
const DRAWN_PER_STORED: usize = 30;
/// About what a case takes for its name, its sentence and its keys.
const BYTES_OF_A_CASE: usize = 210;
const SEED: u64 = 1;

const WALKS: u64 = 44;
const STEPS: u64 = 6;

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
        for (number, run) in best_of(idiom, false, 1_000 * kilobytes, parts).iter().enumerate() {
            drafts
                .topic(format!("idioms/{idiom}/{number:03}"), clause, catches)
                .run(run.source(), &run.start);
        }
    }
    if !drafts.has_any("run/idioms/raw/") {
        raw(drafts);
    }
    if !drafts.has_any("run/idioms/twins/") {
        twins(drafts);
    }
}

/// Single parts of an idiom, without end.
fn stream(idiom: &str, seed: u64, raw: bool) -> impl Iterator<Item = Part> {
    let idiom = Idiom::named(idiom).expect("it is an idiom");
    let parts = (0..)
        .filter_map(move |index| Part::new(idiom.sample(seed + knob("S", 0) as u64, index, raw)));
    parts.map(|part| part.renamed(0).0)
}

fn best_of(idiom: &str, raw: bool, budget: usize, parts: usize) -> Vec<Part> {
    let bytes = |part: &Part| part.bytes() + BYTES_OF_A_CASE / parts;
    // By the byte, the smallest crowds would win, and it is their size that counts.
    let surplus = if idiom == "crowds" { 1 } else { DRAWN_PER_STORED };
    let mut drawn = 0;
    let is_wanted = |part: &Part| {
        drawn += bytes(part);
        drawn < surplus * budget
    };
    let pool: Vec<Part> = stream(idiom, SEED, raw).take_while(is_wanted).collect();
    let candidate = |part: &Part| {
        let tree = derive(&part.term, &part.start, Limits::TREE).expect("the run is not large");
        Candidate { traits: traits(&part.term, &tree).into_iter().collect(), bytes: bytes(part) }
    };
    let candidates: Vec<Candidate> = pool.par_iter().map(candidate).collect();
    pack(choose(&candidates, budget).into_iter().map(|place| pool[place].clone()).collect(), parts)
}

/// Idioms in which a block writes its own leader.
fn raw(drafts: &mut Drafts) {
    for idiom in ["chains", "bulk", "fusion", "hoisting", "cancelling"] {
        let catches = "Catches a shortcut that needs proviso (i).";
        for (number, run) in best_of(idiom, true, 6_000, 4).iter().enumerate() {
            let name = format!("idioms/raw/{idiom}-{number:02}");
            drafts.topic(name, "proviso-i", catches).run(run.source(), &run.start);
        }
    }
}

/// Walks in which each run differs from the one before in one small place.
fn twins(drafts: &mut Drafts) {
    for walk in 0..WALKS {
        let mut starts = stream(GROUPS[walk as usize % 10].idiom, SEED + 1 + walk, false);
        let mut run =
            starts.find(|run| (100..400).contains(&run.bytes())).expect("the stream is endless");
        for step in 0..STEPS {
            let catches = "Catches a request taken for the one before.";
            let name = format!("idioms/twins/{walk:02}-{step}");
            drafts.topic(name, "independence", catches).run(run.source(), &run.start);
            let next = |index| {
                Part::new(twin(walk * STEPS + step, index, &run.term, &run.start, &run.end)?)
            };
            let Some(next) = (0..100).find_map(next) else { break };
            run = next;
        }
    }
}
pub fn knob(name: &str, default: usize) -> usize {
    std::env::var(name).map_or(default, |v| v.parse().unwrap())
}
