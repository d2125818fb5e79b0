//! How long to wait for an interpreter.

use std::time::{Duration, Instant};

/// A wait looks at its clock far more often, so in a longer step we were suspended.
const LONGEST_STEP: Duration = Duration::from_millis(100);

/// The wait for one answer.
#[derive(Clone, Copy)]
pub(crate) struct Patience<'a> {
    pub timeout: Duration,
    /// Whether the answer is no longer wanted. That is no fault of the interpreter.
    pub gives_up: &'a (dyn Fn() -> bool + Sync),
}

/// Counts only the time in which this process runs, so that Ctrl-Z causes no time-out.
pub(super) struct Stopwatch {
    last_look: Instant,
    counted: Duration,
}

impl Stopwatch {
    pub fn start() -> Stopwatch {
        Stopwatch { last_look: Instant::now(), counted: Duration::ZERO }
    }

    pub fn elapsed(&mut self) -> Duration {
        let now = Instant::now();
        self.counted += (now - std::mem::replace(&mut self.last_look, now)).min(LONGEST_STEP);
        self.counted
    }
}
