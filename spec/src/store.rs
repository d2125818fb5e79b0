//! Immutable stores.
//!
//! A store is a binary trie on the hash of the name. The persistent maps on offer compare two
//! versions entry by entry, which would make checking and printing a derivation quadratic; here
//! the comparison skips whatever the versions share.

use std::fmt;
use std::sync::Arc;

use crate::locality::{self, fetched};
use crate::{Register, Stack, register};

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

static EMPTY: Stack = Stack::EMPTY;

impl Store {
    /// φ(x).
    pub fn get(&self, register: &Register) -> &Stack {
        self.leaf(register, 0).unwrap_or(&EMPTY)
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
        locality::sort(&mut entries);
        entries
    }

    /// [`entries`](Store::entries), for one who will read each name and stack.
    #[doc(hidden)]
    pub fn in_order(&self) -> impl ExactSizeIterator<Item = (&Register, &Stack)> {
        fetched(self.entries())
    }

    /// The registers whose stacks differ between the two stores, sorted by name.
    pub fn differences<'a>(&'a self, other: &'a Store) -> Vec<&'a Register> {
        self.changes_from(other).map(|(register, _)| register).collect()
    }

    /// The [`differences`](Store::differences), each with its stack in this store.
    #[doc(hidden)]
    pub fn changes_from<'a>(
        &'a self,
        other: &'a Store,
    ) -> impl ExactSizeIterator<Item = (&'a Register, &'a Stack)> {
        let mut changes = Vec::new();
        self.visit_unshared(other, 0, &mut |register, ours, theirs| {
            if ours != theirs {
                changes.push((register, ours));
            }
        });
        locality::sort(&mut changes);
        fetched(changes)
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

    /// Where a name lies in a walk of the trie, by its first 64 sides.
    pub(crate) fn place_of(name: &str) -> u64 {
        register::hash(name, 0).reverse_bits()
    }

    /// The sort is stable, so that the last stack of a register wins.
    fn from_placed(mut entries: Vec<(u64, (Register, Stack))>) -> Store {
        entries.sort_by_key(|&(place, _)| place);
        let places: Vec<u64> = entries.iter().map(|&(place, _)| place).collect();
        Store::build(&places, 0, &mut entries.into_iter().map(|(_, entry)| entry))
    }

    /// The trie of the next `places.len()` entries, whose places are sorted and agree above `depth`.
    fn build(
        places: &[u64],
        depth: u32,
        entries: &mut impl Iterator<Item = (Register, Stack)>,
    ) -> Store {
        if places.first() == places.last() {
            let mut store = Store::default();
            for (register, stack) in entries.take(places.len()) {
                if store.0.is_some() || !stack.is_empty() {
                    store.insert(Path::at(&register, depth), stack);
                }
            }
            return store;
        }
        let (left, right) = places.split_at(places.partition_point(|it| it << depth >> 63 == 0));
        let sides = [left, right].map(|side| Store::build(side, depth + 1, entries));
        match sides {
            // The other side held only empty stacks, which take no room.
            [Store(None), only] | [only, Store(None)]
                if !matches!(only.0.as_deref(), Some(Node::Branch(_))) =>
            {
                only
            }
            sides => Store(Some(Arc::new(Node::Branch(sides)))),
        }
    }

    /// The register's stack in this part of a trie, which starts at `depth`.
    #[inline]
    fn leaf(&self, register: &Register, depth: u32) -> Option<&Stack> {
        match self.end_of(&mut Path::at(register, depth)) {
            Some(Node::Leaf(name, stack)) if name == register => Some(stack),
            _ => None,
        }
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

    /// Gives each register that may differ once, with our stack and theirs.
    fn visit_unshared<'a>(
        &'a self,
        other: &'a Store,
        depth: u32,
        each: &mut impl FnMut(&'a Register, &'a Stack, &'a Stack),
    ) {
        match (self.0.as_deref(), other.0.as_deref()) {
            _ if self.identity() == other.identity() => {}
            (Some(Node::Branch(ours)), Some(Node::Branch(theirs))) => {
                ours[0].visit_unshared(&theirs[0], depth + 1, each);
                ours[1].visit_unshared(&theirs[1], depth + 1, each);
            }
            _ => {
                self.visit(&mut |x, ours| each(x, ours, other.leaf(x, depth).unwrap_or(&EMPTY)));
                other.visit(&mut |x, theirs| {
                    if self.leaf(x, depth).is_none_or(Stack::is_empty) {
                        each(x, &EMPTY, theirs);
                    }
                });
            }
        }
    }
}

impl PartialEq for Store {
    fn eq(&self, other: &Store) -> bool {
        let mut equal = true;
        self.visit_unshared(other, 0, &mut |_, ours, theirs| equal = equal && ours == theirs);
        equal
    }
}

impl Eq for Store {}

impl FromIterator<(Register, Stack)> for Store {
    fn from_iter<I: IntoIterator<Item = (Register, Stack)>>(entries: I) -> Store {
        let placed = |entry: (Register, Stack)| (entry.0.hash_in(0).reverse_bits(), entry);
        Store::from_placed(entries.into_iter().map(placed).collect())
    }
}

impl fmt::Debug for Store {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.entries()).finish()
    }
}
