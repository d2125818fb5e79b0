//! Theorem 3.

use std::collections::HashMap;

use forno_constructions::Bound;
use forno_generate::{Program, RawTerm};
use forno_oracle::{Limits, evaluate};
use forno_spec::{Register, State, Term};

use crate::Verdict;

/// No run of a program exceeds its bounds, as printed, and only programs have bounds.
pub fn bound((program, raw): &(Program, RawTerm)) -> Verdict {
    within_bounds(&program.term, &program.state)?;
    match Bound::of(&raw.term) {
        Ok(_) if raw.term.is_program() => within_bounds(&raw.term, &raw.state),
        Err(reason) if !raw.term.is_program() && !reason.to_string().is_empty() => Ok(()),
        _ => Err(format!("broken law: exactly the programs have bounds: {}", raw.term).into()),
    }
}

/// The law for one run.
pub fn within_bounds(program: &Term, start: &State) -> Verdict {
    let run = evaluate(program, start, Limits::RUN)?;
    let length = |x: &Register| start.store.get(x).len() as u64;
    for bound in [Bound::of(program)?, Bound::with_inputs(program, |x| length(x) > 0)?] {
        let (formulas, values) = (bound.formulas(), bound.at(length));
        let mut known: HashMap<String, u64> =
            program.registers().into_iter().map(|x| (format!("|{x}|"), length(x))).collect();
        for (name, polynomial) in &formulas.definitions {
            known.insert(name.clone(), value_of(polynomial, &known));
        }
        let lengths = formulas.bounds.lengths.iter();
        let lengths =
            lengths.map(|(x, text)| (text, values.lengths[x], run.end.store.get(x).len() as u64));
        for (text, value, actual) in
            lengths.chain([(&formulas.bounds.size, values.size, run.usage.nodes)])
        {
            let printed = value_of(text, &known);
            if printed != value.unwrap_or(u64::MAX) || actual > printed {
                let found = format!("{actual} <= {text} = {printed} = {value:?}");
                return Err(format!("broken law: {found}, for {program} from {start}").into());
            }
        }
    }
    Ok(())
}

/// Reads a printed polynomial. Large values stop at `u64::MAX`.
fn value_of(polynomial: &str, known: &HashMap<String, u64>) -> u64 {
    let factor = |text: &str| {
        let (base, exponent) = text.split_once('^').unwrap_or((text, "1"));
        let base: u64 = base.parse().unwrap_or_else(|_| known[base]);
        base.saturating_pow(exponent.parse().unwrap_or(u32::MAX))
    };
    let term = |text: &str| text.split(' ').map(factor).fold(1, u64::saturating_mul);
    polynomial.split(" + ").map(term).fold(0, u64::saturating_add)
}
