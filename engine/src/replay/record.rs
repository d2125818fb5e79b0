//! Works out what a stretch of code will do, without changing the stacks.

use std::ops::Range;

use super::effect::{Effect, Guard};
use crate::code::{Action, Code, NOTHING, Op, Table};
use crate::cursor::Cursor;
use crate::pile::{Cell, Pile};

/// The most bits of a look at several values of a loop.
const WIDEST_LOOK: u32 = 8;

/// What a stretch needs to see before it can go on.
#[derive(Clone, Copy, Default)]
pub enum Source {
    /// It cannot go on.
    #[default]
    Nothing,
    /// The bodies that the loop's next values choose, packed into one number with `bits` for each.
    Leader { values: u16, bits: u32 },
    /// A cell that lay this far below the top when the stretch began.
    Stack { slot: u32, depth: u16 },
}

/// A look at a cell. It tells apart the `last` words from `lowest` on, and all others as one.
#[derive(Clone, Copy, Default)]
pub struct Look {
    pub source: Source,
    pub lowest: u32,
    pub last: u32,
    pub moment: Moment,
}

/// When in a stretch a look is made. An instruction may look once to choose, and once to write.
pub type Moment = u32;

/// A run from counter 0, up to a look.
#[derive(Default)]
pub struct Stretch {
    pub instructions: u16,
    /// What the budget is charged. A `Next` counts only if the body that it chooses is empty.
    pub steps: u16,
    pub turns: u16,
    pub place: usize,
    pub counter: u16,
    pub look: Look,
}

/// A stack as the stretch has left it.
#[derive(Default)]
struct Shadow {
    slot: u32,
    popped: Vec<u32>,
    /// Whether a cell was popped that no look had shown.
    needs_guard: bool,
    pushed: Vec<u32>,
    /// What the looks so far have shown of the topmost cell that is left from the start.
    known: Knowledge,
}

impl Shadow {
    fn depth(&self) -> u16 {
        self.popped.len() as u16
    }
}

#[derive(Default)]
enum Knowledge {
    #[default]
    Nothing,
    Exactly(u32),
    NoneOf(Range<u32>),
}

/// Keeps its shadows between stretches, to save allocating them.
#[derive(Default)]
pub struct Recorder {
    shadows: Vec<Shadow>,
    in_use: usize,
    stretch: Stretch,
    now: Moment,
    /// The turns whose values have been looked at.
    turns_seen: u16,
    /// The looks up to this moment are in the tree, and the next one ends the stretch.
    last_look: Option<Moment>,
}

impl Recorder {
    pub fn record<C: Cell>(
        &mut self,
        code: &Code,
        piles: &[Pile<C>],
        cursor: &Cursor,
        place: usize,
        last_look: Option<Moment>,
        longest: u16,
    ) -> Stretch {
        (self.in_use, self.turns_seen, self.last_look) = (0, 0, last_look);
        self.stretch = Stretch { place, ..Stretch::default() };
        while self.stretch.instructions < longest {
            self.now = 2 * Moment::from(self.stretch.instructions);
            let Some(place) = self.step(code, piles, cursor) else { break };
            let is_next = |place| matches!(code.ops[place], Op::Next);
            self.stretch.steps += u16::from(!is_next(self.stretch.place) || is_next(place));
            self.stretch.place = place;
            self.stretch.instructions += 1;
        }
        // Every `Next` of a loop does the same, so they share a tree.
        if let Op::Next = code.ops[self.stretch.place] {
            self.stretch.place = cursor.head();
        }
        std::mem::take(&mut self.stretch)
    }

    /// The effects of the stretch that was recorded last.
    pub fn effects<C: Cell>(&self) -> impl Iterator<Item = Effect<C>> {
        let shadows = self.shadows[..self.in_use].iter();
        shadows.flat_map(|shadow| Effect::all(shadow.slot, shadow.depth(), &shadow.pushed))
    }

    pub fn guards<C: Cell>(&self) -> impl Iterator<Item = Guard<C>> {
        let shadows = self.shadows[..self.in_use].iter().filter(|shadow| shadow.needs_guard);
        shadows.map(|shadow| Guard::new(shadow.slot, &shadow.popped))
    }

