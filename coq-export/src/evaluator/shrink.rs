//! From a run on which `evaluate` differs to a small one, and the rule at fault.

use std::fmt;

use forno_generate::simplify::{SIMPLER_RUNS, focus, premises, rule_to_blame, standalone};
use forno_oracle::Rule;
use forno_spec::{State, Term};

use super::trial::{Difference, first_difference};
use crate::coqc::Coq;
use crate::runs::Run;

/// Each round starts Coq once.
const MOST_ROUNDS: usize = 40;
/// How many simpler runs of each kind a round tries.
const MOST_OF_A_KIND: usize = 40;

pub struct Example {
    difference: Difference,
    /// Known only if Coq has found that `evaluate` gets all the premises right.
    rule: Option<Rule>,
}

pub fn smallest(coq: &Coq, mut difference: Difference) -> Example {
    for _ in 0..MOST_ROUNDS {
        let run = &difference.run;
        match first_difference(coq, 0, &candidates(run)) {
            Ok(Some(found)) if found.run.size < run.size => difference = found,
            Ok(None) => {
                return Example { rule: Some(rule_to_blame(&run.term, &run.start)), difference };
            }
            _ => break,
        }
    }
    Example { difference, rule: None }
}

/// The smaller runs and the premises, smallest first.
fn candidates(run: &Run) -> Vec<Run> {
    let Run { name, term, start, size } = run;
    let suitable = |(term, start): (Term, State)| Run::new(name, &standalone(&term), &start);
    let simpler = SIMPLER_RUNS.iter().flat_map(|pass| pass(term, start).take(MOST_OF_A_KIND));
    let smaller = simpler.filter_map(suitable).filter(|other| other.size < *size);
    let premises = premises(term, start, false).into_iter();
    let premises = premises.filter_map(|(term, start)| Run::new(name, &term, &start));
    let is_another = |other: &Run| other.size < *size || focus(&other.term) != focus(term);
    let mut candidates: Vec<Run> = smaller.chain(premises.filter(is_another)).collect();
    candidates.sort_by(|one, other| one.size.cmp(&other.size));
    candidates.dedup_by(|one, other| one.size == other.size);
    candidates
}

impl fmt::Display for Example {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Difference { run, actual, expected, .. } = &self.difference;
        write!(f, "Coq proves that `evaluate` differs from Fig. 1")?;
        if let Some(rule) = self.rule {
            write!(f, ", in rule `{rule}`")?;
        }
        let label = if run.term.is_program() { "program " } else { "raw term" };
        write!(f, "\n  {label}  {}\n  start     {}", run.term, run.start)?;
        write!(f, "\n  expected  {expected}\n  actual    {actual}\n  found by  {}", run.name)
    }
}
