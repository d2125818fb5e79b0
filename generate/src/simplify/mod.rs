//! Simpler and nearby forms of a run or a text, for whoever traces a failure to its cause.

mod nearby;
mod parts;
mod plainer;
mod premises;
mod text;

use forno_spec::{State, Term};

pub use nearby::{dead_code, mirrored, misjudged, neighbours, upside_down};
pub use parts::{focus, halves, nesting, standalone};
pub use plainer::{is_plain_name, plainly_named, unused_names, with_single_digits};
pub use premises::{premises, rule_to_blame};
pub use text::{Spelling, inverse_text, shorter_texts, squeezed};

use crate::shrink::{smaller_states, smaller_terms};
pub use crate::terms::is_iteration;

type Runs<'a> = Box<dyn Iterator<Item = (Term, State)> + 'a>;
type Pass = for<'a> fn(&'a Term, &'a State) -> Runs<'a>;

/// Ways to make a run simpler, each with its boldest result first. The terms are raw.
pub const SIMPLER_RUNS: [Pass; 10] = [
    |term, state| Box::new([plainly_named(term, state)].into_iter()),
    |term, state| Box::new(smaller_terms(term).map(|term| (term, state.clone()))),
    |term, state| Box::new(smaller_states(state).map(|state| (term.clone(), state))),
    |term, state| Box::new(parts::halves(focus(term), state).map(|[_, later]| later)),
    |term, state| Box::new(parts::unrolled(term, state).map(|term| (term, state.clone()))),
    |term, state| Box::new(parts::single_turns(term, state)),
    |term, state| Box::new(parts::with_chosen_bodies(term, state).into_iter()),
    |term, state| Box::new(plainer::with_smaller_value(term, state)),
    |term, state| Box::new(plainer::with_plainer_name(term, state)),
    |term, state| {
        let sound = State { counter: Default::default(), ..state.clone() };
        let pushing = (plainer::turned(term, "pop"), sound);
        Box::new([plainer::all_in_state(term, state), pushing].into_iter())
    },
];
