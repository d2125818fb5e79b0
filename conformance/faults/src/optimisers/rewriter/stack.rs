//! A stack that holds bytes until a value needs more. The top is at the end.

use super::slips::*;
use crate::slips::Slips;

pub enum Stack {
    Narrow(Vec<u8>),
    Wide(Vec<u64>),
}

fn fits(value: u64, slips: &Slips) -> bool {
    value < 256 + u64::from(slips.has(ByteHolds256))
}

impl Stack {
    pub fn new(top_first: &[u64], slips: &Slips) -> Stack {
        let looked_at = if slips.has(WidthChosenByTop) { 1 } else { top_first.len() };
        let values = top_first.iter().rev().copied();
        match top_first.iter().take(looked_at).all(|&value| fits(value, slips)) {
            true => Stack::Narrow(values.map(|value| value as u8).collect()),
            false => Stack::Wide(values.collect()),
        }
    }

    pub fn len(&self) -> usize {
        match self {
            Stack::Narrow(bytes) => bytes.len(),
            Stack::Wide(words) => words.len(),
        }
    }

    /// The values, top first.
    pub fn values(&self) -> impl DoubleEndedIterator<Item = u64> {
        (0..self.len()).rev().map(move |at| match self {
            Stack::Narrow(bytes) => bytes[at].into(),
            Stack::Wide(words) => words[at],
        })
    }

    pub fn has_top(&self, value: u64, slips: &Slips) -> bool {
        match self {
            Stack::Narrow(bytes) if slips.has(NarrowTopComparesAByte) => {
                bytes.last() == Some(&(value as u8))
            }
            _ => self.values().next() == Some(value),
        }
    }

    pub fn push(&mut self, value: u64, slips: &Slips) {
        self.append(value, 1, fits(value, slips));
    }

    pub fn push_copies(&mut self, value: u64, count: usize, slips: &Slips) {
        self.append(value, count, fits(value, slips) || slips.has(BulkPushDoesNotWiden));
    }

    fn append(&mut self, value: u64, count: usize, fits: bool) {
        if !fits && matches!(self, Stack::Narrow(_)) {
            *self = Stack::Wide(self.values().rev().collect());
        }
        match self {
            Stack::Narrow(bytes) => bytes.resize(bytes.len() + count, value as u8),
            Stack::Wide(words) => words.resize(words.len() + count, value),
        }
    }

    pub fn drop_top(&mut self, count: usize) {
        match self {
            Stack::Narrow(bytes) => bytes.truncate(bytes.len().saturating_sub(count)),
            Stack::Wide(words) => words.truncate(words.len().saturating_sub(count)),
        }
    }
}
