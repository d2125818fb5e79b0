//! Which commands of a run matter: those whose loss or change gives another end.

use forno_oracle::{Limits, evaluate};
use forno_spec::{State, Term};

/// Changes the commands of a sequence at one place.
type Change = fn(&mut Vec<Term>, usize);

const CHANGES: [Change; 3] = [remove, alter, delay];
/// A changed loop can run for far longer.
const LIMITS: Limits = Limits::RUN.with_max_steps(20_000);

/// For each command, in the order of the text: which of the changes give another end.
pub fn changes_that_show(term: &Term, start: &State) -> Vec<[bool; 3]> {
    let end = |term: &Term| evaluate(term, start, LIMITS).ok().map(|run| run.end);
    let right = end(term);
    let shows = |place: usize| {
        CHANGES.map(|change| {
            let changed = changed(term, &mut Some(place), change);
            changed != *term && end(&changed) != right
        })
    };
    (0..term.commands().count()).map(shows).collect()
}

/// `wait` counts down the commands before the one to change.
fn changed(term: &Term, wait: &mut Option<usize>, change: Change) -> Term {
    let mut commands = term.as_sequence().to_vec();
    for place in 0..commands.len() {
        let Some(left) = *wait else { break };
        *wait = left.checked_sub(1);
        if left == 0 {
            change(&mut commands, place);
        } else {
            commands[place] = commands[place].map_children(|body| changed(body, wait, change));
        }
    }
    Term::seq(commands)
}

fn remove(commands: &mut Vec<Term>, place: usize) {
    commands.remove(place);
}

/// A selection always fires, and a loop runs the other way.
fn alter(commands: &mut Vec<Term>, place: usize) {
    let altered = match commands.remove(place) {
        Term::If { ref body, .. } => Term::clone(body),
        Term::For { ref register, ref bodies } => {
            Term::Rof { register: register.clone(), bodies: bodies.clone() }
        }
        Term::Rof { ref register, ref bodies } => {
            Term::For { register: register.clone(), bodies: bodies.clone() }
        }
        other => other,
    };
    commands.insert(place, altered);
}

fn delay(commands: &mut Vec<Term>, place: usize) {
    let command = commands.remove(place);
    commands.insert(commands.len().min(place + 1), command);
}

/// A change should not stop at these braces, which mean nothing to a run.
pub fn without_normal(term: &Term) -> Term {
    match term {
        Term::Normal { body, .. } => without_normal(body),
        Term::Seq(commands) => Term::seq(commands.iter().map(without_normal)),
        _ => term.map_children(without_normal),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::draft::{state, term};

    #[test]
    fn a_change_shows_only_where_the_state_lets_it() {
        let program = term("FOR x {PUSH[0] y} {PUSH[1] y}; IF y = 0 {PUSH[0] z}");
        let shows = |x: &[u64]| changes_that_show(&program, &state(&[("x", x)], 0));
        let (removal, nothing) = ([true, false, false], [false; 3]);
        assert_eq!(shows(&[1, 0]), [[true; 3], removal, removal, removal, removal]);
        assert_eq!(shows(&[1]), [removal, nothing, removal, [false, true, false], nothing]);
    }
}
