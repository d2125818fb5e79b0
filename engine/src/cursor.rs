//! Where an open loop is in its stack.

use std::ops::Range;

use crate::code::{Order, Table};

/// An open loop. It holds all that `Next` needs, so that the processor can look up the next body
/// while the current one still runs.
#[derive(Clone, Copy, Default)]
pub struct Cursor {
    pub slot: usize,
    pub bodies: Table,
    pub exit: u32,
    /// It holds no other loop, and replay has not given up on it.
    pub is_replayable: bool,
    pub turns: usize,
    pub unread: usize,
    position: usize,
    stride: isize,
}

impl Cursor {
    pub fn new(
        slot: usize,
        turns: usize,
        order: Order,
        bodies: Table,
        exit: u32,
        is_replayable: bool,
    ) -> Cursor {
        let (position, stride) = match order {
            Order::TopFirst => (turns.wrapping_sub(1), -1),
            Order::BottomFirst => (0, 1),
        };
        Cursor { slot, bodies, exit, is_replayable, turns, unread: turns, position, stride }
    }

    /// The position of the value that is read after `turns` others. That of the current turn is at -1.
    #[inline(always)]
    pub fn ahead(&self, turns: isize) -> usize {
        self.position.wrapping_add_signed(self.stride * turns)
    }

    /// The position of the next value, which must be there. It counts as read.
    #[inline(always)]
    pub fn advance(&mut self) -> usize {
        let position = self.position;
        self.skip(1);
        position
    }

    /// Where the next values lie.
    #[inline(always)]
    pub fn next_positions(&self, count: usize) -> Range<usize> {
        let lowest = self.position.min(self.ahead(count as isize - 1));
        lowest..lowest + count
    }

    /// Passes over values, which must be there.
    #[inline(always)]
    pub fn skip(&mut self, turns: usize) {
        self.position = self.ahead(turns as isize);
        self.unread -= turns;
    }

    /// The place of the loop's last `Next`.
    #[inline(always)]
    pub fn head(&self) -> usize {
        self.exit as usize - 1
    }
}
