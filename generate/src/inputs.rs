//! The generators as inputs for `arbitrary` and `quickcheck`. Each prints as ForNo text.

use std::fmt;

use arbitrary::Unstructured;
use forno_oracle::{Limits, evaluate};
use forno_spec::{Nat, Stack, State, Term};
use quickcheck::Gen;

use crate::dice::Dice;
use crate::sample::{Kind, case};
use crate::shrink::{smaller_naturals, smaller_states, smaller_terms};
use crate::vocabulary::Vocabulary;

/// Implements both `Arbitrary` traits from a type's `roll` and `smaller`.
macro_rules! input {
    ($name:ident) => {
        impl<'data> arbitrary::Arbitrary<'data> for $name {
            fn arbitrary(bytes: &mut Unstructured<'data>) -> arbitrary::Result<$name> {
                Ok($name::roll(&mut Dice::Bytes(bytes)))
            }
        }

        impl quickcheck::Arbitrary for $name {
            fn arbitrary(source: &mut Gen) -> $name {
                // quickcheck favours a few special integers, so one draw would often repeat.
                let mut draw = || <u64 as quickcheck::Arbitrary>::arbitrary(source);
                $name::roll(&mut Dice::seeded(draw() ^ draw().rotate_left(32), draw()))
            }

            fn shrink(&self) -> Box<dyn Iterator<Item = $name>> {
                Box::new(self.smaller().into_iter())
            }
        }
    };
}

macro_rules! term_input {
    ($(#[$doc:meta])* $name:ident, $kind:expr, $holds:expr) => {
        $(#[$doc])*
        #[derive(Clone, PartialEq, Eq)]
        pub struct $name {
            /// The term.
            pub term: Term,
            /// A state that is fitted to it. The run from there is short.
            pub state: State,
        }

        impl $name {
            fn roll(dice: &mut Dice) -> $name {
                let (term, state) = roll_case(dice, $kind);
                $name { term, state }
            }

            fn smaller(&self) -> Vec<$name> {
                let smaller = smaller_cases(&self.term, &self.state, $holds);
                smaller.map(|(term, state)| $name { term, state }).collect()
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "`{}` from {}", self.term, self.state)
            }
        }

        input!($name);
    };
}

term_input! {
    /// A program, and a state to run it from.
    Program, Kind::Program, Term::is_program
}
term_input! {
    /// A raw term that meets proviso (i), and a state to run it from.
    Reversible, Kind::Reversible, Term::meets_proviso_i
}
term_input! {
    /// Any raw term, and a state to run it from.
    RawTerm, Kind::Raw, |_| true
}
term_input! {
    /// A raw term that breaks one clause in one place, and a state to run it from.
    NearMiss, Kind::NearMiss, |term| term.violations().len() == 1
}

fn roll_case(dice: &mut Dice, kind: Kind) -> (Term, State) {
    let bignum = dice.percent(10);
    case(dice, kind, false, bignum, true)
}

/// A smaller case may run for longer, as when a failed pop no longer freezes the stacks.
fn smaller_cases<'a>(
    term: &'a Term,
    state: &'a State,
    holds: fn(&Term) -> bool,
) -> impl Iterator<Item = (Term, State)> + 'a {
    let terms = smaller_terms(term).filter(holds).map(|term| (term, state.clone()));
    let states = smaller_states(state).map(|state| (term.clone(), state));
    let limits = Limits::TREE.with_max_steps(100_000);
    terms.chain(states).filter(move |(term, state)| evaluate(term, state, limits).is_ok())
}

/// A state, sound or not.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AnyState(pub State);

impl AnyState {
    fn roll(dice: &mut Dice) -> AnyState {
        let bignum = dice.percent(10);
        AnyState(Vocabulary::new(dice, bignum).state(dice))
    }

    fn smaller(&self) -> Vec<AnyState> {
        smaller_states(&self.0).map(AnyState).collect()
    }
}

input!(AnyState);

/// The arguments of `push` and `pop`.
#[derive(Clone, PartialEq, Eq)]
pub struct Operands {
    /// The value to push or pop.
    pub value: Nat,
    /// The stack.
    pub stack: Stack,
    /// The counter.
    pub counter: Nat,
}

impl Operands {
    fn roll(dice: &mut Dice) -> Operands {
        let bignum = dice.percent(25);
        let mut words = Vocabulary::new(dice, bignum);
        if dice.percent(25) {
            words.values.push(dice.up_to(u64::MAX).into());
        }
        let counter = if dice.percent(25) { words.value(dice) } else { words.counter(dice) };
        Operands { value: words.value(dice), stack: words.short_stack(dice), counter }
    }

    fn smaller(&self) -> Vec<Operands> {
        let Operands { value, stack, counter } = self;
        let stacks = (0..stack.len()).map(|len| stack.iter().take(len).cloned().collect());
        let stacks = stacks.map(|stack| Operands { stack, ..self.clone() });
        let counters =
            smaller_naturals(counter).map(|counter| Operands { counter, ..self.clone() });
        let values = smaller_naturals(value).map(|value| Operands { value, ..self.clone() });
        stacks.chain(counters).chain(values).collect()
    }
}

impl fmt::Debug for Operands {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Operands { value, stack, counter } = self;
        write!(f, "`PUSH[{value}] x` and `POP[{value}] x` from x = {stack}, counter {counter}")
    }
}

input!(Operands);
