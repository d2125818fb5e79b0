//! Flat code. Registers are slots, values are words, and places in the code are indices.

use forno_spec::{Register, Stack, State};

/// In a table of values: do nothing.
pub const NOTHING: u32 = u32::MAX;

#[derive(Default)]
pub struct Code {
    pub ops: Vec<Op>,
    /// The entries of every [`Table`].
    pub entries: Vec<u32>,
    pub slots: Vec<Slot>,
}

#[derive(Default)]
pub struct Slot {
    /// `None` for the copy that a loop reads while its body pops the original.
    pub register: Option<Register>,
    /// How many commands push or pop it.
    pub writes: usize,
    /// How many commands pop it.
    pub pops: usize,
}

impl Slot {
    pub fn stack_in<'a>(&self, state: &'a State) -> &'a Stack {
        static EMPTY: Stack = Stack::EMPTY;
        self.register.as_ref().map_or(&EMPTY, |register| state.store.get(register))
    }
}

/// A function on words. It has an entry for each from `lowest` on, and the last is for all others.
#[derive(Clone, Copy, Default)]
pub struct Table {
    pub start: u32,
    pub lowest: u32,
    pub last: u32,
}

impl Table {
    #[inline(always)]
    pub fn at(self, word: u32, entries: &[u32]) -> u32 {
        entries[self.index_of(word)]
    }

    #[inline(always)]
    pub fn index_of(self, word: u32) -> usize {
        self.start as usize + word.wrapping_sub(self.lowest).min(self.last) as usize
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Push,
    Pop,
}

/// Which end of its stack a loop starts at.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    TopFirst,
    BottomFirst,
}

#[derive(Clone, Copy)]
pub enum Op {
    Push {
        slot: u32,
        value: u32,
    },
    Pop {
        slot: u32,
        value: u32,
    },
    /// Goes on if the top is `value`, and else to `otherwise`.
    If {
        slot: u32,
        value: u32,
        otherwise: u32,
    },
    /// A chain of `IF`s: goes to the place for the top.
    Switch {
        slot: u32,
        places: Table,
    },
    /// A chain of `IF`s that each push on `to`: pushes the value for the top of `from`.
    PushFor {
        from: u32,
        to: u32,
        values: Table,
    },
    /// The same with pops.
    PopFor {
        from: u32,
        to: u32,
        values: Table,
    },
    Jump {
        to: u32,
    },
    /// Opens a loop that has a place for each value, and goes to its last `Next`, just before `exit`.
    Enter {
        slot: u32,
        order: Order,
        bodies: Table,
        exit: u32,
        is_innermost: bool,
    },
    /// Goes to the body for the innermost loop's next value, or closes the loop and leaves it.
    Next,
    /// Stands before a loop whose bodies are each one `action` on `to`. If that leaves the counter
    /// at 0 throughout, does the whole loop at once and goes to `exit`.
    Bulk {
        action: Action,
        from: u32,
        to: u32,
        order: Order,
        values: Table,
        exit: u32,
    },
    Copy {
        from: u32,
        to: u32,
    },
    Clear {
        slot: u32,
    },
    Halt,
}
