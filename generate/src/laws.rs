//! The laws of ForNo, as functions that test any implementation.
//!
//! Each takes a generated input and the functions under test. A run that the oracle cannot finish
//! quickly is never started, so an interpreter needs no step limit of its own.
//!
//! ```
//! use forno_generate::{Reversible, laws};
//! use forno_spec::Term;
//!
//! fn law(input: Reversible) -> Result<(), laws::Broken> {
//!     laws::inverse_undoes(&input.term, &input.state, laws::oracle, Term::inverse)
//! }
//! quickcheck::quickcheck(law as fn(_) -> _);
//! ```

use std::fmt;

use forno_oracle::{Derivation, Limits, Node, Subject, evaluate, verify};
use forno_spec::{State, Term};

use crate::Operands;
use crate::terms::{atom, register};

const QUICK: Limits = Limits::TREE.with_max_steps(200_000);

/// A counterexample to a law. `Display` and `Debug` both give it as ForNo text and states.
#[derive(Clone, thiserror::Error)]
#[error("{0}")]
pub struct Broken(String);

impl fmt::Debug for Broken {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

fn require(holds: bool, law: &str, facts: &[(&str, &dyn fmt::Display)]) -> Result<(), Broken> {
    if holds {
        return Ok(());
    }
    let lines: String = facts.iter().map(|(name, fact)| format!("\n  {name:9}{fact}")).collect();
    Err(Broken(format!("broken law: {law}{lines}")))
}

/// The oracle, in the shape that the laws take.
///
/// # Panics
/// If the run passes [`Limits::RUN`], which none that a law starts does.
pub fn oracle(term: &Term, state: &State) -> State {
    evaluate(term, state, Limits::RUN).expect("the laws start only short runs").end
}

/// `run` ends where the oracle does.
pub fn agrees_with_oracle(
    term: &Term,
    state: &State,
    mut run: impl FnMut(&Term, &State) -> State,
) -> Result<(), Broken> {
    let Ok(expected) = evaluate(term, state, QUICK) else { return Ok(()) };
    let end = run(term, state);
    require(
        end == expected.end,
        "a run ends as the oracle's does",
        &[("term", term), ("from", state), ("expected", &expected.end), ("got", &end)],
    )
}

/// `POP[n] x` undoes `PUSH[n] x`, and the other way round.
pub fn push_and_pop_are_inverses(
    operands: &Operands,
    run: impl FnMut(&Term, &State) -> State,
) -> Result<(), Broken> {
    let x = register("x");
    let state = State { counter: operands.counter.clone(), ..State::default() };
    let state = state.with(&x, operands.stack.clone());
    inverse_undoes(&atom(true, operands.value.clone(), &x), &state, run, Term::inverse)
}

/// `T; -T` and `-T; T` are the identity from any state, for a `T` that meets proviso (i).
pub fn inverse_undoes(
    term: &Term,
    state: &State,
    mut run: impl FnMut(&Term, &State) -> State,
    invert: impl FnOnce(&Term) -> Term,
) -> Result<(), Broken> {
    let inverse = invert(term);
    for both in [[term.clone(), inverse.clone()], [inverse, term.clone()]].map(Term::seq) {
        if evaluate(&both, state, QUICK).is_ok() {
            let end = run(&both, state);
            require(
                end == *state,
                "a term and its inverse cancel",
                &[("term", &both), ("from", state), ("got", &end)],
            )?;
        }
    }
    Ok(())
}

/// `-(-T) = T`.
pub fn inverse_is_an_involution(
    term: &Term,
    mut invert: impl FnMut(&Term) -> Term,
) -> Result<(), Broken> {
    let once = invert(term);
    let twice = invert(&once);
    require(twice == *term, "-(-T) = T", &[("term", term), ("-T", &once), ("-(-T)", &twice)])
}

/// The inverse of a term is a program exactly when the term is one.
pub fn inverse_keeps_membership(
    term: &Term,
    invert: impl FnOnce(&Term) -> Term,
) -> Result<(), Broken> {
    let inverse = invert(term);
    require(
        inverse.is_program() == term.is_program(),
        "-T is a program exactly when T is",
        &[("term", term), ("-T", &inverse)],
    )
}

/// What `derive` builds passes the checker, and concludes about this term and state.
pub fn derivation_is_valid<E: fmt::Display>(
    term: &Term,
    state: &State,
    derive: impl FnOnce(&Term, &State) -> Result<Derivation, E>,
) -> Result<(), Broken> {
    let Ok(expected) = evaluate(term, state, QUICK) else { return Ok(()) };
    let on_topic = |root: &Node| {
        root.subject == Subject::Term(term.clone())
            && root.start == *state
            && root.end == expected.end
    };
    let objection = match derive(term, state) {
        Err(error) => error.to_string(),
        Ok(tree) => match verify(&tree) {
            Err(wrong) => wrong.to_string(),
            Ok(()) if on_topic(tree.root()) => return Ok(()),
            Ok(()) => "the root concludes something else".into(),
        },
    };
    require(
        false,
        "a derivation passes the checker",
        &[("term", term), ("from", state), ("checker", &objection)],
    )
}

/// `read` gives back what `write` was given. It serves for text and for JSON, terms and states.
pub fn reads_back<T: PartialEq + fmt::Display, E: fmt::Display>(
    value: &T,
    write: impl FnOnce(&T) -> String,
    read: impl FnOnce(&str) -> Result<T, E>,
) -> Result<(), Broken> {
    let written = write(value);
    let back = read(&written);
    let shown: &dyn fmt::Display = match &back {
        Ok(value) => value,
        Err(error) => error,
    };
    require(
        back.as_ref().is_ok_and(|back| back == value),
        "what is written reads back",
        &[("value", value), ("written", &written), ("read", shown)],
    )
}
