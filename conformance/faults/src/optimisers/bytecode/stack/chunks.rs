//! A stack in chunks, each packed as tightly as its largest value allows.

use crate::optimisers::bytecode::ir::Value;
use crate::optimisers::bytecode::slips::*;

const CHUNK: usize = 32;

/// No chunk is empty, and all but the last are full.
pub struct Chunks(Vec<Chunk>);

struct Chunk {
    /// The bytes in one value: 1, 2 or 4.
    width: usize,
    bytes: Vec<u8>,
}

fn width_of(value: Value) -> usize {
    match value {
        0..0x100 => 1,
        0x100..0x1_0000 => 2,
        _ => 4,
    }
}

impl Chunk {
    fn of(values: &[Value], slips: &Slips) -> Chunk {
        let judged = if slips.has(ChunkSizedByTop) { values.last() } else { values.iter().max() };
        Chunk::packed(values.iter().copied(), judged.copied().map_or(1, width_of))
    }

    fn packed(values: impl Iterator<Item = Value>, width: usize) -> Chunk {
        let bytes = values.flat_map(|value| value.to_le_bytes().into_iter().take(width));
        Chunk { width, bytes: bytes.collect() }
    }

    fn len(&self) -> usize {
        self.bytes.len() / self.width
    }

    fn values(&self) -> impl DoubleEndedIterator<Item = Value> {
        let join = |high: Value, &low: &u8| high << 8 | Value::from(low);
        self.bytes.chunks(self.width).map(move |bytes| bytes.iter().rfold(0, join))
    }

    fn push(&mut self, value: Value, slips: &Slips) {
        let judged = value.saturating_sub(slips.has(WidenOneValueLate).into());
        if width_of(judged) > self.width {
            let width = if slips.has(WidenOneStep) { 2 * self.width } else { width_of(value) };
            let kept = if slips.has(WidenAssumesBytes) { 0xFF } else { Value::MAX };
            *self = Chunk::packed(self.values().map(|value| value & kept), width);
        }
        self.bytes.extend_from_slice(&value.to_le_bytes()[..self.width]);
    }
}

impl Chunks {
    pub fn of(values: &[Value], slips: &Slips) -> Chunks {
        Chunks(values.chunks(CHUNK).map(|values| Chunk::of(values, slips)).collect())
    }

    pub fn len(&self) -> usize {
        self.0.last().map_or(0, |last| (self.0.len() - 1) * CHUNK + last.len())
    }

    pub fn top(&self) -> Option<Value> {
        self.0.last()?.values().next_back()
    }

    pub fn values(&self) -> impl DoubleEndedIterator<Item = Value> {
        self.0.iter().flat_map(Chunk::values)
    }

    pub fn push(&mut self, value: Value, slips: &Slips) {
        match self.0.last_mut() {
            Some(last) if last.len() < CHUNK => last.push(value, slips),
            _ => self.0.push(Chunk::of(&[value], slips)),
        }
    }

    pub fn remove(&mut self, count: usize, slips: &Slips) {
        let mut left = count;
        while let Some(last) = self.0.last_mut().filter(|_| left > 0) {
            let taken = left.min(last.len());
            last.bytes.truncate((last.len() - taken) * last.width);
            left = if slips.has(RemovalStopsAtChunk) { 0 } else { left - taken };
            let is_overlooked = count > 1 && left == 0 && slips.has(RemovalLeavesEmptyChunk);
            self.0.pop_if(|last| last.bytes.is_empty() && !is_overlooked);
        }
    }
}
