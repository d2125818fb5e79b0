//! Loops that do nothing but push, or nothing but pop, on one register.

use crate::code::{Action, Order, Table};
use crate::pile::{Cell, Pile};

/// Does a whole loop from counter 0, unless a pop would fail.
#[inline(never)]
pub fn bulk<C: Cell>(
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
