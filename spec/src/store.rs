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
        let mut path = Path::at(register, 0);
        let mut store = self;
        loop {
            match store.0.as_deref() {
                Some(Node::Branch(sides)) => store = &sides[path.descend()],
                Some(Node::Leaf(name, stack)) if name == register => return stack,
                _ => return &EMPTY,
            }
        }
    }

    /// φ[x → s].
    #[must_use]
    pub fn with(&self, register: &Register, stack: Stack) -> Store {
        if self.get(register).identity() == stack.identity() {
            return self.clone();
        }
        self.insert(Path::at(register, 0), stack)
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

    fn insert(&self, mut path: Path<'_>, stack: Stack) -> Store {
        let mut sides = match self.0.as_deref() {
            Some(Node::Branch(sides)) => sides.clone(),
            Some(Node::Leaf(other, _)) if other != path.register => {
                let mut sides = <[Store; 2]>::default();
                sides[Path::at(other, path.depth).descend()] = self.clone();
                sides
            }
            _ => return Store(Some(Arc::new(Node::Leaf(path.register.clone(), stack)))),
        };
        let side = path.descend();
        sides[side] = sides[side].insert(path, stack);
        Store(Some(Arc::new(Node::Branch(sides))))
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
            _ => {
                self.visit(each);
                other.visit(each);
            }
        }
    }
}

impl PartialEq for Store {
    fn eq(&self, other: &Store) -> bool {
        self.differences(other).is_empty()
    }
}

impl Eq for Store {}

impl FromIterator<(Register, Stack)> for Store {
    fn from_iter<I: IntoIterator<Item = (Register, Stack)>>(entries: I) -> Store {
        let set = |store: Store, (register, stack)| store.with(&register, stack);
        entries.into_iter().fold(Store::default(), set)
    }
}

impl fmt::Debug for Store {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.entries()).finish()
    }
}
