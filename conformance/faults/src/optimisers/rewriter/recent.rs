//! A cache of the last few entries, in a ring with an index.

use std::collections::HashMap;
use std::hash::Hash;

const CAPACITY: usize = 8;
/// Even an index that leaks must not fill the memory.
const MOST_KEYS: usize = 4_096;

pub struct Recent<K, V> {
    index: HashMap<K, usize>,
    ring: [Option<(K, V)>; CAPACITY],
    next: usize,
}

impl<K: Clone + Eq + Hash, V: Clone> Recent<K, V> {
    pub fn new() -> Self {
        Recent { index: HashMap::new(), ring: Default::default(), next: 0 }
    }

    pub fn get(&self, key: &K) -> Option<V> {
        self.ring[*self.index.get(key)?].as_ref().map(|(_, value)| value.clone())
    }

    pub fn insert(&mut self, key: K, value: V, leaks: bool) {
        let evicted = self.ring[self.next].replace((key.clone(), value));
        if let Some((old, _)) = evicted.filter(|_| !leaks || self.index.len() >= MOST_KEYS) {
            self.index.remove(&old);
        }
        self.index.insert(key, self.next);
        self.next = (self.next + 1) % CAPACITY;
    }
}
