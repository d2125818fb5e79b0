//! Runs flat code.

use forno_oracle::{LimitExceeded, Limits};

use crate::budget::Budget;
use crate::code::{Action, Code, NOTHING, Op, Order, Table};
use crate::pile::{Cell, Pile};

/// An open loop. It holds all that `Next` needs, so that the processor can look up the next body
/// while the current one still runs.
#[derive(Clone, Copy, Default)]
struct Cursor {
    slot: usize,
    bodies: Table,
    exit: u32,
    position: usize,
    stride: isize,
    unread: usize,
}

impl Cursor {
    #[inline(always)]
    fn advance(&mut self) -> Option<usize> {
        let position = self.position;
        self.unread = self.unread.checked_sub(1)?;
        self.position = position.wrapping_add_signed(self.stride);
        Some(position)
    }
}

/// Runs the code on the piles, and gives the final counter.
pub fn execute<C: Cell>(
    code: &Code,
    piles: &mut [Pile<C>],
    mut counter: u64,
    limits: Limits,
) -> Result<u64, LimitExceeded> {
    let (ops, entries) = (&code.ops[..], &code.entries[..]);
    let mut budget = Budget::new(limits, piles);
    let mut steps_left = 0;
    let mut cursor = Cursor::default();
    let mut outer_cursors = Vec::new();
    let mut place = 0;
    // Only loops repeat or copy anything, so only their instructions need to look at the budget.
    macro_rules! spend {
        ($steps:expr) => {
            steps_left -= $steps as i64;
            if steps_left < 0 {
                steps_left = budget.audit(steps_left, piles)?;
            }
        };
    }
    macro_rules! next {
        () => {{
            spend!(0);
            if let Some(position) = cursor.advance() {
                let value = piles[cursor.slot].cells()[position].word();
                place = cursor.bodies.at(value, entries) as usize;
                // The processor foresees a test better than a dispatch, and most bodies start so.
                if let Op::Push { slot, value } = ops[place] {
                    piles[slot as usize].push(value, &mut counter);
                    place += 1;
                    steps_left -= 1;
                }
            } else {
                place = cursor.exit as usize;
                cursor = outer_cursors.pop().unwrap_or_default();
            }
        }};
    }
    // Most bodies end with a write, and a test for `Next` there costs less than a dispatch.
    macro_rules! perform {
        ($action:ident, $slot:expr, $value:expr) => {{
            let value = $value;
            if value != NOTHING {
                piles[$slot as usize].$action(value, &mut counter);
            }
            if let Op::Next = ops[place] {
                next!();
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
                perform!(push, to, values.at(piles[from as usize].top(), entries));
            }
            Op::PopFor { from, to, values } => {
                perform!(pop, to, values.at(piles[from as usize].top(), entries));
            }
            Op::Jump { to } => place = to as usize,
            Op::Enter { slot, order, bodies, exit } => {
                let (slot, unread) = (slot as usize, piles[slot as usize].cells().len());
                let (position, stride) = match order {
                    Order::TopFirst => (unread.wrapping_sub(1), -1),
                    Order::BottomFirst => (0, 1),
                };
                outer_cursors.push(cursor);
                cursor = Cursor { slot, bodies, exit, position, stride, unread };
                place = exit as usize - 1;
            }
            Op::Next => next!(),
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
            Op::Halt => return budget.audit(steps_left + 1, piles).map(|_| counter),
        }
    }
}

/// Does a whole loop from counter 0, unless a pop would fail.
#[inline(never)]
fn bulk<C: Cell>(
    action: Action,
    from: &[C],
    to: &mut Pile<C>,
    order: Order,
    values: Table,
    entries: &[u32],
) -> bool {
    let bottom_first = from.iter().map(|cell| C::of(values.at(cell.word(), entries)));
    if action == Action::Push {
        to.edit(|cells| match order {
            Order::BottomFirst => cells.extend(bottom_first),
            Order::TopFirst => cells.extend(bottom_first.rev()),
        });
        return true;
    }
    let Some(kept) = to.cells().len().checked_sub(from.len()) else { return false };
    let popped = to.cells()[kept..].iter().copied();
    let all_match = match order {
        Order::TopFirst => popped.eq(bottom_first),
        Order::BottomFirst => popped.rev().eq(bottom_first),
    };
    if all_match {
        to.edit(|cells| cells.truncate(kept));
    }
    all_match
}
