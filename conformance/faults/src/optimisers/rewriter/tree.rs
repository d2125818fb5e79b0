//! The tree that the passes rewrite. It has slots for registers, and no `SKIP` or `NORMAL`.

use std::collections::BTreeSet;

use forno_spec::{Register, Term};

use super::slips::*;
use crate::slips::Slips;

/// Every pass recurses on the native stack, and no core request is nested deeper.
const DEEPEST: usize = 100;

pub type Slots = BTreeSet<usize>;
pub type Block = Vec<Node>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Write {
    pub push: bool,
    pub slot: usize,
    pub value: u64,
    /// The state is known to be sound both before and after.
    pub sure: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Loop {
    pub lead: usize,
    pub backward: bool,
    pub bodies: Vec<Block>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Node {
    Write(Write),
    If(usize, u64, Block),
    Loop(Loop),
}

impl Node {
    pub fn bodies(&self) -> &[Block] {
        match self {
            Node::Write(_) => &[],
            Node::If(_, _, body) => std::slice::from_ref(body),
            Node::Loop(it) => &it.bodies,
        }
    }

    pub fn map_bodies(self, mut pass: impl FnMut(Block) -> Block) -> Node {
        match self {
            Node::Write(_) => self,
            Node::If(slot, value, body) => Node::If(slot, value, pass(body)),
            Node::Loop(it) => {
                Node::Loop(Loop { bodies: it.bodies.into_iter().map(pass).collect(), ..it })
            }
        }
    }
}

/// What some blocks read and write, at any depth.
#[derive(Default)]
pub struct Effects {
    pub reads: Slots,
    pub writes: Vec<Write>,
    pub size: usize,
}

impl Effects {
    pub fn of(blocks: &[Block]) -> Effects {
        Effects::within(blocks, Node::bodies)
    }

    /// Looks only into the bodies that `inside` gives for each node.
    pub fn within(blocks: &[Block], inside: impl Fn(&Node) -> &[Block]) -> Effects {
        let mut effects = Effects::default();
        let mut open: Vec<&Node> = blocks.iter().flatten().collect();
        while let Some(node) = open.pop() {
            effects.size += 1 + node.bodies().len();
            match node {
                Node::Write(write) => effects.writes.push(*write),
                Node::If(lead, ..) | Node::Loop(Loop { lead, .. }) => effects.reads.extend([*lead]),
            }
            open.extend(inside(node).iter().flatten());
        }
        effects
    }

    pub fn written(&self) -> Slots {
        self.writes.iter().map(|write| write.slot).collect()
    }
}

/// The tree of a program, and the register in each slot.
pub fn lower(term: &Term, slips: &Slips) -> Option<(Block, Vec<Register>)> {
    let names: Vec<Register> = term.registers().into_iter().cloned().collect();
    let mask = if slips.has(SlotInAByte) { 0xff } else { usize::MAX };
    let block = block_of(term, &|name| Some(names.binary_search(name).ok()? & mask), 0)?;
    Some((block, names))
}

fn block_of(
    term: &Term,
    slot: &impl Fn(&Register) -> Option<usize>,
    depth: usize,
) -> Option<Block> {
    let inner = |body: &Term| if depth < DEEPEST { block_of(body, slot, depth + 1) } else { None };
    let mut block = Block::new();
    for command in term.as_sequence() {
        match command {
            Term::Skip | Term::Seq(_) => {}
            Term::Normal { body, .. } => block.extend(inner(body)?),
            Term::Push { value, register } | Term::Pop { value, register } => {
                let (push, value) = (matches!(command, Term::Push { .. }), value.to_u64()?);
                block.push(Node::Write(Write { push, slot: slot(register)?, value, sure: false }));
            }
            Term::If { register, value, body } => {
                block.push(Node::If(slot(register)?, value.to_u64()?, inner(body)?));
            }
            Term::For { register, bodies } | Term::Rof { register, bodies } => {
                let backward = matches!(command, Term::Rof { .. });
                let bodies = bodies.iter().map(inner).collect::<Option<_>>()?;
                block.push(Node::Loop(Loop { lead: slot(register)?, backward, bodies }));
            }
        }
    }
    Some(block)
}
