//! `PUSH`, `POP`, and the test of a top that they share with `IF`.

use forno_conformance::Refusal;
use forno_spec::{Nat, Register};

use super::store::{Stack, check_capacity};
use super::{Machine, Outcome};
use crate::draft::slips::*;
use crate::draft::widths::{as_double, wrapped};

/// Java shares the boxes of the integers up to this one.
const LAST_SHARED_BOX: u64 = 127;

impl Machine<'_> {
    pub(super) fn top_matches(&self, stack: &Stack, value: &Nat) -> bool {
        let slips = self.slips;
        let top = if slips.has(TopReadAtBottom) { stack.front() } else { stack.back() };
        let Some(top) = top else { return slips.has(EmptyTopIsZero) && value.is_zero() };
        if top != value {
            return slips.has(TopComparedAsDouble) && as_double(top) == as_double(value);
        }
        let is_missed = (slips.has(ZeroTopIsFalsy) && top.is_zero())
            || (slips.has(TopNeedsTwoValues) && stack.len() == 1)
            || (slips.has(TopComparedByReference) && *top > Nat::from(LAST_SHARED_BOX));
        !is_missed
    }

    pub(super) fn push(&mut self, value: &Nat, register: &Register) {
        let slips = self.slips;
        let is_sound = self.counter.is_zero()
            || (slips.has(PushTestsCounterAboveOne) && self.counter.value == Nat::from(1));
        let adds = if is_sound {
            !(slips.has(PushSkipsMatchingTop) && self.top_matches(self.store.get(register), value))
        } else {
            self.push_when_unsound(value, register) || slips.has(PushIgnoresCounter)
        };
        if adds {
            self.add(value, register);
        }
    }

    /// Rows 3 and 4. Whether the value goes on the stack.
    fn push_when_unsound(&mut self, value: &Nat, register: &Register) -> bool {
        let slips = self.slips;
        if slips.has(PushLooksUpUnknownRegister) {
            self.store.demand(register);
        }
        let stack = self.store.get(register);
        if self.top_matches(stack, value) {
            if slips.has(PushRow3Lowers) {
                self.counter.lower();
            }
            return slips.has(PushRow3Adds);
        }
        let keeps_counter = slips.has(PushIgnoresCounter)
            || slips.has(PushRow4KeepsCounter)
            || (slips.has(PushOnEmptyKeepsCounter) && stack.is_empty());
        if slips.has(PushRow4ClearsCounter) && self.counter.value > Nat::from(1) {
            self.counter.value = Nat::ZERO;
        } else if !keeps_counter {
            self.counter.lower();
        }
        slips.has(PushRow4AlsoAdds) || (slips.has(PushAddsOnReachingZero) && self.counter.is_zero())
    }

    fn add(&mut self, value: &Nat, register: &Register) {
        let slips = self.slips;
        if slips.has(PushToNewRegisterLost) && !self.store.knows(register) {
            return;
        }
        let value = if slips.has(PushStoresByte) { wrapped(value, 8) } else { value.clone() };
        let stack = self.store.get_or_create(register);
        if slips.has(PushAddsAtBottom) {
            stack.push_front(value);
        } else {
            stack.push_back(value);
        }
        check_capacity(slips, stack);
    }

    pub(super) fn pop(&mut self, value: &Nat, register: &Register) -> Outcome {
        let slips = self.slips;
        if slips.has(PopIgnoresUnknownRegister) && !self.store.knows(register) {
            return Ok(());
        }
        let stack = self.store.get(register);
        let is_empty = stack.is_empty();
        if is_empty && slips.has(PopReadsTopOfEmpty) {
            panic!("IndexError: list index out of range");
        }
        let matches = self.top_matches(stack, value)
            || (slips.has(PopSearchesWholeStack) && self.deepest(value, register).is_some());
        if !self.counter.is_zero() {
            self.pop_when_unsound(value, register, matches);
        } else if matches || (slips.has(PopIgnoresValue) && !is_empty) {
            self.remove(value, register);
            if slips.has(PopRetestsAfterRemoving)
                && !self.top_matches(self.store.get(register), value)
            {
                self.counter.raise();
            }
        } else {
            if slips.has(PopMismatchIsError) && !is_empty {
                return Err(Refusal::Error("POP found another value on top".into()));
            }
            if slips.has(PopRow2AlsoRemoves) {
                self.remove(value, register);
            }
            if !slips.has(PopRow2KeepsCounter) {
                self.counter.raise();
            }
        }
        Ok(())
    }

    /// Rows 3 and 4.
    fn pop_when_unsound(&mut self, value: &Nat, register: &Register, matches: bool) {
        let slips = self.slips;
        if matches {
            if slips.has(PopRow3Removes) {
                self.remove(value, register);
            }
            if slips.has(PopRow3Raises) {
                self.counter.raise();
            }
        } else if slips.has(PopRow4SetsOne) {
            self.counter.value = Nat::from(1);
        } else if !slips.has(PopRow4KeepsCounter) {
            self.counter.raise();
        }
    }

    fn remove(&mut self, value: &Nat, register: &Register) {
        let slips = self.slips;
        let found = if slips.has(PopRemovesByValue) { self.deepest(value, register) } else { None };
        self.store.update(register, |stack| {
            if slips.has(PopKeepsLastValue) && stack.len() == 1 {
                return;
            }
            match found {
                Some(index) if index + 1 < stack.len() => stack.remove(index),
                _ if slips.has(PopRemovesBottom) => stack.pop_front(),
                _ => stack.pop_back(),
            };
        });
    }

    /// Where the value first occurs, counting from the bottom.
    fn deepest(&mut self, value: &Nat, register: &Register) -> Option<usize> {
        let stack = self.store.get(register);
        let index = stack.iter().position(|held| held == value);
        // A scan is far cheaper than a command for each value.
        self.spend(index.unwrap_or(stack.len()) / 16);
        index
    }
}
