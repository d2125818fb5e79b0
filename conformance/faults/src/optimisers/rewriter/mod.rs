//! An optimiser that rewrites the tree of a program, selects coarse operations and runs them.

mod code;
mod facts;
mod loops;
mod machine;
mod peepholes;
mod recent;
mod shortcuts;
mod slips;
mod stack;
mod tiers;
mod tree;

use std::rc::Rc;

use forno_conformance::Given;
use forno_spec::{Nat, State};

use self::slips::*;
use self::{code::Op, machine::Machine, recent::Recent, tree::Block, tree::Slots};
use crate::optimised::Optimiser;
use crate::slips::{Design, Set, Slips};

pub const DESIGN: Design = Design {
    name: "rewriter",
    sets: &[Set { name: "independent", slips: SLIPS }],
    build: |slips| Box::new(Rewriter { slips, code: Recent::new(), results: Recent::new() }),
};

/// Some passes are quadratic, so a longer program is left to the plain interpreter.
const MOST_COMMANDS: usize = 4_000;
/// This leaves the counter room to grow in a signed word.
const LARGEST_COUNTER: u64 = 1 << 62;
const MOST_CACHED_VALUES: usize = 10_000;

/// The counter, and the stack of each slot with its top first.
type Contents = (u64, Vec<Vec<u64>>);

struct Rewriter {
    slips: Slips,
    /// Code depends on whether the start is sound and on the slots that stay empty.
    code: Recent<(Rc<Block>, bool, Slots), Rc<[Op]>>,
    results: Recent<(Rc<Block>, Contents), Contents>,
}

impl Optimiser for Rewriter {
    fn run(&mut self, given: Given<'_>, start: &State) -> Option<State> {
        if given.term.commands().nth(MOST_COMMANDS).is_some() || !given.term.is_program() {
            return None;
        }
        let (block, names) = tree::lower(given.term, &self.slips)?;
        let counter = start.counter.to_u64().filter(|&counter| counter <= LARGEST_COUNTER)?;
        let load = |name| start.store.get(name).iter().map(Nat::to_u64).collect();
        let stacks = names.iter().map(load).collect::<Option<_>>()?;
        let (counter, stacks) = self.result(Rc::new(block), &(counter, stacks));
        let mut end = State { store: start.store.clone(), counter: counter.into() };
        for (name, values) in names.iter().zip(stacks) {
            end.store.set(name, values.into_iter().collect());
        }
        Some(end)
    }
}

impl Rewriter {
    fn result(&mut self, block: Rc<Block>, start: &Contents) -> Contents {
        let (counter, stacks) = start;
        let counter = if self.slips.has(ResultKeyOmitsCount) { *counter.min(&1) } else { *counter };
        let joins = self.slips.has(ResultKeyJoinsStacks);
        let key =
            (block.clone(), (counter, if joins { vec![stacks.concat()] } else { stacks.clone() }));
        if let Some(end) = self.results.get(&key) {
            return end;
        }
        let code = self.compiled(block, start);
        let mut machine = Machine::new(start, &self.slips);
        machine.run(&code);
        let end = machine.contents();
        if stacks.iter().chain(&end.1).map(Vec::len).sum::<usize>() <= MOST_CACHED_VALUES {
            self.results.insert(key, end.clone(), self.slips.has(EvictionLeavesIndex));
        }
        end
    }

    fn compiled(&mut self, block: Rc<Block>, (counter, stacks): &Contents) -> Rc<[Op]> {
        let slips = &self.slips;
        let (sound, dead) = (*counter == 0, facts::dead_slots(&block, stacks, slips));
        let key_dead = if slips.has(CodeKeyOmitsDeadSlots) { Slots::new() } else { dead.clone() };
        let key = (block.clone(), sound || slips.has(CodeKeyOmitsSoundness), key_dead);
        if let Some(code) = self.code.get(&key) {
            return code;
        }
        let block = peepholes::rewrite(block.to_vec(), slips);
        let block = facts::rewrite(block, sound, &dead, slips);
        let block = loops::rewrite(peepholes::rewrite(block, slips), slips);
        let code: Rc<[Op]> = code::select(&block, slips).into();
        self.code.insert(key, code.clone(), false);
        code
    }
}
