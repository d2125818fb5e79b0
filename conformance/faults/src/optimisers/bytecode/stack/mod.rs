//! A stack that changes its form to suit what it holds.

mod chunks;
mod inline;
mod runs;

use super::ir::Value;
use super::slips::*;
use chunks::Chunks;
use inline::Inline;
use runs::Runs;

/// This many equal values at once make run-length coding worth a try.
const LONG_RUN: usize = 32;
/// A stack that falls to this length goes back inline if it can.
const SHRUNK: usize = 8;

pub enum Stack {
    Inline(Inline),
    Chunks(Chunks),
    Runs(Runs),
}

impl Stack {
    /// The values come bottom first.
    pub fn of(values: &[Value], slips: &Slips) -> Stack {
        if values.len() <= inline::CAPACITY && values.iter().all(|&value| value <= inline::LARGEST)
        {
            Stack::Inline(Inline::of(values))
        } else {
            Stack::Chunks(Chunks::of(values, slips))
        }
    }

    pub fn len(&self) -> usize {
        match self {
            Stack::Inline(inline) => inline.len,
            Stack::Chunks(chunks) => chunks.len(),
            Stack::Runs(runs) => runs.len,
        }
    }

    pub fn top(&self) -> Option<Value> {
        match self {
            Stack::Inline(inline) => inline.values().next_back(),
            Stack::Chunks(chunks) => chunks.top(),
            Stack::Runs(runs) => runs.values().next_back(),
        }
    }

    /// Bottom first.
    pub fn values(&self) -> Box<dyn DoubleEndedIterator<Item = Value> + '_> {
        match self {
            Stack::Inline(inline) => Box::new(inline.values()),
            Stack::Chunks(chunks) => Box::new(chunks.values()),
            Stack::Runs(runs) => Box::new(runs.values()),
        }
    }

    pub fn to_vec(&self) -> Vec<Value> {
        self.values().collect()
    }

    pub fn push(&mut self, value: Value, count: usize, slips: &Slips) {
        match self {
            Stack::Inline(_) | Stack::Chunks(_) if count >= LONG_RUN.max(self.len()) => {
                let mut runs = Runs::default();
                let mut values = self.to_vec();
                if slips.has(RunsBuiltTopFirst) {
                    values.reverse();
                }
                values.into_iter().for_each(|value| runs.push(value, 1, slips));
                *self = Stack::Runs(runs);
            }
            Stack::Inline(inline) if inline.has_room(value, count, slips) => {}
            Stack::Runs(runs) if !runs.is_fragmented() => {}
            Stack::Inline(_) | Stack::Runs(_) => {
                *self = Stack::Chunks(Chunks::of(&self.to_vec(), slips))
            }
            Stack::Chunks(_) => {}
        }
        match self {
            Stack::Inline(inline) => (0..count).for_each(|_| inline.push(value)),
            Stack::Chunks(chunks) => (0..count).for_each(|_| chunks.push(value, slips)),
            Stack::Runs(runs) => runs.push(value, count, slips),
        }
    }

    /// Puts the value in the place of the top, which must exist.
    pub fn overwrite(&mut self, value: Value, slips: &Slips) {
        match self {
            Stack::Inline(inline)
                if value <= inline::LARGEST || slips.has(OverwriteStaysInline) =>
            {
                inline.overwrite(value)
            }
            _ => {
                self.remove(1, slips);
                self.push(value, 1, slips);
            }
        }
    }

    pub fn remove(&mut self, count: usize, slips: &Slips) {
        let before = self.len();
        let count = count.min(before);
        match self {
            Stack::Inline(inline) => inline.remove(count, slips),
            Stack::Chunks(chunks) => chunks.remove(count, slips),
            Stack::Runs(runs) => runs.remove(count),
        }
        if before > SHRUNK && self.len() <= SHRUNK {
            let looks_small = slips.has(ShrinkChecksTopOnly) && self.top() <= Some(inline::LARGEST);
            let values = self.to_vec();
            *self = if looks_small {
                Stack::Inline(Inline::of(&values))
            } else {
                Stack::of(&values, slips)
            };
        }
    }
}
