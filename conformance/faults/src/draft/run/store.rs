//! The mutable store, and its conversion from and to a state.

use std::borrow::Cow;
use std::collections::{HashMap, VecDeque};

use forno_spec::{Nat, Register, State, Term};

use crate::draft::slips::*;
use crate::draft::switches::Switches;
use crate::draft::widths::wrapped;

const CAPACITY: usize = 1_024;
const INHERITED: [&str; 5] = ["__proto__", "constructor", "hasOwnProperty", "toString", "valueOf"];

/// The top is at the back.
pub type Stack = VecDeque<Nat>;

static EMPTY: Stack = Stack::new();

pub struct Store<'a> {
    slips: &'a Switches,
    /// Indices into `stacks`, so that two registers can be aliases.
    slots: HashMap<Register, usize>,
    stacks: Vec<Stack>,
    default_slot: Option<usize>,
}

pub fn check_capacity(slips: &Switches, stack: &Stack) {
    if slips.has(StacksHaveFixedCapacity) && stack.len() > CAPACITY {
        panic!("ArrayIndexOutOfBoundsException: Index {CAPACITY} out of bounds");
    }
}

impl<'a> Store<'a> {
    pub fn read(slips: &'a Switches, start: &State, term: &Term) -> Store<'a> {
        let mut store =
            Store { slips, slots: HashMap::new(), stacks: Vec::new(), default_slot: None };
        let mentioned = slips.has(UnmentionedRegistersDropped).then(|| term.registers());
        for (register, values) in start.store.entries() {
            if mentioned.as_ref().is_some_and(|mentioned| !mentioned.contains(register)) {
                continue;
            }
            let mut stack: Stack = values.iter().cloned().collect();
            if slips.has(StateValuesReadAs32Bits) {
                stack.iter_mut().for_each(|value| *value = wrapped(value, 32));
            }
            if !slips.has(StateTakenAsTopLast) {
                stack.make_contiguous().reverse();
            }
            check_capacity(slips, &stack);
            store.slots.insert(store.key(register).into_owned(), store.stacks.len());
            store.stacks.push(stack);
        }
        store
    }

    pub fn write(&self, start: &State) -> forno_spec::Store {
        let slips = self.slips;
        let is_top_last = slips.has(StateTakenAsTopLast) != slips.has(StateWrittenBottomFirst);
        let mut written = forno_spec::Store::default();
        for (register, &slot) in &self.slots {
            let values = self.stacks[slot].iter().cloned();
            let stack = if values.len() == 0 && slips.has(EmptiedRegisterKeepsOldStack) {
                start.store.get(register).clone()
            } else if is_top_last {
                values.collect()
            } else {
                values.rev().collect()
            };
            written.set(register, stack);
        }
        written
    }

    /// How many values the written state has.
    pub fn values(&self) -> usize {
        self.slots.values().map(|&slot| self.stacks[slot].len()).sum()
    }

    fn key<'r>(&self, register: &'r Register) -> Cow<'r, Register> {
        if self.slips.has(StoreIgnoresCase) {
            Cow::Owned(register.as_str().to_ascii_lowercase().parse().expect("still a name"))
        } else {
            Cow::Borrowed(register)
        }
    }

    fn slot(&self, register: &Register) -> Option<usize> {
        self.slots.get(&self.key(register)).copied()
    }

    /// Whether the register has an entry, as it does even once it is emptied.
    pub fn knows(&self, register: &Register) -> bool {
        self.slot(register).is_some()
    }

    /// A look-up that has no default.
    pub fn demand(&self, register: &Register) {
        if !self.knows(register) {
            panic!("KeyError: '{register:.40}'");
        }
    }

    pub fn get(&self, register: &Register) -> &Stack {
        self.slot(register).map_or(&EMPTY, |slot| &self.stacks[slot])
    }

    /// Changes the register's stack, if it has an entry.
    pub fn update(&mut self, register: &Register, change: impl FnOnce(&mut Stack)) {
        if let Some(slot) = self.slot(register) {
            change(&mut self.stacks[slot]);
        }
    }

    pub fn get_or_create(&mut self, register: &Register) -> &mut Stack {
        let slot = self.slot(register).unwrap_or_else(|| self.create(register));
        &mut self.stacks[slot]
    }

    fn create(&mut self, register: &Register) -> usize {
        if self.slips.has(StoreInheritsObjectNames) && INHERITED.contains(&register.as_str()) {
            panic!("TypeError: stack.push is not a function");
        }
        let slot = self.default_slot.unwrap_or_else(|| {
            self.stacks.push(Stack::new());
            self.stacks.len() - 1
        });
        if self.slips.has(NewRegistersShareOneStack) {
            self.default_slot = Some(slot);
        }
        self.slots.insert(self.key(register).into_owned(), slot);
        slot
    }

    /// A mark for [`Store::clear_since`].
    pub fn created(&self) -> usize {
        self.stacks.len()
    }

    pub fn clear_since(&mut self, created: usize) {
        self.stacks[created..].iter_mut().for_each(Stack::clear);
    }
}
