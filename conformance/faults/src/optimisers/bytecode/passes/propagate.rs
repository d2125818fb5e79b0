//! Carries facts forward, to decide selections and to find the atoms that are sure.

use super::Assumptions;
use super::facts::{Facts, Known};
use crate::optimisers::bytecode::effects::Effects;
use crate::optimisers::bytecode::ir::{Block, Loop, Node, Reg, Value};
use crate::optimisers::bytecode::slips::*;

pub fn propagate(program: &[Node], assumptions: &Assumptions, slips: &Slips) -> Block {
    let empty = Known { values: Vec::new(), whole: true };
    let mut facts = Facts {
        stacks: assumptions.empty.iter().map(|&reg| (reg, empty.clone())).collect(),
        sound: assumptions.sound,
        debt: u64::from(!assumptions.sound),
    };
    Walk { assumptions, slips }.block(program, &mut facts)
}

struct Walk<'a> {
    assumptions: &'a Assumptions,
    slips: &'a Slips,
}

impl Walk<'_> {
    fn known(&self, reg: Reg, facts: &Facts) -> Known {
        self.assumptions.constants.get(&reg).or(facts.stacks.get(&reg)).cloned().unwrap_or_default()
    }

    fn block(&self, block: &[Node], facts: &mut Facts) -> Block {
        let mut done = Block::new();
        for node in block {
            match node {
                Node::Atom(atom) => done.extend(facts.step(*atom, self.slips).map(Node::Atom)),
                &Node::If(reg, value, ref body) => match self.known(reg, facts).has_top(value) {
                    Some(true) => done.extend(self.block(body, facts)),
                    Some(false) => {}
                    None => {
                        let mut inside = facts.clone();
                        inside.know_top(reg, value);
                        done.push(Node::If(reg, value, self.block(body, &mut inside)));
                        facts.join(&inside, self.slips);
                    }
                },
                Node::Loop(it) => done.extend(self.iteration(it, facts)),
                _ => {
                    let (effects, debt) = (Effects::of([node]), facts.debt);
                    facts.forget(&effects);
                    if self.slips.has(MacroKeepsDebt) {
                        facts.debt = debt;
                    }
                    facts.sound &= effects.pops.is_empty() || self.slips.has(MacroKeepsSound);
                    done.push(node.clone());
                }
            }
        }
        done
    }

    fn iteration(&self, it: &Loop, facts: &mut Facts) -> Option<Node> {
        let lead = self.known(it.lead, facts);
        if lead.whole && lead.values.is_empty() {
            return None;
        }
        let before = facts.clone();
        let mut effects = Effects::of(it.bodies.iter().flatten());
        // Only an innermost loop may need a second try, which keeps the time polynomial.
        facts.sound &= effects.pops.is_empty() || !effects.has_loops();
        if self.slips.has(BackEdgeKeepsPoppedTop) {
            effects.pops.clear();
        }
        facts.forget(&effects);
        if self.slips.has(BackEdgeKeepsDebt) {
            facts.debt = before.debt;
        }

        let (mut bodies, mut ends) = self.turns(it, &before, facts);
        let unchecked = if self.slips.has(BackEdgeChecksLastBody) { ends.len() - 1 } else { 0 };
        if facts.sound && !ends[unchecked..].iter().all(|end| end.sound) {
            facts.sound = false;
            if !self.slips.has(NoSecondTry) {
                (bodies, ends) = self.turns(it, &before, facts);
            }
        }
        let has_one_end = ends.len() == 1 || self.slips.has(ExitTakesLastBody);
        if has_one_end && (!lead.values.is_empty() || self.slips.has(LoopAssumedEntered)) {
            *facts = ends.remove(ends.len() - 1);
        }
        Some(it.with_bodies(bodies))
    }

    /// Each body and the facts at its end, given those that hold before every turn.
    fn turns(&self, it: &Loop, before: &Facts, invariant: &Facts) -> (Vec<Block>, Vec<Facts>) {
        let turn = |(number, body): (Value, &Block)| {
            let mut facts = invariant.clone();
            if self.slips.has(BackEdgeForgetsPerBody) {
                facts.stacks = before.stacks.clone();
                facts.forget(&Effects::of(body));
            }
            if self.slips.has(BodyKnowsLeadTop) && number as usize + 1 < it.bodies.len() {
                facts.know_top(it.lead, number);
            }
            (self.block(body, &mut facts), facts)
        };
        (0..).zip(&it.bodies).map(turn).unzip()
    }
}
