//! The inverse of a term.

use std::collections::BTreeSet;
use std::sync::Arc;

use forno_spec::{NonEmpty, Register, Term};

use super::slips::*;
use super::switches::Switches;

pub fn invert(slips: &Switches, term: &Term) -> Term {
    inverse(slips, term, false)
}

fn inverse(slips: &Switches, term: &Term, is_body: bool) -> Term {
    let block = |body: &Arc<Term>, is_copied: bool| {
        if is_copied { body.clone() } else { Arc::new(inverse(slips, body, true)) }
    };
    match term.clone() {
        Term::Skip if slips.has(InvertLacksSkipCase) => panic!("Match_failure in invert"),
        Term::Skip => Term::Skip,
        Term::Push { value, register } => Term::Pop { value, register },
        Term::Pop { .. } if slips.has(InvertLeavesPop) => term.clone(),
        Term::Pop { value, register } => Term::Push { value, register },
        Term::Seq(commands) => sequence(slips, &commands, is_body),
        Term::If { register, value, body } => {
            Term::If { register, value, body: block(&body, slips.has(InvertCopiesIfBody)) }
        }
        Term::Normal { registers, body } => Term::Normal {
            registers: listed(slips, registers),
            body: block(&body, slips.has(InvertCopiesNormalBody)),
        },
        Term::For { register, bodies } => {
            let bodies = inverse_bodies(slips, &bodies);
            if slips.has(InvertKeepsDirections) {
                Term::For { register, bodies }
            } else {
                Term::Rof { register, bodies }
            }
        }
        Term::Rof { register, bodies } => {
            let bodies = inverse_bodies(slips, &bodies);
            if slips.has(InvertKeepsDirections) || slips.has(InvertLeavesRof) {
                Term::Rof { register, bodies }
            } else {
                Term::For { register, bodies }
            }
        }
    }
}

fn sequence(slips: &Switches, commands: &[Term], is_body: bool) -> Term {
    let mut commands = commands.to_vec();
    if !slips.has(InvertOnlyReversesSequence) {
        commands.iter_mut().for_each(|command| *command = inverse(slips, command, false));
    }
    let keeps_order = slips.has(InvertKeepsOrder) || (is_body && slips.has(InvertKeepsOrderInBody));
    if !keeps_order {
        commands.reverse();
    }
    Term::seq(commands)
}

fn listed(slips: &Switches, registers: NonEmpty<Register>) -> NonEmpty<Register> {
    if !slips.has(InvertListsThroughSet) {
        return registers;
    }
    NonEmpty::new(registers.iter().cloned().collect::<BTreeSet<_>>()).expect("a register remains")
}

fn inverse_bodies(slips: &Switches, bodies: &[Term]) -> NonEmpty<Term> {
    let inverted = if slips.has(InvertOnlyFirstBody) { 1 } else { bodies.len() };
    let mut bodies = bodies.to_vec();
    bodies[..inverted].iter_mut().for_each(|body| *body = inverse(slips, body, true));
    if slips.has(InvertReversesBodies) {
        bodies.reverse();
    }
    NonEmpty::new(bodies).expect("every body remains")
}
