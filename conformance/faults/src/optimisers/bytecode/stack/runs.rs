//! A run-length coded stack.

use std::iter::repeat_n;

use crate::optimisers::bytecode::ir::Value;
use crate::optimisers::bytecode::slips::*;

const LONGEST: usize = u8::MAX as usize;

#[derive(Default)]
pub struct Runs {
    /// A longer run takes several pieces.
    pieces: Vec<(Value, u8)>,
    pub len: usize,
}

impl Runs {
    pub fn values(&self) -> impl DoubleEndedIterator<Item = Value> {
        self.pieces.iter().flat_map(|&(value, count)| repeat_n(value, count.into()))
    }

    pub fn is_fragmented(&self) -> bool {
        self.pieces.len() > 8.max(self.len / 4)
    }

    pub fn push(&mut self, value: Value, mut count: usize, slips: &Slips) {
        let value = if slips.has(PieceValueIn24Bits) { value & 0xFF_FFFF } else { value };
        if let Some((_, held)) = self.pieces.last_mut().filter(|(top, _)| *top == value) {
            let added = count.min(LONGEST - usize::from(*held));
            *held += added as u8;
            self.len += added;
            count = if added > 0 && slips.has(TopUpLosesOverflow) { 0 } else { count - added };
        }
        self.len += count;
        while count > 0 {
            let added = count.min(LONGEST);
            self.pieces.push((value, added as u8));
            count -= added;
        }
    }

    pub fn remove(&mut self, mut count: usize) {
        self.len -= count;
        while let Some((_, held)) = self.pieces.last_mut().filter(|_| count > 0) {
            let taken = count.min(usize::from(*held));
            *held -= taken as u8;
            count -= taken;
            self.pieces.pop_if(|(_, held)| *held == 0);
        }
    }
}
