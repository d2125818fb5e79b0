//! The inverse.

use forno_spec::{NonEmpty, Term, recurse};

use crate::catalogue::Fault::*;
use crate::fault::Faults;
use crate::widths::through_double;

/// The inverse of a term that stands inside `depth` blocks.
pub fn invert(faults: &Faults, term: &Term, depth: usize) -> Term {
    let has = |fault| faults.has(fault);
    let inner = |body: &Term| recurse(|| invert(faults, body, depth + 1));
    let narrow = |value| if has(InvertThroughDouble) { through_double(&value) } else { value };
    let each = |bodies: NonEmpty<Term>| {
        let inverted = if has(InvertFirstBodyOnly) { 1 } else { bodies.len() };
        let mut bodies = bodies.to_vec();
        bodies[..inverted].iter_mut().for_each(|body| *body = inner(body));
        if has(InvertReversesBodies) {
            bodies.reverse();
        }
        NonEmpty::new(bodies).expect("no body is lost")
    };
    match term.clone() {
        term if has(InvertStopsAtDepth8) && depth > 8 => term,
        term @ Term::Pop { .. } if has(InvertKeepsPop) => term,
        term @ Term::If { .. } if has(InvertSkipsIfBody) => term,
        term @ Term::Normal { .. } if has(InvertSkipsNormalBody) => term,
        Term::Skip => Term::Skip,
        Term::Push { value, register } => Term::Pop { value: narrow(value), register },
        Term::Pop { value, register } => Term::Push { value: narrow(value), register },
        Term::Seq(commands) => {
            let mut commands: Vec<Term> =
                commands.iter().map(|c| invert(faults, c, depth)).collect();
            commands.retain(|command| !(has(InvertDropsSkip) && matches!(command, Term::Skip)));
            if !(has(InvertKeepsOrder) || has(InvertKeepsInnerOrder) && depth > 0) {
                commands.reverse();
            }
            Term::seq(commands)
        }
        Term::If { register, value, body } => {
            Term::If { register, value: narrow(value), body: inner(&body).into() }
        }
        Term::Normal { registers, body } => {
            let mut list = registers.to_vec();
            if has(InvertReversesList) {
                list.reverse();
            } else if has(InvertDropsRepeats) {
                let mut seen = std::collections::HashSet::new();
                list.retain(|register| seen.insert(register.clone()));
            }
            Term::Normal {
                registers: NonEmpty::new(list).unwrap_or(registers),
                body: inner(&body).into(),
            }
        }
        Term::For { register, bodies } if has(InvertKeepsFor) => {
            Term::For { register, bodies: each(bodies) }
        }
        Term::Rof { register, bodies } if has(InvertKeepsRof) => {
            Term::Rof { register, bodies: each(bodies) }
        }
        Term::For { register, bodies } => Term::Rof { register, bodies: each(bodies) },
        Term::Rof { register, bodies } => Term::For { register, bodies: each(bodies) },
    }
}
