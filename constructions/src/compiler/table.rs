//! A compiled machine's δ, in the codes of its program.

use super::Compiled;
use crate::Move;

/// A machine whose states and symbols are numbers. State 0 is the start.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Table {
    /// The input symbols are those below this.
    pub inputs: usize,
    /// The blank, which is the last symbol.
    pub blank: usize,
    /// By state and symbol: the next state, the symbol to write and the move, or `None` to halt.
    pub rows: Vec<Vec<Option<(usize, usize, Move)>>>,
}

impl Compiled {
    /// The machine as the program encodes it, with its wildcards spelt out.
    #[doc(hidden)]
    pub fn table(&self) -> Table {
        let entry = |state, read| {
            let action = self.machine.action(state, read)?;
            let write = self.gamma.code(action.write).expect("Γ holds every symbol of the table");
            Some((action.next, write, action.movement))
        };
        let row = |state| self.gamma.symbols().iter().map(|&read| entry(state, read)).collect();
        let rows = (0..self.machine.states().len()).map(row).collect();
        Table { inputs: self.inputs, blank: self.gamma.len() - 1, rows }
    }
}
