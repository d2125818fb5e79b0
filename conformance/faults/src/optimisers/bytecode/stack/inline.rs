//! A short stack of small values, four bits each, in one word.

use crate::optimisers::bytecode::ir::Value;
use crate::optimisers::bytecode::slips::*;

pub const CAPACITY: usize = 16;
pub const LARGEST: Value = 15;

/// The bits above the top are 0.
#[derive(Default)]
pub struct Inline {
    bits: u64,
    pub len: usize,
}

fn nibble(value: Value, at: usize) -> u64 {
    u64::from(value & LARGEST).wrapping_shl(4 * at as u32)
}

impl Inline {
    pub fn of(values: &[Value]) -> Inline {
        let mut inline = Inline::default();
        values.iter().for_each(|&value| inline.push(value));
        inline
    }

    pub fn values(&self) -> impl DoubleEndedIterator<Item = Value> {
        (0..self.len).map(|at| self.bits.wrapping_shr(4 * at as u32) as Value & LARGEST)
    }

    pub fn has_room(&self, value: Value, count: usize, slips: &Slips) -> bool {
        let needed = if slips.has(InlineMakesRoomForOne) { 1 } else { count };
        value <= LARGEST + Value::from(slips.has(InlineAdmitsSixteen))
            && self.len + needed <= CAPACITY
    }

    pub fn push(&mut self, value: Value) {
        self.bits |= nibble(value, self.len);
        self.len += 1;
    }

    pub fn overwrite(&mut self, value: Value) {
        let top = self.len - 1;
        self.bits = self.bits & !nibble(LARGEST, top) | nibble(value, top);
    }

    pub fn remove(&mut self, count: usize, slips: &Slips) {
        self.len -= count;
        let cleared = if slips.has(InlineClearsOneValue) { count.min(1) } else { count };
        (self.len..self.len + cleared).for_each(|at| self.bits &= !nibble(LARGEST, at));
    }
}
