//! Sorting and walking millions of registers without waiting for memory at each one.

use std::hint::black_box;

use crate::{Register, Stack};

pub(crate) type Entry<'a> = (&'a Register, &'a Stack);

/// So few names stay in the cache, and are compared as they are.
const FEW: usize = 32;
const BATCH: usize = 128;

/// Sorts by name. A comparison of two names follows four pointers, so a long list is sorted on
/// copies of eight bytes of each name, and its ties on the next eight.
pub(crate) fn sort(entries: &mut [Entry<'_>]) {
    if entries.len() <= FEW {
        return entries.sort_unstable_by_key(|&(register, _)| register);
    }
    let mut keyed: Vec<(u64, Entry<'_>)> = entries.iter().map(|&entry| (0, entry)).collect();
    let mut ties = vec![(0..keyed.len(), 0)];
    while let Some((range, offset)) = ties.pop() {
        let mut start = range.start;
        let tied = &mut keyed[range];
        tied.iter_mut().for_each(|(key, (register, _))| *key = eight_bytes(register, offset));
        tied.sort_unstable_by_key(|&(key, _)| key);
        for run in tied.chunk_by(|one, other| one.0 == other.0) {
            let goes_on = run[0].0 & 0xFF != 0;
            if run.len() > 1 && goes_on {
                ties.push((start..start + run.len(), offset + 8));
            }
            start += run.len();
        }
    }
    entries.iter_mut().zip(keyed).for_each(|(place, (_, entry))| *place = entry);
}

/// Padded with zeros, which no name holds.
fn eight_bytes(register: &Register, offset: usize) -> u64 {
    let rest = &register.as_str().as_bytes()[offset..];
    (0..8).fold(0, |key, place| key << 8 | u64::from(rest.get(place).copied().unwrap_or(0)))
}

/// The items in order, with a call of `fetch` before each batch.
pub(crate) fn fetched_ahead<T: Copy>(
    items: Vec<T>,
    fetch: impl Fn(&[T]),
) -> impl ExactSizeIterator<Item = T> {
    (0..items.len()).map(move |place| {
        if place % BATCH == 0 && items.len() > BATCH {
            fetch(&items[place..items.len().min(place + BATCH)]);
        }
        items[place]
    })
}

/// Reads a word of each item. The loop is so tight that the processor waits for many at once.
pub(crate) fn touch<T: Copy>(batch: &[T], word: impl Fn(T) -> usize) {
    black_box(batch.iter().fold(0, |all, &item| all ^ word(item)));
}

/// The entries, with their names and tops in the cache. Each pass follows one more pointer.
pub(crate) fn fetched(entries: Vec<Entry<'_>>) -> impl ExactSizeIterator<Item = Entry<'_>> {
    fetched_ahead(entries, |batch| {
        touch(batch, |(_, stack)| stack.len());
        touch(batch, |(register, _)| register.as_str().len());
        touch(batch, |(_, stack)| stack.as_bytes().map_or(0, <[u8]>::len));
        touch(batch, |(register, _)| register.as_str().as_bytes()[0].into());
        touch(batch, |(_, stack)| stack.top().map_or(0, |top| top.at_most(1)));
    })
}
