//! Pseudo-random choices that no library update can change.

/// SplitMix64.
pub struct Dice(u64);

impl Dice {
    /// Seeded by a case's name, so that adding a case changes no other.
    pub fn for_case(name: &str) -> Dice {
        Dice(name.bytes().fold(0, |seed, byte| Dice(seed ^ u64::from(byte)).roll()))
    }

    fn roll(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    pub fn below(&mut self, bound: u64) -> u64 {
        self.roll() % bound
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len() as u64) as usize]
    }
}
