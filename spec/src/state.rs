//! States.

use std::fmt;

use crate::{Nat, Register, Stack, Store};

/// A store and the one error counter, (φ, c). Cloning takes constant time.
///
/// It displays on one line, as `x = [0, 1], counter 0`.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct State {
    /// The stack of each register.
    pub store: Store,
    /// The error counter. The state is sound when it is 0.
    pub counter: Nat,
}

impl State {
    /// This state with one register's stack replaced.
    #[must_use]
    pub fn with(&self, register: &Register, stack: Stack) -> State {
        State { store: self.store.with(register, stack), counter: self.counter.clone() }
    }
}

impl fmt::Display for State {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (register, stack) in self.store.in_order() {
            write!(f, "{register} = {stack}, ")?;
        }
        write!(f, "counter {}", self.counter)
    }
}

impl fmt::Debug for State {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
