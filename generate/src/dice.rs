//! The source of every choice: a seeded stream, or a fuzzer's bytes.
//!
//! Spent bytes give 0 for ever, so 0 is the plainest outcome of each choice and ends each loop.

use arbitrary::Unstructured;

pub(crate) enum Dice<'a, 'data> {
    /// SplitMix64, spelt out so that a seed means the same cases on every platform.
    Seeded(u64),
    Bytes(&'a mut Unstructured<'data>),
}

const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;

fn mix(mut z: u64) -> u64 {
    z = (z ^ (z >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    z = (z ^ (z >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    z ^ (z >> 31)
}

impl Dice<'_, '_> {
    pub fn seeded(seed: u64, index: u64) -> Self {
        Dice::Seeded(mix(mix(seed.wrapping_add(GOLDEN_RATIO)) ^ index))
    }

    /// A number from 0 to `most`.
    pub fn up_to(&mut self, most: u64) -> u64 {
        match self {
            Dice::Seeded(state) => {
                *state = state.wrapping_add(GOLDEN_RATIO);
                ((u128::from(mix(*state)) * (u128::from(most) + 1)) >> 64) as u64
            }
            Dice::Bytes(bytes) => bytes.int_in_range(0..=most).unwrap_or(0),
        }
    }

    pub fn between(&mut self, least: usize, most: usize) -> usize {
        least + self.up_to((most - least) as u64) as usize
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.between(0, bound - 1)
    }

    pub fn percent(&mut self, chance: usize) -> bool {
        self.below(100) >= 100 - chance
    }

    pub fn pick<'t, T>(&mut self, items: &'t [T]) -> &'t T {
        &items[self.below(items.len())]
    }

    /// One of the items for which `fits` holds, if there is one.
    pub fn find<'t, T>(&mut self, items: &'t [T], fits: impl Fn(&T) -> bool) -> Option<&'t T> {
        let (before, after) = items.split_at(self.below(items.len().max(1)));
        after.iter().chain(before).find(|item| fits(item))
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for first in 0..items.len() {
            items.swap(first, self.between(first, items.len() - 1));
        }
    }

    /// One of the outcomes, in proportion to its weight.
    pub fn weighted<T: Copy>(&mut self, outcomes: &[(usize, T)]) -> T {
        let mut roll = self.below(outcomes.iter().map(|&(weight, _)| weight).sum());
        for &(weight, outcome) in outcomes {
            if roll < weight {
                return outcome;
            }
            roll -= weight;
        }
        unreachable!("the roll is below the sum of the weights")
    }

    /// A size in the range. Each order of magnitude is as likely as the next, and the sizes around
    /// a power of two and at the end of the range, where capacities end, are favoured.
    pub fn size(&mut self, least: usize, most: usize) -> usize {
        let power = 1 << self.between(least.ilog2() as usize, most.ilog2() as usize);
        let size = match self.below(8) {
            0..=3 => power + self.below(power),
            4..=6 => power - 1 + self.below(4),
            _ => most - self.below(3).min(most),
        };
        size.clamp(least, most)
    }
}
