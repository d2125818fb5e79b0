//! The fast evaluator. It compiles a raw term to flat code and keeps no derivation.
//!
//! It is a second implementation: from the oracle it takes only the types of the limits, and from
//! `forno-spec` only terms and states.
//!
//! ```
//! use forno_spec::{State, Term};
//!
//! let term: Term = "PUSH[1] x; PUSH[0] x; NORMAL x {ROF x {PUSH[5] y} {PUSH[6] y}}".parse()?;
//! let end = forno_engine::run(&term, &State::default(), forno_engine::LIMITS)?;
//! assert_eq!(end.to_string(), "x = [0, 1], y = [5, 6], counter 0");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod budget;
mod code;
mod compile;
mod machine;
mod pile;
mod values;

use forno_oracle::{LimitExceeded, Limits};
use forno_spec::{Stack, State, Term};

use code::Code;
use pile::{Cell, Pile};
use values::Values;

/// The default limits of [`run`].
pub const LIMITS: Limits = Limits::RUN.with_max_steps(300_000_000).with_max_values(32_000_000);

/// A counter moves by at most one a step, so from this height it reaches neither 0 nor 2^64. The
/// machine works on this much of a larger counter, and the rest is added back at the end.
const COUNTER_WINDOW: u64 = 1 << 63;

/// The state in which `term` ends from `start`, by the rules of Fig. 1.
///
/// A step is here one instruction of the flat code or one value that a loop reads or copies. A run
/// takes at most twice as many steps as its derivation has nodes, and usually far fewer. The store
/// is measured every so often and at the end: a run may pass `max_values` for a moment unnoticed.
pub fn run(term: &Term, start: &State, limits: Limits) -> Result<State, LimitExceeded> {
    let mut values = Values::default();
    let code = compile::compile(term, &mut values);
    let stacks = || code.slots.iter().map(|slot| slot.stack_in(start));
    let as_bytes: Option<Vec<_>> =
        values.fit_bytes().then(|| stacks().map(values::to_bytes).collect()).flatten();
    match as_bytes {
        Some(cells) => execute(&code, cells, start, limits, Stack::from_bytes),
        None => {
            let cells = stacks().map(|stack| values.encode_stack(stack)).collect();
            execute(&code, cells, start, limits, |words| values.decode_stack(&words))
        }
    }
}

fn execute<C: Cell>(
    code: &Code,
    cells: Vec<Vec<C>>,
    start: &State,
    limits: Limits,
    decode: impl Fn(Vec<C>) -> Stack,
) -> Result<State, LimitExceeded> {
    let mut piles: Vec<Pile<C>> = cells.into_iter().map(Pile::new).collect();
    let excess = start.counter.minus(COUNTER_WINDOW).unwrap_or_default();
    let counter = start.counter.to_u64().map_or(COUNTER_WINDOW, |c| c.min(COUNTER_WINDOW));
    let counter = machine::execute(code, &mut piles, counter, limits)?;

    let mut store = start.store.clone();
    for (slot, pile) in code.slots.iter().zip(piles) {
        if let Some(register) = slot.register.as_ref().filter(|_| slot.writes > 0) {
            store.set(register, decode(pile.into_cells()));
        }
    }
    Ok(State { store, counter: excess.plus(counter) })
}
