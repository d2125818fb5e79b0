//! Names for the stacks and stores of a derivation.
//!
//! A store is spelt as the trie of Store.v, with a name for each subtree. A push then costs the
//! kernel one path of the trie, and not every register. The theorem's statement does not use this
//! spelling, so a mistake here cannot certify anything.

use std::collections::HashMap;

use forno_spec::{Stack, Store};

use crate::source::{Literal, Source};

/// The maps are keyed by address, which is sound while the derivation is borrowed.
#[derive(Default)]
pub struct Stores {
    stacks: HashMap<(usize, usize), Literal>,
    stores: HashMap<usize, Literal>,
    /// The last store to get a name. The next one differs from it in few registers.
    latest: Store,
    /// Of `latest`, by register number: the top and the tail of each stack, and each subtree.
    cells: HashMap<usize, [Literal; 2]>,
    subtrees: HashMap<usize, Literal>,
}

impl Stores {
    /// Names each tail of `stack` that has no name yet.
    pub fn stack(&mut self, source: &mut Source, stack: &Stack) -> Literal {
        let mut unnamed = Vec::new();
        let mut rest = stack.clone();
        while let Some(top) = rest.top().filter(|_| !self.stacks.contains_key(&rest.identity())) {
            unnamed.push((rest.identity(), top.clone()));
            rest = rest.tail();
        }
        let mut below = self.stacks.get(&rest.identity()).cloned().unwrap_or(Literal::word("[]"));
        for (identity, top) in unnamed.into_iter().rev() {
            let cell = source.natural(&top).infix("::", &below);
            below = source.define("stack", cell);
            self.stacks.insert(identity, below.clone());
        }
        below
    }

    pub fn store(&mut self, source: &mut Source, store: &Store) -> Literal {
        if let Some(name) = self.stores.get(&store.identity()) {
            return name.clone();
        }
        let previous = std::mem::replace(&mut self.latest, store.clone());
        for register in store.differences(&previous) {
            let (number, stack) = (source.register_number(register), store.get(register));
            match stack.top() {
                Some(top) => {
                    let cell = [source.natural(top), self.stack(source, &stack.tail())];
                    self.cells.insert(number, cell)
                }
                None => self.cells.remove(&number),
            };
            self.rename_path(source, number);
        }
        let name = match self.subtrees.get(&1) {
            Some(root) => Literal::apply("@Some trie", &[root]),
            None => Literal::word("empty"),
        };
        self.stores.insert(store.identity(), name.clone());
        name
    }

    /// The trie reads a register's number from its lowest bit, up to the leading 1.
    fn rename_path(&mut self, source: &mut Source, number: usize) {
        for depth in (0..=number.ilog2()).rev() {
            let leading = 1 << depth;
            let here = leading | (number % leading);
            let left = self.subtrees.get(&(here + leading));
            let right = self.subtrees.get(&(here + 2 * leading));
            let cell = self.cells.get(&here);
            let parts = [(left.is_some(), 'L'), (cell.is_some(), 'S'), (right.is_some(), 'R')];
            let shape: String =
                parts.iter().filter_map(|(has, part)| has.then_some(part)).collect();
            if shape.is_empty() {
                self.subtrees.remove(&here);
                continue;
            }
            let arguments: Vec<&Literal> =
                left.into_iter().chain(cell.into_iter().flatten()).chain(right).collect();
            let subtree = Literal::apply(&format!("Node{shape}"), &arguments);
            self.subtrees.insert(here, source.define("trie", subtree));
        }
    }
}
