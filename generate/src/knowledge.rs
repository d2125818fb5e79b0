//! Moves knowledge into the text or out of it. A pass acts on what the text tells of the state, and
//! an earlier pass may fold away a pattern of which it tells too much.

use std::collections::BTreeMap;

use forno_spec::{Nat, Register, State, Term};

use crate::dice::Dice;
use crate::frames::reading;
use crate::terms::{is_atom, pop, push, read, register, written};
use crate::writer::Writer;

/// A higher counter is not built by commands.
const MOST_FAILED_POPS: u64 = 4;

/// Whether the text shows that every pop succeeds, from any sound state.
#[doc(hidden)]
pub fn stays_sound(term: &Term) -> bool {
    follow(term, &mut BTreeMap::new()).is_some()
}

/// Keeps track of the known tops, the topmost last, and fails at a pop of any other value.
fn follow<'t>(term: &'t Term, tops: &mut BTreeMap<&'t Register, Vec<&'t Nat>>) -> Option<()> {
    match term {
        Term::Push { value, register } => tops.entry(register).or_default().push(value),
        Term::Pop { value, register } => _ = tops.get_mut(register)?.pop_if(|top| *top == value)?,
        Term::If { body, .. } => {
            let mut taken = tops.clone();
            follow(body, &mut taken)?;
            tops.retain(|x, values| taken.get(x) == Some(values));
        }
        Term::For { bodies, .. } | Term::Rof { bodies, .. } => {
            let writes = written(term);
            tops.retain(|x, _| !writes.contains(x));
            bodies.iter().try_for_each(|body| follow(body, &mut tops.clone()))?;
        }
        _ => term.children().iter().try_for_each(|child| follow(child, tops))?,
    }
    Some(())
}

/// Pushes of the values that the term pops, so that those pops are known to succeed.
pub(crate) fn primer(w: &mut Writer, term: &Term) -> Term {
    let mut wanted: BTreeMap<&Register, (Vec<&Nat>, usize)> = BTreeMap::new();
    for command in term.commands().filter(|command| is_atom(command)) {
        let (values, pushed) = wanted.entry(&command.own_registers()[0]).or_default();
        match command {
            Term::Pop { value, .. } if *pushed == 0 => values.push(value),
            Term::Pop { .. } => *pushed -= 1,
            _ => *pushed += 1,
        }
    }
    let mut commands = Vec::new();
    for (x, (values, _)) in wanted.into_iter().filter(|(_, (values, _))| !values.is_empty()) {
        commands.extend(values.into_iter().take(4).rev().map(|value| push(value.clone(), x)));
        // Without a look in between, a push cancels with its pop.
        commands.extend(w.dice.percent(60).then(|| reading(w, x)));
    }
    Term::seq(commands)
}

/// Pushes on a register that the term reads, so that its top is known and the rest is not.
pub(crate) fn hint(w: &mut Writer, term: &Term) -> Term {
    let inputs = Vec::from_iter(read(term));
    let Some(&x) = w.dice.find(&inputs, |_| true) else { return Term::Skip };
    Term::seq(w.several(1, 2, |w| w.push_on(x)))
}

/// Pushes on the registers that the term only reads, which an optimiser could take for constants.
pub(crate) fn veil(term: &Term) -> Vec<Term> {
    read(term).difference(&written(term)).take(8).map(|x| push(0, x)).collect()
}

/// Takes the tops of the start state away, and gives commands that build them, so that an optimiser
/// knows them from the text.
pub(crate) fn spelt_out(dice: &mut Dice, start: &mut State) -> Term {
    let mut commands = Vec::new();
    let Some(counter) = start.counter.to_u64().filter(|&counter| counter <= MOST_FAILED_POPS)
    else {
        return Term::Skip;
    };
    for (x, stack) in start.store.clone().entries().into_iter().take(6) {
        let mut values = stack.to_vec();
        let taken = dice.weighted(&[(3, 9), (1, 1), (1, 2), (1, 0)]).min(values.len());
        commands.extend(values.drain(..taken).rev().map(|value| push(value, x)));
        start.store.set(x, values.into());
    }
    commands.extend((0..counter).map(|_| pop(0, &register("t0"))));
    start.counter = Nat::ZERO;
    Term::seq(commands)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_pop_of_a_top_that_every_path_has_pushed_is_sure() {
        for (source, expected) in [
            ("PUSH[1] x; PUSH[0] x; POP[0] x; POP[1] x", true),
            ("PUSH[0] x; IF y = 0 {POP[0] x}", true),
            ("PUSH[0] x; FOR y {PUSH[1] z; POP[1] z}; POP[0] x", true),
            ("POP[0] x", false),
            ("PUSH[0] x; POP[1] x", false),
            ("IF y = 0 {PUSH[0] x}; POP[0] x", false),
            ("PUSH[0] x; IF y = 0 {POP[0] x}; POP[0] x", false),
            ("PUSH[0] x; FOR y {POP[0] x}", false),
        ] {
            assert_eq!(stays_sound(&source.parse().unwrap()), expected, "{source}");
        }
    }
}
