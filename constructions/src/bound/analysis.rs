//! Counts how often each command of a program can run.
//!
//! Inside a `NORMAL` block no leading register changes, so a command runs at most as often as the
//! product of the lengths that lead the loops around it. A push adds at most one value. A pop may
//! fail, so it counts for nothing.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::mem;

use forno_spec::{Register, Term, recurse};

use super::circuit::{Circuit, Gate, ONE, ZERO};
use super::{Bound, Measures};

/// What is counted: the nodes of the derivation, or from 1 on the values of a register.
type Quantity = usize;
const NODES: Quantity = 0;

/// What a term adds: for each quantity, a coefficient for each number of runs.
#[derive(Default)]
struct Tally(BTreeMap<(Quantity, Gate), u64>);

impl Tally {
    fn add(&mut self, quantity: Quantity, runs: Gate, each: usize) {
        *self.0.entry((quantity, runs)).or_default() += each as u64;
    }

    /// The smaller goes into the larger, so that deep nesting does not copy a large one each level.
    fn merge(&mut self, mut other: Tally, combine: fn(u64, u64) -> u64) {
        if other.0.len() > self.0.len() {
            mem::swap(self, &mut other);
        }
        for (key, theirs) in other.0 {
            self.0.entry(key).and_modify(|ours| *ours = combine(*ours, theirs)).or_insert(theirs);
        }
    }
}

struct Analysis<'a> {
    circuit: Circuit,
    quantities: HashMap<&'a Register, Quantity>,
    /// The terms of each quantity's bound, after the commands seen so far.
    totals: Vec<Vec<(Gate, u64)>>,
}

pub fn bound(program: &Term, is_input: impl Fn(&Register) -> bool) -> Bound {
    let registers = program.registers();
    let mut circuit = Circuit::new();
    let starts = registers.iter().map(|x| if is_input(x) { circuit.start_length(x) } else { ZERO });
    let totals = [ZERO].into_iter().chain(starts).map(|gate| vec![(gate, 1)]).collect();
    let quantities = registers.iter().copied().zip(1..).collect();
    let mut analysis = Analysis { circuit, quantities, totals };
    analysis.outside_blocks(program);
    let lengths = registers.into_iter().map(|x| (x.clone(), analysis.length(x))).collect();
    let gates = Measures { size: analysis.total(NODES), lengths };
    Bound { circuit: analysis.circuit, gates }
}

impl Analysis<'_> {
    /// Stratum `T`, where each block sees the lengths that the earlier ones left.
    fn outside_blocks(&mut self, term: &Term) {
        let commands = term.as_sequence();
        self.grow(NODES, ONE, commands.len() as u64 - 1);
        for command in commands {
            if let Term::If { body, .. } = command {
                self.grow(NODES, ONE, 1);
                recurse(|| self.outside_blocks(body));
            } else {
                let mut tally = Tally::default();
                self.count(command, ONE, &mut tally);
                for ((quantity, runs), each) in tally.0 {
                    self.grow(quantity, runs, each);
                }
            }
        }
    }

    /// Adds to `tally` what at most `runs` runs of a term cost.
    fn count(&mut self, term: &Term, runs: Gate, tally: &mut Tally) {
        let mut commands = term.as_sequence();
        // A node for each command, and a `seq` node for each `;`.
        tally.add(NODES, runs, 2 * commands.len() - 1);
        while let Some(command) = commands.first() {
            let group;
            (group, commands) = commands.split_at(exclusive_selections(commands).max(1));
            match command {
                Term::Skip | Term::Pop { .. } | Term::Seq(_) => {}
                Term::Push { register, .. } => tally.add(self.quantities[register], runs, 1),
                Term::If { .. } | Term::Normal { .. } => {
                    self.count_one_of(group.iter().flat_map(Term::children), runs, tally);
                }
                Term::For { register, bodies } | Term::Rof { register, bodies } => {
                    let length = self.length(register);
                    let turns = self.circuit.product(runs, length);
                    // `base` with its `skip`, and a `step` for each value.
                    tally.add(NODES, runs, 2);
                    tally.add(NODES, turns, 1);
                    self.count_one_of(bodies.iter(), turns, tally);
                }
            }
        }
    }

    /// Each run takes at most one of the bodies, so the greatest of each coefficient is enough.
    fn count_one_of<'t>(
        &mut self,
        bodies: impl Iterator<Item = &'t Term>,
        runs: Gate,
        tally: &mut Tally,
    ) {
        let mut worst = Tally::default();
        for body in bodies {
            let mut cost = Tally::default();
            recurse(|| self.count(body, runs, &mut cost));
            worst.merge(cost, u64::max);
        }
        tally.merge(worst, u64::saturating_add);
    }

    fn grow(&mut self, quantity: Quantity, gate: Gate, times: u64) {
        match self.totals[quantity].last_mut() {
            Some((last, coefficient)) if *last == gate => *coefficient += times,
            _ => self.totals[quantity].push((gate, times)),
        }
    }

    fn length(&mut self, register: &Register) -> Gate {
        self.total(self.quantities[register])
    }

    fn total(&mut self, quantity: Quantity) -> Gate {
        let gate = self.circuit.sum(mem::take(&mut self.totals[quantity]));
        self.totals[quantity].push((gate, 1));
        gate
    }
}

/// How many of the first commands test one register for different values. By proviso (i) none of
/// them changes that register, so at most one runs its body.
fn exclusive_selections(commands: &[Term]) -> usize {
    let Some(Term::If { register: first, .. }) = commands.first() else { return 0 };
    let mut seen = HashSet::new();
    let exclusive = commands.iter().take_while(|command| match command {
        Term::If { register, value, .. } => register == first && seen.insert(value),
        _ => false,
    });
    exclusive.count()
}
