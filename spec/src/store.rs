//! Immutable stores.
//!
//! A store is a binary trie on the hash of the name. The persistent maps on offer compare two
//! versions entry by entry, which would make checking and printing a derivation quadratic; here
//! the comparison skips whatever the versions share.

use std::fmt;
use std::sync::Arc;

use crate::{Register, Stack};

/// A map from every register to a stack. A register that was never set is empty.
#[derive(Clone, Default)]
pub struct Store(Option<Arc<Node>>);

#[derive(Clone)]
enum Node {
    Leaf(Register, Stack),
    Branch([Store; 2]),
}

/// The side that a name takes at each depth. It hashes afresh every 64 levels, so two names part.
struct Path<'a> {
    register: &'a Register,
    depth: u32,
    hash: u64,
}

impl<'a> Path<'a> {
    fn at(register: &'a Register, depth: u32) -> Path<'a> {
        Path { register, depth, hash: register.hash_in(depth / 64) }
    }

    fn descend(&mut self) -> usize {
        let side = (self.hash >> (self.depth % 64)) & 1;
        self.depth += 1;
        if self.depth.is_multiple_of(64) {
            *self = Path::at(self.register, self.depth);
        }
        side as usize
    }
}

impl Store {
    /// φ(x).
    pub fn get(&self, register: &Register) -> &Stack {
        static EMPTY: Stack = Stack::EMPTY;
        match self.end_of(&mut Path::at(register, 0)) {
            Some(Node::Leaf(name, stack)) if name == register => stack,
            _ => &EMPTY,
        }
    }

    /// φ[x → s].
    #[must_use]
    pub fn with(&self, register: &Register, stack: Stack) -> Store {
        let mut store = self.clone();
        store.set(register, stack);
        store
    }

    /// [`with`](Store::with) in place. Clones of this store do not change.
    pub fn set(&mut self, register: &Register, stack: Stack) {
        if self.get(register).identity() != stack.identity() {
            self.insert(Path::at(register, 0), stack);
        }
    }

    /// The registers that are not empty, sorted by name.
    pub fn entries(&self) -> Vec<(&Register, &Stack)> {
        let mut entries = Vec::new();
        self.visit(&mut |register, stack| entries.push((register, stack)));
        entries.sort_unstable_by_key(|&(register, _)| register);
        entries
    }

    /// The registers whose stacks differ between the two stores, sorted by name.
    pub fn differences<'a>(&'a self, other: &'a Store) -> Vec<&'a Register> {
        let mut registers = Vec::new();
        self.visit_unshared(other, &mut |register, _| registers.push(register));
        registers.sort_unstable();
        registers.dedup();
        registers.retain(|register| self.get(register) != other.get(register));
        registers
    }

    /// A key that two live stores share only if one is a clone of the other.
    #[doc(hidden)]
    pub fn identity(&self) -> usize {
        self.0.as_ref().map_or(0, |node| Arc::as_ptr(node).addr())
    }

    /// How many nodes of the trie [`with`](Store::with) copies to change this register.
    #[doc(hidden)]
    pub fn path_len(&self, register: &Register) -> usize {
        let mut path = Path::at(register, 0);
        self.end_of(&mut path);
        path.depth as usize + 1
    }

    /// How many registers are not empty.
    #[doc(hidden)]
    pub fn width(&self) -> usize {
        let mut count = 0;
        self.visit(&mut |_, _| count += 1);
        count
    }

    /// Follows the path past every branch.
    #[inline]
    fn end_of(&self, path: &mut Path<'_>) -> Option<&Node> {
        let mut store = self;
        while let Some(Node::Branch(sides)) = store.0.as_deref() {
            store = &sides[path.descend()];
        }
        store.0.as_deref()
    }

    /// Copies only the nodes that another store shares.
    fn insert(&mut self, mut path: Path<'_>, stack: Stack) {
        if let Some(Node::Leaf(other, _)) = self.0.as_deref()
            && other != path.register
        {
            let mut sides = <[Store; 2]>::default();
            sides[Path::at(other, path.depth).descend()] = self.clone();
            self.0 = Some(Arc::new(Node::Branch(sides)));
        }
        match self.0.as_mut().map(Arc::make_mut) {
            Some(Node::Branch(sides)) => sides[path.descend()].insert(path, stack),
            Some(Node::Leaf(_, old)) => *old = stack,
            None => self.0 = Some(Arc::new(Node::Leaf(path.register.clone(), stack))),
        }
    }

    fn visit<'a>(&'a self, each: &mut impl FnMut(&'a Register, &'a Stack)) {
        match self.0.as_deref() {
            Some(Node::Branch(sides)) => sides.iter().for_each(|side| side.visit(each)),
            Some(Node::Leaf(register, stack)) if !stack.is_empty() => each(register, stack),
            _ => {}
        }
    }

    fn visit_unshared<'a>(
        &'a self,
        other: &'a Store,
        each: &mut impl FnMut(&'a Register, &'a Stack),
    ) {
        match (self.0.as_deref(), other.0.as_deref()) {
            _ if self.identity() == other.identity() => {}
            (Some(Node::Branch(ours)), Some(Node::Branch(theirs))) => {
                ours[0].visit_unshared(&theirs[0], each);
                ours[1].visit_unshared(&theirs[1], each);
            }
            (Some(Node::Leaf(ours, _)), Some(Node::Leaf(theirs, stack))) if ours == theirs => {
                each(theirs, stack);
            }
            _ => {
                self.visit(each);
                other.visit(each);
            }
        }
    }
}

impl PartialEq for Store {
    fn eq(&self, other: &Store) -> bool {
        let mut equal = true;
        self.visit_unshared(other, &mut |register, _| {
            equal = equal && self.get(register) == other.get(register)
        });
        equal
    }
}

impl Eq for Store {}

impl FromIterator<(Register, Stack)> for Store {
    fn from_iter<I: IntoIterator<Item = (Register, Stack)>>(entries: I) -> Store {
        let mut store = Store::default();
        entries.into_iter().for_each(|(register, stack)| store.set(&register, stack));
        store
    }
}

impl fmt::Debug for Store {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.entries()).finish()
    }
}
