//! Finds the rules that cannot fire on any input.

use std::collections::HashMap;

use super::Machine;
use super::warnings::Warnings;
use crate::quoted;

/// `own_start` counts as a start too, so that trying out one part of a machine stays quiet.
pub fn report(machine: &Machine, own_start: &str, warnings: &mut Warnings) {
    let reached = reached(machine, own_start);
    // The states in which a rule for any state gets its turn.
    let is_open = |state: usize| {
        reached[state]
            && !machine.halts_in(state)
            && !machine.rules.contains_key(&(Some(state), None))
    };
    let open_states = (0..reached.len()).filter(|&state| is_open(state)).count();
    let (mut first_of_unreached, mut open_states_reading) = (HashMap::new(), HashMap::new());
    for (&(state, read), &(_, place)) in &machine.rules {
        let Some(state) = state else { continue };
        if machine.halts_in(state) {
            let name = quoted(&machine.states[state]);
            warnings
                .add(place, format!("this rule never fires, since state {name} halts by its name"));
        } else if !reached[state] {
            let first = first_of_unreached.entry(state).or_insert(place);
            *first = place.min(*first);
        } else if is_open(state) {
            *open_states_reading.entry(read).or_insert(0) += 1;
        }
    }
    let start = quoted(&machine.states[0]);
    for (state, place) in first_of_unreached {
        let name = quoted(&machine.states[state]);
        let message = format!("the rules of state {name} never fire in a run from state {start}");
        warnings.add(place, message);
    }
    for (&(state, read), &(_, place)) in &machine.rules {
        if state.is_none() && *open_states_reading.get(&read).unwrap_or(&0) == open_states {
            warnings.add(place, "this rule never fires, since each state has one that comes first");
        }
    }
}

/// For each state, whether a chain of rules leads to it from a start.
fn reached(machine: &Machine, own_start: &str) -> Vec<bool> {
    let mut waiting = vec![0];
    waiting.extend(machine.numbers.get(own_start));
    let mut successors = vec![Vec::new(); machine.states.len()];
    for (&(state, _), (rule, _)) in &machine.rules {
        match state {
            Some(state) if machine.halts_in(state) => {}
            Some(state) => successors[state].extend(rule.next),
            None => waiting.extend(rule.next),
        }
    }
    let mut reached = vec![false; machine.states.len()];
    while let Some(state) = waiting.pop() {
        reached[state] = true;
        waiting.append(&mut successors[state]);
    }
    reached
}
