//! Which idioms a case has, and in what order.
//!
//! Many passes need to know that the state is sound, and the first pop that may fail ends that
//! knowledge. So the parts without such pops come first, and the next place often goes to facts.

use crate::dice::Dice;
use crate::idioms::{FACTS, FILLER, Idiom, Scale};

pub(crate) struct Plan {
    pub idioms: Vec<&'static Idiom>,
    /// How many of the first parts start sound and are known to stay so.
    pub calm: usize,
}

impl Plan {
    pub fn single(idiom: &'static Idiom) -> Plan {
        Plan { idioms: vec![idiom], calm: 0 }
    }

    /// Several parts test more for one request. One alone lets facts about the whole program hold.
    pub fn draw(dice: &mut Dice) -> Plan {
        let main = Idiom::among(dice, |_| true);
        if main.scale == Scale::Capacity || !dice.percent(78) {
            return Plan::single(main);
        }
        let (one, other) = (Idiom::small(dice), Idiom::small(dice));
        let mut idioms = Vec::from_iter(dice.percent(4).then_some(FILLER));
        let most = if idioms.is_empty() { dice.weighted(&[(2, 2), (3, 5), (2, 9)]) } else { 16 };
        if dice.percent(60) {
            idioms.extend((0..dice.between(1, most)).map(|_| *dice.pick(&[one, other])));
        }
        let calm = idioms.len();
        idioms.extend(dice.percent(40).then_some(FACTS));
        idioms.push(main);
        let most = if main.scale == Scale::Long { 2 } else { most };
        idioms.extend((0..dice.between(0, most)).map(|_| *dice.pick(&[main, main, other])));
        Plan { idioms, calm }
    }
}
