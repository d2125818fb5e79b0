//! The operations that the machine runs, and their selection from the tree.

use std::collections::HashMap;
use std::rc::Rc;

use super::shortcuts::Shortcut;
use super::slips::*;
use super::tree::{Block, Effects, Loop, Node, Slots, Write};
use crate::slips::Slips;

const SHORTEST_TABLE: usize = 3;
const SHORTEST_SEARCH: usize = 8;

#[derive(Clone)]
pub enum Op {
    Write(Write),
    Repeat(Write, usize),
    /// Pushes, or else pops, of several values on one slot.
    Word(Rc<[Write]>),
    Chain(Rc<Chain>),
    Loop(Rc<Iteration>),
    /// A shortcut, and the code to run where it does not apply.
    Shortcut(Rc<Shortcut>, Rc<[Op]>),
}

/// Selections on one slot. No arm can write that slot, so one look at the top serves them all.
pub struct Chain {
    pub slot: usize,
    pub arms: Vec<(u64, Vec<Op>)>,
    dense: bool,
}

pub struct Iteration {
    pub lead: usize,
    pub backward: bool,
    pub bodies: Vec<Vec<Op>>,
    pub written_by_body: Vec<Slots>,
}

impl Chain {
    pub fn arm(&self, top: Option<u64>, slips: &Slips) -> Option<&[Op]> {
        let top = top.or((self.dense && slips.has(TableReadsEmptyAsZero)).then_some(0))?;
        let index = if self.dense {
            let below = slips.has(TableOffsetSaturates).then_some(0);
            usize::try_from(top.checked_sub(self.arms[0].0).or(below)?).ok()?
        } else if self.arms.len() >= SHORTEST_SEARCH {
            self.arms.binary_search_by_key(&top, |arm| arm.0).ok()?
        } else {
            self.arms.iter().position(|arm| arm.0 == top)?
        };
        Some(&self.arms.get(index)?.1)
    }
}

pub fn select(block: &Block, slips: &Slips) -> Vec<Op> {
    Selector { slips, loops: HashMap::new() }.block(block)
}

struct Selector<'a> {
    slips: &'a Slips,
    /// Equal loops share their code, and so grow hot together.
    loops: HashMap<Loop, Op>,
}

impl Selector<'_> {
    fn block(&mut self, block: &Block) -> Vec<Op> {
        let mut out = Vec::new();
        for group in block.chunk_by(|a, b| match (a, b) {
            (Node::Write(a), Node::Write(b)) => (a.slot, a.push) == (b.slot, b.push),
            (Node::If(x, ..), Node::If(y, ..)) => x == y,
            _ => false,
        }) {
            out.push(match &group[0] {
                Node::Write(_) => self.run(group),
                Node::If(slot, ..) => self.chain(*slot, group),
                Node::Loop(it) => self.iteration(it),
            });
            if let Some(shortcut) = Shortcut::for_last_two(&out, self.slips) {
                let slow = out.split_off(out.len() - 2);
                out.push(Op::Shortcut(shortcut.into(), slow.into()));
            }
        }
        out
    }

    fn run(&self, group: &[Node]) -> Op {
        let write = |node: &Node| if let Node::Write(write) = node { Some(*write) } else { None };
        let writes: Vec<Write> = group.iter().filter_map(write).collect();
        let mask = if self.slips.has(RunLengthInAByte) { 0xff } else { usize::MAX };
        match writes[..] {
            [only] => Op::Write(only),
            [first, ..] if writes.iter().all(|it| it.value == first.value) => {
                Op::Repeat(first, writes.len() & mask)
            }
            _ => Op::Word(writes.into()),
        }
    }

    fn chain(&mut self, slot: usize, group: &[Node]) -> Op {
        let mut arms: Vec<(u64, Vec<Op>)> = Vec::new();
        for node in group {
            let Node::If(_, value, body) = node else { continue };
            let body = self.block(body);
            match arms.iter_mut().find(|arm| arm.0 == *value) {
                Some(arm) if self.slips.has(ChainKeepsLastDuplicate) => arm.1 = body,
                Some(arm) => arm.1.extend(body),
                None => arms.push((*value, body)),
            }
        }
        if !self.slips.has(ChainSearchesUnsorted) {
            arms.sort_by_key(|arm| arm.0);
        }
        let gapless = arms.windows(2).all(|pair| pair[0].0.checked_add(1) == Some(pair[1].0));
        Op::Chain(Rc::new(Chain { slot, dense: gapless && arms.len() >= SHORTEST_TABLE, arms }))
    }

    fn iteration(&mut self, it: &Loop) -> Op {
        let backward = it.backward && !self.slips.has(LoopKeyOmitsDirection);
        let key = Loop { backward, ..it.clone() };
        if let Some(op) = self.loops.get(&key) {
            return op.clone();
        }
        let mut op = Op::Loop(Rc::new(Iteration {
            lead: it.lead,
            backward: it.backward,
            bodies: it.bodies.iter().map(|body| self.block(body)).collect(),
            written_by_body: it.bodies.chunks(1).map(|body| Effects::of(body).written()).collect(),
        }));
        if let Some(shortcut) = Shortcut::for_loop(it, self.slips) {
            op = Op::Shortcut(shortcut.into(), Rc::new([op]));
        }
        self.loops.insert(key, op.clone());
        op
    }
}
