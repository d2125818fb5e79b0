//! The machine's stacks.

/// What holds one value.
pub trait Cell: Copy + Eq {
    /// The top of the empty stack, which is no value.
    const EMPTY: Self;
    /// The word must fit.
    fn of(word: u32) -> Self;
    fn word(self) -> u32;
}

impl Cell for u8 {
    const EMPTY: u8 = u8::MAX;

    fn of(word: u32) -> u8 {
        word as u8
    }

    fn word(self) -> u32 {
        self.into()
    }
}

impl Cell for u32 {
    const EMPTY: u32 = u32::MAX;

    fn of(word: u32) -> u32 {
        word
    }

    fn word(self) -> u32 {
        self
    }
}

/// A stack, bottom first, with a copy of its top at hand.
pub struct Pile<C> {
    cells: Vec<C>,
    top: u32,
}

impl<C: Cell> Pile<C> {
    pub fn new(cells: Vec<C>) -> Pile<C> {
        let mut pile = Pile { cells, top: 0 };
        pile.edit(|_| {});
        pile
    }

    pub fn cells(&self) -> &[C] {
        &self.cells
    }

    pub fn into_cells(self) -> Vec<C> {
        self.cells
    }

    /// The top word. That of the empty stack equals no numeral.
    pub fn top(&self) -> u32 {
        self.top
    }

    /// The cell under `depth` others, or `EMPTY`.
    #[inline(always)]
    pub fn at_depth(&self, depth: usize) -> C {
        self.cells.get(self.cells.len().wrapping_sub(depth + 1)).map_or(C::EMPTY, |&cell| cell)
    }

    #[inline(always)]
    pub fn edit(&mut self, change: impl FnOnce(&mut Vec<C>)) {
        change(&mut self.cells);
        self.top = self.cells.last().map_or(C::EMPTY, |&top| top).word();
    }

    /// Takes off `popped` cells, and puts on the first `pushed` of `cells`.
    #[inline(always)]
    pub fn replace<const N: usize>(&mut self, popped: usize, cells: &[C; N], pushed: usize) {
        let kept = self.cells.len() - popped;
        self.cells.truncate(kept);
        // A copy of a fixed size needs no loop, but to read from it at once would stall.
        self.cells.extend_from_slice(cells);
        self.cells.truncate(kept + pushed);
        self.top = cells[..pushed].last().map_or_else(|| self.at_depth(0), |&top| top).word();
    }

    /// `PUSH[value]`
    #[inline(always)]
    pub fn push(&mut self, value: u32, counter: &mut u64) {
        if *counter == 0 {
            self.top = value;
            self.cells.push(C::of(value));
        } else if self.top != value {
            *counter -= 1;
        }
    }

    /// `POP[value]`
    #[inline(always)]
    pub fn pop(&mut self, value: u32, counter: &mut u64) {
        if self.top != value {
            *counter += 1;
        } else if *counter == 0 {
            self.edit(|cells| _ = cells.pop());
        }
    }

    /// Gives back the memory of a stack that was once far longer.
    pub fn trim(&mut self) {
        if self.cells.capacity() > 3 * self.cells.len() + 64 {
            self.cells.shrink_to(self.cells.len() * 3 / 2);
        }
    }
}
