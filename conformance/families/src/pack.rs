//! Packs small runs into one case, which spends fewer bytes on names and fields.

use forno_spec::{State, Term};

use crate::draft::term;
use crate::part::Part;

/// The most that the counter is moved between two parts.
const LONGEST_BRIDGE: u64 = 3;
/// The most calm parts for each other part of a case.
const MOST_CALM: usize = 4;

/// Each run has its share of the calm parts and then some `others`, since many passes act only on
/// code that is known to run in a sound state.
pub fn pack(parts: Vec<Part>, others: usize) -> Vec<Part> {
    let (mut calm, mut rest): (Vec<Part>, Vec<Part>) = parts.into_iter().partition(Part::is_calm);
    let mut packs = Vec::new();
    while !(calm.is_empty() && rest.is_empty()) {
        let share = calm.len().div_ceil(rest.len().div_ceil(others).max(1)).min(MOST_CALM * others);
        let mut pack = Pack::default();
        // One that starts unsound must come first, if an optimiser is to know of it.
        if rest.first().is_none_or(|part| part.start.counter.is_zero()) {
            calm.drain(..share).for_each(|part| pack.add(&part));
        }
        for _ in 0..others {
            let gaps = rest.iter().map(|part| pack.gap_to(part)).zip(0..);
            let Some((..=LONGEST_BRIDGE, place)) = gaps.min() else { break };
            pack.add(&rest.remove(place));
        }
        packs.push(pack.into_part());
    }
    packs
}

/// Parts in a row, on registers of their own. Each meets the counter that it was drawn with, so it
/// does what it would do alone.
#[derive(Default)]
pub struct Pack {
    commands: Vec<Term>,
    start: State,
    /// At the end, once there is a part.
    counter: Option<u64>,
    names: usize,
}

fn counter_of(state: &State) -> u64 {
    state.counter.to_u64().expect("it is in the core")
}

impl Pack {
    fn gap_to(&self, part: &Part) -> u64 {
        self.counter.map_or(0, |now| now.abs_diff(counter_of(&part.start)))
    }

    pub fn add(&mut self, part: &Part) {
        let (part, names) = part.renamed(self.names);
        match self.counter {
            None => self.start.counter = part.start.counter.clone(),
            Some(now) => {
                let step = if counter_of(&part.start) < now { "PUSH[0] z" } else { "POP[0] z" };
                self.commands.extend(vec![term(step); self.gap_to(&part) as usize]);
            }
        }
        for (register, stack) in part.start.store.entries() {
            self.start.store.set(register, stack.clone());
        }
        self.counter = Some(counter_of(&part.end));
        self.commands.push(part.term);
        self.names += names;
    }

    pub fn into_part(self) -> Part {
        Part::new((Term::seq(self.commands), self.start)).expect("small runs stay in the core")
    }
}

#[cfg(test)]
mod tests {
    use forno_spec::Stack;

    use super::*;
    use crate::part::drawn_parts;

    #[test]
    fn each_part_ends_with_the_stacks_that_it_would_alone() {
        let stacks = |runs: &[Part]| {
            let entries = runs.iter().flat_map(|run| run.end.store.entries());
            let mut stacks: Vec<_> = entries.map(|(_, stack)| Stack::to_vec(stack)).collect();
            stacks.sort();
            stacks
        };
        let parts: Vec<Part> = drawn_parts("cancelling", 0, false).take(300).collect();
        let packs = pack(parts.clone(), 3);
        assert!(packs.len() < parts.len() / 2);
        assert_eq!(stacks(&packs), stacks(&parts));
    }
}
