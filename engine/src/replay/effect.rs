//! What a stretch takes for granted of one stack, and what it does to it.

use crate::pile::{Cell, Pile};

/// The cells that one effect can push.
const CHUNK: usize = 16;

/// The cells that a stretch pops without a look, as nearly every pop succeeds.
pub struct Guard<C> {
    slot: u32,
    bottom_first: Box<[C]>,
}

impl<C: Cell> Guard<C> {
    pub fn new(slot: u32, top_first: &[u32]) -> Guard<C> {
        Guard { slot, bottom_first: top_first.iter().rev().map(|&word| C::of(word)).collect() }
    }

    #[inline(always)]
    pub fn holds(&self, piles: &[Pile<C>]) -> bool {
        piles[self.slot as usize].cells().ends_with(&self.bottom_first)
    }
}

/// Takes some cells off a stack, and puts others on.
pub struct Effect<C> {
    slot: u32,
    popped: u16,
    pushed: u16,
    cells: [C; CHUNK],
}

impl<C: Cell> Effect<C> {
    /// As many effects as it takes to pop that many cells and then push these words.
    pub fn all(slot: u32, popped: u16, words: &[u32]) -> impl Iterator<Item = Effect<C>> {
        let only_pops = (words.is_empty() && popped > 0).then_some(words);
        words.chunks(CHUNK).chain(only_pops).enumerate().map(move |(index, chunk)| Effect {
            slot,
            popped: if index == 0 { popped } else { 0 },
            pushed: chunk.len() as u16,
            cells: std::array::from_fn(|at| C::of(chunk.get(at).copied().unwrap_or(0))),
        })
    }

    #[inline(always)]
    pub fn apply(&self, piles: &mut [Pile<C>]) {
        piles[self.slot as usize].replace(self.popped.into(), &self.cells, self.pushed.into());
    }
}
