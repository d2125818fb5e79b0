//! Immutable stacks that share their tails.

use std::fmt;
use std::sync::Arc;

use crate::{Nat, decimal};

/// A stack of naturals. `clone`, [`pushed`](Stack::pushed) and [`tail`](Stack::tail) take constant time.
///
/// It is built, iterated and printed top first.
#[derive(Clone, Default)]
pub struct Stack {
    block: Option<Arc<Block>>,
    len: usize,
}

/// Values on top of another stack. A stack that points here uses as many as its length needs.
struct Block {
    values: Values,
    below: Stack,
}

enum Values {
    One(Nat),
    /// A whole stack in one allocation, so that a long one stays compact.
    TopFirst(Vec<Nat>),
    /// The same at a sixteenth of the size, bottom first.
    Bytes(Vec<u8>),
}

/// What a reference to a byte's value points at.
static BYTES: [Nat; 256] = {
    let mut values = [const { Nat::ZERO }; 256];
    let mut byte = 0;
    while byte < values.len() {
        // A constant cannot drop the value that it replaces.
        std::mem::forget(std::mem::replace(&mut values[byte], Nat::small(byte as u64)));
        byte += 1;
    }
    values
};

impl Stack {
    /// The empty stack.
    pub const EMPTY: Stack = Stack { block: None, len: 0 };

    /// The number of values.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether it holds no value.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The top value.
    pub fn top(&self) -> Option<&Nat> {
        self.iter().next()
    }

    /// `value :: self`.
    #[must_use]
    pub fn pushed(&self, value: Nat) -> Stack {
        let block = Block { values: Values::One(value), below: self.clone() };
        Stack { block: Some(Arc::new(block)), len: self.len + 1 }
    }

    /// All but the top. The tail of the empty stack is empty.
    #[must_use]
    pub fn tail(&self) -> Stack {
        let mut rest = self.cursor();
        rest.next();
        Stack { block: rest.block.cloned(), len: rest.len }
    }

    /// The same values, bottom first.
    #[must_use]
    pub fn reversed(&self) -> Stack {
        if let Some(bytes) = self.as_bytes() {
            return Stack::from_bytes(bytes.iter().rev().copied().collect());
        }
        let mut values = self.to_vec();
        values.reverse();
        values.into()
    }

    /// The values, top first.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &Nat> {
        self.cursor()
    }

    /// The values, top first.
    pub fn to_vec(&self) -> Vec<Nat> {
        self.iter().cloned().collect()
    }

    /// A key that two live stacks share only if one is a clone of the other.
    #[doc(hidden)]
    pub fn identity(&self) -> (usize, usize) {
        self.cursor().identity()
    }

    /// The stack of these values, bottom first, without a copy.
    #[doc(hidden)]
    pub fn from_bytes(bottom_first: Vec<u8>) -> Stack {
        Stack::whole(bottom_first.len(), Values::Bytes(bottom_first))
    }

    /// The values, bottom first, if they happen to be kept as bytes.
    #[doc(hidden)]
    pub fn as_bytes(&self) -> Option<&[u8]> {
        match &self.block.as_ref()?.values {
            Values::Bytes(bytes) => Some(&bytes[..self.len]),
            _ => None,
        }
    }

    /// Whether it is kept as bytes of which no other stack holds any.
    #[doc(hidden)]
    pub fn is_unshared(&self) -> bool {
        self.as_bytes().is_some()
            && self.block.as_ref().is_some_and(|it| Arc::strong_count(it) == 1)
    }

    fn whole(len: usize, values: Values) -> Stack {
        Stack { block: (len > 0).then(|| Arc::new(Block { values, below: Stack::EMPTY })), len }
    }

    fn cursor(&self) -> Cursor<'_> {
        Cursor { block: self.block.as_ref(), len: self.len }
    }
}

struct Cursor<'a> {
    block: Option<&'a Arc<Block>>,
    len: usize,
}

impl Cursor<'_> {
    fn identity(&self) -> (usize, usize) {
        (self.block.map_or(0, |block| Arc::as_ptr(block).addr()), self.len)
    }
}

impl<'a> Iterator for Cursor<'a> {
    type Item = &'a Nat;

    #[inline]
    fn next(&mut self) -> Option<&'a Nat> {
        let block = self.block?;
        let top = match &block.values {
            Values::One(value) => value,
            Values::TopFirst(values) => &values[values.len() - self.len],
            Values::Bytes(bytes) => &BYTES[usize::from(bytes[self.len - 1])],
        };
        self.len -= 1;
        if self.len == block.below.len {
            self.block = block.below.block.as_ref();
        }
        Some(top)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
}

impl ExactSizeIterator for Cursor<'_> {}

impl Drop for Block {
    // The derived drop would recurse once for each value.
    fn drop(&mut self) {
        let mut next = self.below.block.take();
        while let Some(mut block) = next.and_then(Arc::into_inner) {
            next = block.below.block.take();
        }
    }
}

impl PartialEq for Stack {
    /// Stops at the first shared tail.
    fn eq(&self, other: &Stack) -> bool {
        if self.len != other.len {
            return false;
        }
        if let (Some(ours), Some(theirs)) = (self.as_bytes(), other.as_bytes()) {
            return std::ptr::eq(ours, theirs) || ours == theirs;
        }
        let (mut ours, mut theirs) = (self.cursor(), other.cursor());
        while ours.identity() != theirs.identity() {
            if ours.next() != theirs.next() {
                return false;
            }
        }
        true
    }
}

impl Eq for Stack {}

fn as_byte(value: &Nat) -> Option<u8> {
    value.to_u64()?.try_into().ok()
}

impl From<Vec<Nat>> for Stack {
    fn from(top_first: Vec<Nat>) -> Stack {
        match top_first.iter().rev().map(as_byte).collect() {
            Some(bytes) => Stack::from_bytes(bytes),
            None => Stack::whole(top_first.len(), Values::TopFirst(top_first)),
        }
    }
}

impl<N: Into<Nat>> FromIterator<N> for Stack {
    fn from_iter<I: IntoIterator<Item = N>>(top_first: I) -> Stack {
        let mut rest = top_first.into_iter().map(Into::into);
        let mut bytes = Vec::new();
        while let Some(value) = rest.next() {
            let Some(byte) = as_byte(&value) else {
                let small = bytes.into_iter().map(|byte| Nat::from(u64::from(byte)));
                let values: Vec<Nat> = small.chain([value]).chain(rest).collect();
                return Stack::whole(values.len(), Values::TopFirst(values));
            };
            bytes.push(byte);
        }
        bytes.reverse();
        Stack::from_bytes(bytes)
    }
}

impl fmt::Display for Stack {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("[")?;
        for (index, value) in self.iter().enumerate() {
            f.write_str(if index == 0 { "" } else { ", " })?;
            // Not from the start, since a view that cuts a stack short would pay for a whole batch.
            if let (decimal::LONG, Some(bytes)) = (index, self.as_bytes()) {
                decimal::write_list(&bytes[..self.len - index], b", ", |text| f.write_str(text))?;
                break;
            }
            write!(f, "{value}")?;
        }
        f.write_str("]")
    }
}

impl fmt::Debug for Stack {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