    /// Takes one instruction and gives the next place, unless the stretch ends before it.
    fn step<C: Cell>(&mut self, code: &Code, piles: &[Pile<C>], cursor: &Cursor) -> Option<usize> {
        let (place, entries) = (self.stretch.place, &code.entries[..]);
        let mut entry_for_top = |slot, table: Table| {
            Some(table.at(self.top(piles, slot, table.lowest..table.lowest + table.last)?, entries))
        };
        let (action, slot, value) = match code.ops[place] {
            Op::Push { slot, value } => (Action::Push, slot, value),
            Op::Pop { slot, value } => (Action::Pop, slot, value),
            Op::PushFor { from, to, values } => (Action::Push, to, entry_for_top(from, values)?),
            Op::PopFor { from, to, values } => (Action::Pop, to, entry_for_top(from, values)?),
            Op::Switch { slot, places } => return Some(entry_for_top(slot, places)? as usize),
            Op::If { slot, value, otherwise } => {
                let holds = self.top(piles, slot, value..value + 1)? == value;
                return Some(if holds { place + 1 } else { otherwise as usize });
            }
            Op::Jump { to } => return Some(to as usize),
            Op::Next => return Some(cursor.bodies.at(self.turn(piles, cursor)?, entries) as usize),
            Op::Enter { .. } | Op::Bulk { .. } | Op::Copy { .. } | Op::Clear { .. } | Op::Halt => {
                unreachable!("a stretch stays in a loop that holds no other")
            }
        };
        self.now += 1;
        if value != NOTHING {
            self.write(piles, action, slot, value)?;
        }
        Some(place + 1)
    }

    /// The table of `push` and `pop`.
    fn write<C: Cell>(
        &mut self,
        piles: &[Pile<C>],
        action: Action,
        slot: u32,
        value: u32,
    ) -> Option<()> {
        let (sound, shadow) = (self.stretch.counter == 0, self.shadow(slot));
        if action == Action::Push && sound {
            shadow.pushed.push(value);
        } else if sound && shadow.pushed.last() == Some(&value) {
            shadow.pushed.pop();
        } else if sound
            && shadow.pushed.is_empty()
            && piles[slot as usize].at_depth(shadow.popped.len()).word() == value
        {
            shadow.needs_guard |= !matches!(shadow.known, Knowledge::Exactly(_));
            shadow.popped.push(value);
            shadow.known = Knowledge::Nothing;
        } else if self.top(piles, slot, value..value + 1)? != value {
            match action {
                Action::Push => self.stretch.counter -= 1,
                Action::Pop => self.stretch.counter += 1,
            }
        }
        Some(())
    }

    /// Begins a turn, and gives its word. A loop with one body need not look at it. Others look
    /// once in a stretch, at several values, as single looks would have to wait for each other.
    fn turn<C: Cell>(&mut self, piles: &[Pile<C>], cursor: &Cursor) -> Option<u32> {
        let (turns, last) = (self.stretch.turns, cursor.bodies.last);
        if usize::from(turns) == cursor.unread || (last > 0 && turns == self.turns_seen) {
            let bits = u32::BITS - last.leading_zeros();
            let values = WIDEST_LOOK.checked_div(bits).unwrap_or(1).max(1);
            if self.turns_seen > 0 {
                return None;
            } else if !self.may_look() {
                let source = Source::Leader { values: values as u16, bits };
                let last = (1 << (values * bits)) - 1;
                self.stretch.look = Look { source, lowest: 0, last, moment: self.now };
                return None;
            }
            self.turns_seen = values as u16;
        }
        self.stretch.turns += 1;
        Some(piles[cursor.slot].cells()[cursor.ahead(turns as isize)].word())
    }

    /// The top of a stack, for an instruction that tells apart `words`, and takes all others as one.
    fn top<C: Cell>(&mut self, piles: &[Pile<C>], slot: u32, words: Range<u32>) -> Option<u32> {
        let may_look = self.may_look();
        let shadow = self.shadow(slot);
        if let Some(&word) = shadow.pushed.last() {
            return Some(word);
        }
        match &shadow.known {
            Knowledge::Exactly(word) => return Some(*word),
            Knowledge::NoneOf(others) if others.start <= words.start && words.end <= others.end => {
                return Some(C::EMPTY.word());
            }
            _ => {}
        }
        if !may_look {
            let source = Source::Stack { slot, depth: shadow.depth() };
            let (lowest, last) = (words.start, words.end - words.start);
            self.stretch.look = Look { source, lowest, last, moment: self.now };
            return None;
        }
        let word = piles[slot as usize].at_depth(shadow.popped.len()).word();
        shadow.known =
            if words.contains(&word) { Knowledge::Exactly(word) } else { Knowledge::NoneOf(words) };
        Some(word)
    }

    fn may_look(&self) -> bool {
        self.last_look.is_some_and(|last| self.now <= last)
    }

    fn shadow(&mut self, slot: u32) -> &mut Shadow {
        let found = self.shadows[..self.in_use].iter().position(|shadow| shadow.slot == slot);
        let index = found.unwrap_or(self.in_use);
        if index == self.shadows.len() {
            self.shadows.push(Shadow::default());
        }
        let shadow = &mut self.shadows[index];
        if found.is_none() {
            self.in_use += 1;
            shadow.pushed.clear();
            shadow.popped.clear();
            (shadow.slot, shadow.needs_guard, shadow.known) = (slot, false, Knowledge::Nothing);
        }
        shadow
    }
}
