//! The habits of one case. Each case leaves out or favours features at random, so that some have
//! no pop, or no selection, or one direction of loop only, as an optimiser's fast paths demand.

use forno_spec::Nat;

use crate::dice::Dice;
use crate::vocabulary::Vocabulary;

#[derive(Clone)]
pub(crate) struct Swarm {
    pub words: Vocabulary,
    /// A start counter at the edge of a width, which no commands could build.
    pub counter: Option<Nat>,
    /// The percentage of free writes that are pops.
    pub pops: usize,
    /// The percentage of loops that are `ROF`.
    pub rofs: usize,
    /// The weights of these forms among free commands, where a push or pop has 12.
    pub skips: usize,
    pub selections: usize,
    pub iterations: usize,
    /// The longest stack that a loop is given, unless its idiom asks for a length.
    pub turns: usize,
    /// The percentage of parts that take registers which no earlier part has filled.
    pub strangers: usize,
    /// How often a part gets one edit, in halves of its idiom's own chance.
    pub edits: usize,
    /// The percentage of parts that get a frame, and of those that get another.
    pub frames: usize,
    /// The percentage of parts that start unsound, or from a store with one flaw.
    pub troubles: usize,
    /// The percentage of parts after which the registers that they only read are written.
    pub veils: usize,
}

impl Swarm {
    pub fn new(dice: &mut Dice, bignum: bool) -> Swarm {
        let words = Vocabulary::new(dice, bignum);
        Swarm {
            counter: dice.percent(if bignum { 40 } else { 4 }).then(|| words.raised_counter(dice)),
            words,
            pops: dice.weighted(&[(5, 40), (2, 15), (2, 0), (1, 70)]),
            rofs: dice.weighted(&[(4, 50), (1, 0), (1, 100)]),
            skips: dice.weighted(&[(3, 1), (3, 0), (1, 5)]),
            selections: dice.weighted(&[(5, 5), (1, 0), (2, 12)]),
            iterations: dice.weighted(&[(5, 6), (1, 0), (2, 12)]),
            turns: dice.weighted(&[(5, 4), (3, 7), (3, 13), (1, 35)]),
            strangers: dice.weighted(&[(2, 50), (1, 0), (4, 100)]),
            edits: dice.weighted(&[(5, 2), (1, 0), (1, 3)]),
            frames: dice.weighted(&[(4, 35), (2, 0), (1, 60)]),
            troubles: dice.weighted(&[(5, 55), (1, 0), (1, 90)]),
            veils: dice.weighted(&[(2, 0), (2, 100), (1, 50)]),
        }
    }
}
