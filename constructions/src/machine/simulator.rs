//! Runs a table directly, with no ForNo: the reference for the compiler.

use std::collections::VecDeque;

use super::{Input, Machine, Move};

/// What lies to the left of the input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tape {
    /// Blanks without end.
    #[default]
    TwoWay,
    /// Nothing, as in the paper: a left move on the leftmost cell stays there.
    SemiInfinite,
}

/// A machine at one moment. The cells are those of the input and those that the head has visited.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Configuration {
    /// The cells to the left of the head, from left to right.
    pub left: String,
    /// The name of the state.
    pub state: String,
    /// The cell under the head, and those to its right.
    pub right: String,
    /// The steps taken so far.
    pub steps: u64,
    /// Whether no rule applies.
    pub halted: bool,
    pub(crate) blank: char,
}

impl Configuration {
    /// The cells from the first that is not blank to the last.
    pub fn tape(&self) -> String {
        format!("{}{}", self.left, self.right).trim_matches(self.blank).to_owned()
    }
}

impl Machine {
    /// The configuration at the halt, or after `max_steps` steps if that comes first.
    pub fn simulate(&self, input: &Input, tape: Tape, max_steps: u64) -> Configuration {
        let mut cells: VecDeque<char> = input.cells.iter().copied().collect();
        let (mut head, mut state, mut steps) = (input.head, 0, 0);
        let halted = loop {
            cells.resize(cells.len().max(head + 1), self.blank);
            let Some(action) = self.action(state, cells[head]) else { break true };
            if steps == max_steps {
                break false;
            }
            (cells[head], state, steps) = (action.write, action.next, steps + 1);
            match action.movement {
                Move::Right => head += 1,
                Move::Left if head > 0 => head -= 1,
                Move::Left if tape == Tape::TwoWay => cells.push_front(self.blank),
                Move::Left | Move::Stay => {}
            }
        };
        let (left, right) = (cells.range(..head).collect(), cells.range(head..).collect());
        let state = self.states[state].clone();
        Configuration { left, state, right, steps, halted, blank: self.blank }
    }
}
