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
mod bulk;
mod code;
mod compile;
mod cursor;
mod job;
mod machine;
mod pile;
mod replay;
mod values;
mod watch;

use forno_oracle::{LimitExceeded, Limits};
use forno_spec::{State, Term};

use cursor::Cursor;
use job::{Job, Piles};
use machine::Observer;
use replay::Patience;
use values::Values;
#[doc(hidden)]
pub use watch::{Event, Turn, watch};

/// The default limits of [`run`].
pub const LIMITS: Limits = Limits::RUN.with_max_steps(300_000_000).with_max_values(32_000_000);

/// Limits for a run that is known to end: any number of steps, and the values that fit in 2 GB.
#[doc(hidden)]
pub fn limits_of_memory(term: &Term, start: &State) -> Limits {
    let mut values = Values::default();
    let code = compile::compile(term, &mut values);
    // A stack may have room for twice its cells, and a word takes 16 bytes in the final state.
    let bytes_for_a_value = match Piles::load(&code, start, &mut values) {
        Piles::Bytes(_) => 2,
        Piles::Words(_) => 25,
    };
    LIMITS.with_max_steps(u64::MAX).with_max_values(1_600_000_000 / bytes_for_a_value)
}

/// The state in which `term` ends from `start`, by the rules of Fig. 1.
///
/// A step is here one instruction of the flat code or one value that a loop reads or copies. A run
/// takes at most twice as many steps as its derivation has nodes, and usually far fewer. The store
/// is measured every so often and at the end: a run may pass `max_values` for a moment unnoticed.
pub fn run(term: &Term, start: &State, limits: Limits) -> Result<State, LimitExceeded> {
    run_with_progress(term, start, limits, &mut |_, _| {})
}

/// [`run`], which every so often tells how many turns the outermost loop has begun, and of how many.
#[doc(hidden)]
pub fn run_with_progress(
    term: &Term,
    start: &State,
    limits: Limits,
    progress: &mut dyn FnMut(usize, usize),
) -> Result<State, LimitExceeded> {
    run_with(term, start, limits, Patience::default(), progress)
}

fn run_with(
    term: &Term,
    start: &State,
    limits: Limits,
    patience: Patience,
    progress: &mut dyn FnMut(usize, usize),
) -> Result<State, LimitExceeded> {
    let mut values = Values::default();
    let code = compile::compile(term, &mut values);
    let piles = Piles::load(&code, start, &mut values);
    piles.run(
        &Job { code: &code, values: &values, start, limits, patience },
        &mut Progress(progress),
    )
}

struct Progress<'a>(&'a mut dyn FnMut(usize, usize));

impl Observer for Progress<'_> {
    type Stop = LimitExceeded;

    fn audited(&mut self, outermost: &Cursor) {
        self.0(outermost.turns - outermost.unread, outermost.turns);
    }
}
