//! Empties the selections and bodies for values that their register can never hold.

use std::collections::{BTreeMap, BTreeSet};

use super::Assumptions;
use crate::optimisers::bytecode::ir::{Atom, Block, Loop, Node, Reg, Value};
use crate::optimisers::bytecode::slips::*;

/// For each register whose start is known, the values that it starts with or may be given.
struct Held<'a> {
    values: BTreeMap<Reg, BTreeSet<Value>>,
    slips: &'a Slips,
}

pub fn drop_unreachable(mut program: Block, assumptions: &Assumptions, slips: &Slips) -> Block {
    let constants = assumptions.constants.iter();
    let values = constants
        .filter(|(_, known)| known.whole || slips.has(HeldTrustsLongConstant))
        .map(|(&reg, known)| (reg, known.values.iter().copied().collect()))
        .chain(assumptions.empty.iter().map(|&reg| (reg, BTreeSet::new())));
    let mut held = Held { values: values.collect(), slips };
    if !slips.has(HeldInProgramOrder) {
        program.iter().for_each(|node| held.note(node));
    }
    held.sweep(&mut program);
    program
}

impl Held<'_> {
    fn note(&mut self, node: &Node) {
        match *node {
            Node::Atom(Atom { pops: false, reg, value, .. }) => {
                self.values.entry(reg).and_modify(|values| values.extend([value]));
            }
            Node::Shortcut(..) if self.slips.has(HeldMissesMacroPush) => {}
            _ => node.blocks().iter().flatten().for_each(|node| self.note(node)),
        }
    }

    fn may_hold(&self, reg: Reg, lowest: Value, highest: Value) -> bool {
        self.values.get(&reg).is_none_or(|values| values.range(lowest..=highest).next().is_some())
    }

    fn sweep(&mut self, block: &mut Block) {
        for node in block {
            match node {
                Node::If(reg, value, body) if !self.may_hold(*reg, *value, *value) => body.clear(),
                Node::Loop(it) => self.sweep_bodies(it),
                _ => {}
            }
            if !matches!(node, Node::Atom(_) | Node::Shortcut(..)) {
                node.blocks_mut().iter_mut().for_each(|inner| self.sweep(inner));
            } else if self.slips.has(HeldInProgramOrder) {
                self.note(node);
            }
        }
    }

    fn sweep_bodies(&self, it: &mut Loop) {
        let last = it.bodies.len() - 1;
        for at in (0..=last).rev() {
            let takes_rest = at == last && !(at > 0 && self.slips.has(LastBodyNeedsOwnNumber));
            let highest = if takes_rest { Value::MAX } else { at as Value };
            if !self.may_hold(it.lead, at as Value, highest) {
                it.bodies[at].clear();
                if at < last && self.slips.has(DeadBodyShiftsTheRest) {
                    it.bodies.remove(at);
                }
            }
        }
    }
}
