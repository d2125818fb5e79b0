//! What a compiled program takes for granted about its start state.

use std::collections::BTreeMap;

use super::facts::Known;
use crate::optimisers::bytecode::effects::Effects;
use crate::optimisers::bytecode::ir::{Node, Reg};
use crate::optimisers::bytecode::lower::Image;
use crate::optimisers::bytecode::slips::*;

/// How many values of a constant are compiled in.
const DEPTH: usize = 4;

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Assumptions {
    pub sound: bool,
    /// The registers that the program never writes.
    pub constants: BTreeMap<Reg, Known>,
    /// Those of the others that start empty.
    pub empty: Vec<Reg>,
}

impl Assumptions {
    pub fn of(program: &[Node], start: &Image, slips: &Slips) -> Assumptions {
        let mut assumptions = Assumptions { sound: start.counter == 0, ..Assumptions::default() };
        let is_missed =
            |node: &Node| matches!(node, Node::Shortcut(..)) && slips.has(ConstantWrittenByMacro);
        let effects = Effects::of(program.iter().filter(|node| !is_missed(node)));
        // Code without loops is too quick to be worth a version for each store.
        for (reg, stack) in start.stacks.iter().enumerate().filter(|_| effects.has_loops()) {
            if !effects.writes(reg) {
                let end = if slips.has(ConstantReadFromBottom) {
                    stack.len().min(DEPTH)
                } else {
                    stack.len()
                };
                let values = stack[end.saturating_sub(DEPTH)..end].to_vec();
                assumptions.constants.insert(reg, Known { values, whole: stack.len() <= DEPTH });
            } else if stack.is_empty() {
                assumptions.empty.push(reg);
            }
        }
        assumptions
    }
}
