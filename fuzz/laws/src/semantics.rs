//! The laws of `forno_generate::laws`, pointed at this kit.

use forno_generate::{Operands, Program, RawTerm, Reversible, laws};
use forno_spec::{State, Term, from_json};

use crate::{Plant, Verdict};

/// Push and pop undo each other.
pub fn push_pop(operands: &Operands, plant: Plant) -> Verdict {
    Ok(laws::push_and_pop_are_inverses(operands, |term, state| plant.run(term, state))?)
}

/// The three laws of the inverse, on a term that meets proviso (i) and on a program.
pub fn reversibility((raw, program): &(Reversible, Program), plant: Plant) -> Verdict {
    let invert = |term: &Term| plant.invert(term);
    for (term, state) in [(&raw.term, &raw.state), (&program.term, &program.state)] {
        laws::inverse_keeps_membership(term, invert)?;
        laws::inverse_is_an_involution(term, invert)?;
        // The other input's state owes nothing to this term.
        for state in [state, &program.state] {
            laws::inverse_undoes(term, state, laws::oracle, invert)?;
        }
    }
    Ok(())
}

/// The oracle's derivations pass the checker, as built and as read back from JSON.
pub fn derivation(RawTerm { term, state }: &RawTerm, plant: Plant) -> Verdict {
    let derive =
        |term: &Term, state: &State| forno_oracle::derive(term, state, forno_oracle::Limits::TREE);
    laws::derivation_is_valid(term, state, derive)?;
    Ok(laws::derivation_is_valid(term, state, |term, state| {
        plant.stored(&derive(term, state).expect("the run is short"))
    })?)
}

/// Both layouts of text, and JSON, give back the same term; JSON gives back the same state.
pub fn round_trip(RawTerm { term, state }: &RawTerm, plant: Plant) -> Verdict {
    laws::reads_back(term, |term| plant.print(term), str::parse)?;
    laws::reads_back(term, Term::pretty, str::parse)?;
    laws::reads_back(term, |term| plant.json(term), |json| from_json(json))?;
    Ok(laws::reads_back(state, |state| plant.json(state), |json| from_json(json))?)
}
