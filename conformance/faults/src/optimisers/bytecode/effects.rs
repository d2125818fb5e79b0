//! What some code may read and write, at any depth.

use std::collections::BTreeSet;

use super::ir::{Atom, Node, Reg};
use super::slips::*;

#[derive(Clone, Default)]
pub struct Effects {
    pub tests: BTreeSet<Reg>,
    pub leads: BTreeSet<Reg>,
    pub pushes: BTreeSet<Reg>,
    pub pops: BTreeSet<Reg>,
    pub uses_counter: bool,
    pub has_sure_atoms: bool,
    /// The number of nodes.
    pub size: usize,
}

impl Effects {
    pub fn of<'a>(nodes: impl IntoIterator<Item = &'a Node>) -> Effects {
        let mut effects = Effects::default();
        nodes.into_iter().for_each(|node| effects.add(node));
        effects
    }

    fn add(&mut self, node: &Node) {
        self.size += 1;
        match node {
            Node::Atom(atom) => self.add_atom(atom),
            Node::Run(atoms) => atoms.iter().for_each(|atom| self.add_atom(atom)),
            Node::If(reg, ..) | Node::Switch(reg, ..) => self.tests.extend([reg]),
            Node::Loop(inner) => self.leads.extend([inner.lead]),
            Node::Shortcut(..) => {}
        }
        node.blocks().iter().flatten().for_each(|node| self.add(node));
    }

    fn add_atom(&mut self, atom: &Atom) {
        if atom.pops { &mut self.pops } else { &mut self.pushes }.insert(atom.reg);
        self.uses_counter |= !atom.sure;
        self.has_sure_atoms |= atom.sure;
    }

    pub fn has_loops(&self) -> bool {
        !self.leads.is_empty()
    }

    pub fn writes(&self, reg: Reg) -> bool {
        self.pushes.contains(&reg) || self.pops.contains(&reg)
    }

    pub fn written(&self) -> impl Iterator<Item = Reg> {
        self.pushes.union(&self.pops).copied()
    }

    /// Whether this writes a register that the other tests or iterates over.
    pub fn feeds(&self, other: &Effects) -> bool {
        other.tests.union(&other.leads).any(|&reg| self.writes(reg))
    }

    pub fn shares_target(&self, other: &Effects) -> bool {
        self.written().any(|reg| other.writes(reg))
    }

    pub fn shares_counter(&self, other: &Effects) -> bool {
        self.uses_counter && other.uses_counter
    }

    /// Whether the two may run in either order, or interleaved.
    pub fn commutes(&self, other: &Effects, slips: &Slips) -> bool {
        let is_tracked = |reg| reg < 64 || !slips.has(TargetSetIn64Bits);
        let collides = self.written().any(|reg| is_tracked(reg) && other.writes(reg));
        !(collides || self.feeds(other) || other.feeds(self) || self.shares_counter(other))
    }
}
