//! Runs flat code, one instruction at a time.

use forno_oracle::{LimitExceeded, Limits};

use crate::budget::Budget;
use crate::bulk::bulk;
use crate::code::{Code, NOTHING, Op};
use crate::cursor::Cursor;
use crate::pile::{Cell, Pile};
use crate::replay::{Patience, Replayer};

/// A push or a pop that has just been done.
pub struct Write<'a> {
    pub place: usize,
    /// The top that it met, unless the stack was empty.
    pub top: Option<u32>,
    pub counter_before: u64,
    pub counter_after: u64,
    /// The open loops, outermost first, each with the word that its current turn has read.
    pub loops: &'a dyn Fn() -> Vec<(Cursor, u32)>,
}

/// Follows a run.
pub trait Observer {
    /// What ends a run early.
    type Stop: From<LimitExceeded>;
    /// Whether it is to be told of each write, so that none may be skipped.
    const SEES_WRITES: bool = false;

    fn written(&mut self, _: Write<'_>) -> Result<(), Self::Stop> {
        Ok(())
    }

    /// Called every so often, with the outermost open loop.
    fn audited(&mut self, _: &Cursor) {}
}

/// Runs the code on the piles, and gives the final counter.
pub fn execute<C: Cell, O: Observer>(
    code: &Code,
    piles: &mut [Pile<C>],
    mut counter: u64,
    limits: Limits,
    patience: Patience,
    observer: &mut O,
) -> Result<u64, O::Stop> {
    let (ops, entries) = (&code.ops[..], &code.entries[..]);
    let mut budget = Budget::new(limits, piles);
    let mut replayer = Replayer::new(code, patience);
    let mut steps_left = 0;
    let mut cursor = Cursor::default();
    // The first is a stand-in for being outside all loops.
    let mut outer_cursors: Vec<Cursor> = Vec::new();
    let mut place = 0;
    // Only loops repeat or copy anything, so only their instructions need to look at the budget.
    macro_rules! spend {
        ($steps:expr) => {
            steps_left -= $steps as i64;
            if steps_left < 0 {
                steps_left = budget.audit(steps_left, piles)?;
                observer.audited(&outer_cursors.get(1).copied().unwrap_or(cursor));
            }
        };
    }
    macro_rules! turn {
        () => {{
            if cursor.unread == 0 {
                place = cursor.exit as usize;
                cursor = outer_cursors.pop().unwrap_or_default();
            } else {
                let word = piles[cursor.slot].cells()[cursor.advance()].word();
                place = cursor.bodies.at(word, entries) as usize;
                // The processor foresees a test better than a dispatch, and most bodies start so.
                if let (Op::Push { slot, value }, false) = (ops[place], O::SEES_WRITES) {
                    piles[slot as usize].push(value, &mut counter);
                    place += 1;
                    steps_left -= 1;
                }
            }
        }};
    }
    macro_rules! may_replay {
        () => {
            !O::SEES_WRITES
                && counter == 0
                && cursor.unread >= patience.shortest_loop
                && cursor.is_replayable
        };
    }
    macro_rules! perform {
        ($action:ident, $slot:expr, $value:expr) => {{
            let (pile, value, counter_before) = (&mut piles[$slot as usize], $value, counter);
            let top = pile.cells().last().filter(|_| O::SEES_WRITES).map(|top| top.word());
            if value != NOTHING {
                pile.$action(value, &mut counter);
            }
            if O::SEES_WRITES {
                let read = |open: &Cursor| (*open, piles[open.slot].cells()[open.ahead(-1)].word());
                let loops = &|| outer_cursors.iter().chain([&cursor]).skip(1).map(read).collect();
                let (place, counter_after) = (place - 1, counter);
                observer.written(Write { place, top, counter_before, counter_after, loops })?;
            }
            // Most bodies end with a write, and a test for `Next` there costs less than a dispatch.
            // It is not charged, even where it has to be dispatched after all.
            if let Op::Next = ops[place] {
                if steps_left < 0 || may_replay!() {
                    steps_left += 1;
                } else {
                    turn!();
                }
            }
        }};
    }
    loop {
        let op = &ops[place];
        place += 1;
        steps_left -= 1;
        match *op {
            Op::Push { slot, value } => perform!(push, slot, value),
            Op::Pop { slot, value } => perform!(pop, slot, value),
            Op::If { slot, value, otherwise } => {
                if piles[slot as usize].top() != value {
                    place = otherwise as usize;
                }
            }
            Op::Switch { slot, places } => {
                place = places.at(piles[slot as usize].top(), entries) as usize;
            }
            Op::PushFor { from, to, values } => {
                let value = values.at(piles[from as usize].top(), entries);
                perform!(push, to, value);
            }
            Op::PopFor { from, to, values } => {
                let value = values.at(piles[from as usize].top(), entries);
                perform!(pop, to, value);
            }
            Op::Jump { to } => place = to as usize,
            Op::Enter { slot, order, bodies, exit, is_innermost } => {
                let (slot, turns) = (slot as usize, piles[slot as usize].cells().len());
                outer_cursors.push(cursor);
                cursor = Cursor::new(slot, turns, order, bodies, exit, is_innermost);
                place = cursor.head();
            }
            Op::Next => {
                spend!(0);
                if may_replay!()
                    && let Some(reached) = replayer.replay(piles, cursor, steps_left)
                {
                    cursor.skip(reached.turns);
                    (place, counter) = (reached.place, reached.counter);
                    steps_left -= reached.steps;
                } else {
                    if may_replay!() && replayer.has_given_up(cursor.head()) {
                        cursor.is_replayable = false;
                    }
                    turn!();
                }
            }
            Op::Bulk { action, from, to, order, values, exit } => {
                let [from, to] = piles
                    .get_disjoint_mut([from as usize, to as usize])
                    .expect("a bulk loop does not write its leader");
                if counter == 0 && bulk(action, from.cells(), to, order, values, entries) {
                    spend!(from.cells().len());
                    place = exit as usize;
                }
            }
            Op::Copy { from, to } => {
                piles[to as usize] = Pile::new(piles[from as usize].cells().to_vec());
                spend!(piles[to as usize].cells().len());
            }
            Op::Clear { slot } => piles[slot as usize] = Pile::new(Vec::new()),
            Op::Halt => return Ok(budget.audit(steps_left + 1, piles).map(|_| counter)?),
        }
    }
}
