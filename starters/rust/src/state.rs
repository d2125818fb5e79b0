//! What a ForNo term acts on: a stack for each register, and one counter.

use std::collections::{BTreeMap, VecDeque};

/// A stack of natural numbers.
#[derive(Debug, Default)]
pub struct Stack(VecDeque<u64>);

impl Stack {
    pub fn from_top_first(values: Vec<u64>) -> Stack {
        Stack(values.into())
    }

    /// The top value, unless the stack is empty.
    pub fn top(&self) -> Option<u64> {
        self.0.front().copied()
    }

    pub fn push(&mut self, value: u64) {
        self.0.push_front(value);
    }

    /// Removes the top value, which must be there.
    #[track_caller]
    pub fn pop(&mut self) {
        self.0.pop_front().expect("pop from an empty stack");
    }

    /// A copy of the values, from the top to the bottom.
    pub fn values(&self) -> Vec<u64> {
        self.0.iter().copied().collect()
    }
}

#[derive(Debug, Default)]
pub struct Store(pub BTreeMap<String, Stack>);

impl Store {
    /// The stack of a register. One that was never used holds an empty stack.
    pub fn stack(&mut self, register: &str) -> &mut Stack {
        self.0.entry(register.to_owned()).or_default()
    }
}

#[derive(Debug, Default)]
pub struct State {
    pub store: Store,
    pub counter: u64,
}
