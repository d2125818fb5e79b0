//! What an evaluation uses, and where it is stopped.

use forno_spec::{Nat, Register, Row, State, Term};

use crate::{Rule, Subject};

/// How far an evaluation may go. A small raw term can run for longer than anyone can wait.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The nodes of the derivation. A command counts once more for every 128 characters of its
    /// register and numeral, and for a `PUSH` or `POP` of the counter too. After the first
    /// 2,500,000 steps those two also count about once more for each doubling of the store's
    /// registers beyond 4.
    pub max_steps: u64,
    /// How many more values the store may hold than at the start. The reversed stacks of the open
    /// `ROF`s count a quarter, as they take a quarter of the memory.
    pub max_values: u64,
}

impl Limits {
    /// The default where the tree is kept.
    pub const TREE: Limits = Limits { max_steps: 2_500_000, ..Limits::RUN };
    /// The default where only the final state is kept.
    pub const RUN: Limits = Limits { max_steps: 60_000_000, max_values: 13_000_000 };

    /// These limits with another `max_steps`.
    #[must_use]
    pub const fn with_max_steps(self, max_steps: u64) -> Limits {
        Limits { max_steps, ..self }
    }

    /// These limits with another `max_values`.
    #[must_use]
    pub const fn with_max_values(self, max_values: u64) -> Limits {
        Limits { max_values, ..self }
    }
}

/// The limit that stopped an evaluation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LimitExceeded {
    /// [`Limits::max_steps`]
    #[error("the run is past the limit of {0} steps")]
    Steps(u64),
    /// [`Limits::max_values`]
    #[error("the run is past the limit of {0} new values in the store")]
    Values(u64),
    /// The stores that a derivation keeps may take the memory of this many values, which is
    /// [`Limits::max_values`] if that is above its default.
    #[error("the stores of the derivation are past the limit of the memory that {0} values take")]
    Stores(u64),
}

/// What an evaluation used.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Usage {
    /// The nodes of the derivation.
    pub nodes: u64,
    /// The length of the longest stack that a push made.
    pub longest_pushed: usize,
    /// The highest counter at any point.
    pub highest_counter: Nat,
    rules: [bool; Rule::ALL.len()],
    pop_rows: [bool; 4],
    push_rows: [bool; 4],
}

impl Usage {
    /// Whether the derivation has this rule.
    pub fn has_rule(&self, rule: Rule) -> bool {
        self.rules[rule as usize]
    }

    /// Whether `rule` is `push` or `pop`, and the derivation has it in this row of the table.
    pub fn has_row(&self, rule: Rule, row: Row) -> bool {
        match rule {
            Rule::Pop => self.pop_rows[row as usize - 1],
            Rule::Push => self.push_rows[row as usize - 1],
            _ => false,
        }
    }
}

/// Comparing or copying a long name or numeral takes the time of many ordinary steps.
fn surcharge(register: &Register, digits: usize) -> u64 {
    ((register.as_str().len() + digits) / 128) as u64
}

pub(crate) struct Meter {
    limits: Limits,
    steps: u64,
    new_values: i64,
    /// What each open iteration has added to `new_values`.
    open_copies: Vec<i64>,
    pub usage: Usage,
}

impl Meter {
    pub fn new(limits: Limits) -> Meter {
        Meter { limits, steps: 0, new_values: 0, open_copies: Vec::new(), usage: Usage::default() }
    }

    /// Charges for a node, before its rule is applied.
    pub fn admit(&mut self, subject: &Subject, start: &State) -> Result<(), LimitExceeded> {
        self.usage.nodes += 1;
        self.steps += match subject {
            // An iteration pays in advance for its `step` and `base` nodes, so that too long a
            // one is refused at once.
            Subject::Term(
                iteration @ (Term::For { register, .. } | Term::Rof { register, .. }),
            ) => {
                let len = start.store.get(register).len();
                let copied = if matches!(iteration, Term::Rof { .. }) { len as i64 / 4 } else { 0 };
                self.open_copies.push(copied);
                self.new_values += copied;
                2 + len as u64 + surcharge(register, 0)
            }
            Subject::Iteration { stack, .. } => {
                if stack.is_empty() {
                    self.new_values -= self.open_copies.pop().unwrap_or_default();
                }
                0
            }
            Subject::Term(
                atom @ (Term::Push { value, register } | Term::Pop { value, register }),
            ) => {
                let stack = start.store.get(register);
                let row = Row::of(value, stack, &start.counter);
                self.note_atom(matches!(atom, Term::Push { .. }), row, stack.len());
                let digits = value.digits() + start.counter.digits();
                1 + surcharge(register, digits) + self.width_surcharge(register, start)
            }
            Subject::Term(Term::If { register, value, .. }) => {
                1 + surcharge(register, value.digits())
            }
            Subject::Term(_) => 1,
        };
        if self.steps > self.limits.max_steps {
            Err(LimitExceeded::Steps(self.limits.max_steps))
        } else if u64::try_from(self.new_values).is_ok_and(|new| new > self.limits.max_values) {
            Err(LimitExceeded::Values(self.limits.max_values))
        } else {
            Ok(())
        }
    }

    pub fn note_rule(&mut self, rule: Rule) {
        self.usage.rules[rule as usize] = true;
    }

    pub fn note_state(&mut self, state: &State) {
        if state.counter > self.usage.highest_counter {
            self.usage.highest_counter = state.counter.clone();
        }
    }

    /// A write copies a path of the store's trie, and each level takes about as long as a step.
    /// That matters only in a long run, so a short one's steps stay easy to count.
    fn width_surcharge(&self, register: &Register, start: &State) -> u64 {
        if self.steps <= Limits::TREE.max_steps {
            return 0;
        }
        start.store.path_len(register).saturating_sub(3) as u64
    }

    fn note_atom(&mut self, is_push: bool, row: Row, stack_len: usize) {
        let rows = if is_push { &mut self.usage.push_rows } else { &mut self.usage.pop_rows };
        rows[row as usize - 1] = true;
        match (is_push, row) {
            (true, Row::SoundMatch | Row::SoundMismatch) => {
                self.new_values += 1;
                self.usage.longest_pushed = self.usage.longest_pushed.max(stack_len + 1);
            }
            (false, Row::SoundMatch) => self.new_values -= 1,
            _ => {}
        }
    }
}

/// About what the allocator hands out, in bytes: for a value on a stack, for a register of the
/// start state, and for a node of a store's trie.
pub(crate) const VALUE_BYTES: usize = 80;
const REGISTER_BYTES: usize = 200;
pub(crate) const STORE_NODE_BYTES: usize = 48;

/// A tree keeps every version of the store, and with a million registers each costs a kilobyte.
pub(crate) struct StoreMeter {
    max_values: u64,
    bytes: u64,
}

impl StoreMeter {
    pub fn new(start: &State, limits: Limits) -> StoreMeter {
        let bytes = (REGISTER_BYTES * start.store.width()) as u64;
        StoreMeter { max_values: limits.max_values.max(Limits::TREE.max_values), bytes }
    }

    pub fn admit(&mut self, subject: &Subject, start: &State) -> Result<(), LimitExceeded> {
        if let Subject::Term(Term::Push { register, .. } | Term::Pop { register, .. }) = subject {
            self.bytes += (STORE_NODE_BYTES * start.store.path_len(register)) as u64;
        }
        if self.bytes / VALUE_BYTES as u64 > self.max_values {
            return Err(LimitExceeded::Stores(self.max_values));
        }
        Ok(())
    }
}
