//! What a stretch does to one stack.

use crate::pile::{Cell, Pile};

/// The cells that one effect can push.
const CHUNK: usize = 16;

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
