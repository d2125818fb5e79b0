//! Walks in which each run differs from the one before in one small place, for a cache to confuse.

use std::collections::BTreeSet;

use forno_generate::twin;
use forno_spec::{Register, Term};
use rayon::prelude::*;

use crate::choose::{BYTES_OF_A_CASE, Candidate, choose};
use crate::draft::Drafts;
use crate::part::{Part, drawn_parts};
use crate::traits::hash;

const IDIOMS: [&str; 8] =
    ["bulk", "hoisting", "fusion", "chains", "macros", "bodies", "free", "hot"];
const DRAWN_PER_IDIOM: usize = 600;
const STEPS: u64 = 4;
const BUDGET: usize = 125_000;

pub fn add(drafts: &mut Drafts, seed: u64) {
    let starts = IDIOMS.into_iter().flat_map(|idiom| {
        let parts = drawn_parts(idiom, seed, false);
        parts.filter(|run| (50..350).contains(&run.bytes())).take(DRAWN_PER_IDIOM)
    });
    let starts: Vec<(Part, u64)> = starts.zip(0..).collect();
    let walks: Vec<Vec<Part>> = starts.into_par_iter().map(|(run, seed)| walk(run, seed)).collect();
    let candidate = |walk: &Vec<Part>| {
        let traits = walk.windows(2).flat_map(|pair| differences(&pair[0], &pair[1]));
        let bytes = walk.iter().map(|run| run.bytes() + BYTES_OF_A_CASE).sum();
        Candidate { traits: traits.collect::<BTreeSet<_>>().into_iter().collect(), bytes }
    };
    let candidates: Vec<Candidate> = walks.iter().map(candidate).collect();
    for (number, place) in choose(&candidates, BUDGET).into_iter().enumerate() {
        // What the first run left in a cache may have been spoilt since.
        let again = walks[place].first().filter(|_| number % 4 == 0);
        for (step, run) in walks[place].iter().chain(again).enumerate() {
            let catches = "Catches a request taken for an earlier one.";
            let name = format!("idioms/twins/{number:02}-{step}");
            drafts.topic(name, "independence", catches).run(run.source(), &run.start);
        }
    }
}

fn walk(first: Part, seed: u64) -> Vec<Part> {
    let mut runs = vec![first];
    for step in 0..STEPS {
        let Part { term, start, end } = &runs[runs.len() - 1];
        let next = |index| {
            let (term, start, _) = twin(seed * STEPS + step, index, term, start, end)?;
            Part::new((term, start))
        };
        runs.extend((0..20).find_map(next));
    }
    runs
}

/// How the two runs differ, in terms that name no register and no value.
fn differences(one: &Part, other: &Part) -> Vec<u64> {
    let loops = one.term.commands().any(|command| matches!(command.kind(), "for" | "rof"));
    let counters = [one, other].map(|run| run.start.counter.at_most(2));
    let registers = one.start.store.differences(&other.start.store);
    let mut edits = one.term.commands().zip(other.term.commands());
    let edit = edits.find(|(ours, theirs)| head(ours) != head(theirs)).map(|(ours, theirs)| {
        let alike = [
            ours.own_registers() == theirs.own_registers(),
            ours.own_value() == theirs.own_value(),
        ];
        (ours.kind(), ours.kind() == theirs.kind(), alike)
    });
    let whole = hash((loops, counters, registers.len().min(2), one.term == other.term));
    let mut traits = vec![whole, hash((loops, edit, registers.is_empty()))];
    if let ([x], true) = (&registers[..], one.term == other.term && counters == [0, 0]) {
        let [ours, theirs] = [one, other].map(|run| run.start.store.get(x));
        let depth = ours.iter().zip(theirs.iter()).take_while(|(a, b)| a == b).count();
        let (depth, growth) = (depth.checked_ilog2(), ours.len().cmp(&theirs.len()));
        let uses: BTreeSet<&str> = roles(&one.term, x).collect();
        traits.push(hash((loops, &uses, growth, ours.is_empty(), theirs.is_empty())));
        traits.push(hash((loops, uses.len() == 1, depth, growth)));
        traits.push(hash((uses, depth, growth)));
    }
    traits
}

fn head(command: &Term) -> impl PartialEq {
    (command.kind(), command.own_registers(), command.own_value(), command.children().len())
}

fn roles<'a>(term: &'a Term, x: &'a Register) -> impl Iterator<Item = &'static str> {
    let mentions = term.commands().filter(move |command| command.own_registers().contains(x));
    mentions.map(Term::kind).filter(|&kind| kind != "normal")
}
