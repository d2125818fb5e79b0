//! The patterns that optimisers look for. Each idiom writes its pattern, and its own ways of almost
//! holding; `compose` adds the edits, the frames and the states that all of them get.

mod bodies;
mod bulk;
mod cancelling;
mod capacities;
mod chains;
mod crowds;
mod drifts;
mod echoes;
mod facts;
mod fusion;
mod hoisting;
mod hot;
mod macros;
mod motion;
mod runs;
mod storage;

use forno_spec::{Register, Term};

use crate::dice::Dice;
use crate::terms::selection;
use crate::writer::Writer;

/// The most commands, values on a stack, and characters in a name, of a core case.
pub(crate) const CORE_SIZE: usize = 2_000;
/// The most bytes in its source.
pub(crate) const CORE_SOURCE: usize = 100_000;

type Write = fn(&mut Writer) -> Term;

/// A kind of program.
#[doc(hidden)]
pub struct Idiom {
    /// As in the names of its stored cases.
    pub name: &'static str,
    /// How often it is drawn, among the others.
    weight: usize,
    /// The percentage of its parts that get one edit.
    pub(crate) edits: usize,
    pub(crate) scale: Scale,
    write: Write,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scale {
    Small,
    /// Many turns or commands, so it gets no frame.
    Long,
    /// A whole program at an exact size, which nothing may add to.
    Capacity,
}

const fn idiom(
    name: &'static str,
    weight: usize,
    edits: usize,
    scale: Scale,
    write: Write,
) -> Idiom {
    Idiom { name, weight, edits, scale, write }
}

pub(crate) const FACTS: &Idiom = &idiom("facts", 130, 10, Scale::Small, facts::write);
pub(crate) const FILLER: &Idiom = &idiom("filler", 0, 0, Scale::Long, crowds::filler);
pub(crate) const CAPACITIES: &Idiom =
    &idiom("capacities", 25, 0, Scale::Capacity, capacities::write);

const IDIOMS: [&Idiom; 19] = [
    &idiom("free", 110, 0, Scale::Small, free),
    &idiom("cancelling", 100, 40, Scale::Small, cancelling::write),
    &idiom("motion", 60, 5, Scale::Small, motion::write),
    &idiom("bodies", 70, 50, Scale::Small, bodies::write),
    FACTS,
    &idiom("fusion", 80, 20, Scale::Small, fusion::write),
    &idiom("hoisting", 50, 30, Scale::Small, hoisting::write),
    &idiom("bulk", 80, 25, Scale::Small, bulk::write),
    &idiom("runs", 50, 25, Scale::Small, runs::write),
    &idiom("chains", 70, 25, Scale::Small, chains::write),
    &idiom("macros", 120, 45, Scale::Small, macros::write),
    &idiom("echoes", 70, 60, Scale::Small, echoes::write),
    &idiom("machine", 15, 40, Scale::Long, macros::machine),
    &idiom("storage", 50, 15, Scale::Long, storage::write),
    &idiom("hot", 120, 10, Scale::Long, hot::write),
    &idiom("drifts", 25, 10, Scale::Long, drifts::write),
    &idiom("crowds", 18, 20, Scale::Long, crowds::write),
    FILLER,
    CAPACITIES,
];

/// Commands drawn one by one, for the combinations that no idiom has.
fn free(w: &mut Writer) -> Term {
    w.cast_all();
    let most = w.dice.weighted(&[(3, 4), (10, 10), (4, 18), (1, 40)]);
    let size = w.dice.between(most / 3, most);
    w.commands(size)
}

impl Idiom {
    /// The idiom of this name.
    pub fn named(name: &str) -> Option<&'static Idiom> {
        IDIOMS.into_iter().find(|idiom| idiom.name == name)
    }

    pub(crate) fn write(&self, w: &mut Writer) -> Term {
        (self.write)(w)
    }

    pub(crate) fn small(dice: &mut Dice) -> &'static Idiom {
        Idiom::among(dice, |idiom| idiom.scale == Scale::Small)
    }

    pub(crate) fn among(dice: &mut Dice, fits: fn(&Idiom) -> bool) -> &'static Idiom {
        dice.weighted(&IDIOMS.map(|it| (it.weight * usize::from(fits(it)), it)))
    }
}

/// Any small idiom, for another to repeat or to surround.
fn any_small(w: &mut Writer) -> Term {
    Idiom::small(w.dice).write(w)
}

/// An idiom that optimisers replace by an instruction of its own.
pub(crate) fn rewritten_idiom(w: &mut Writer) -> Term {
    w.dice.pick(&[macros::write, macros::write, chains::write, bulk::write, runs::write])(w)
}

/// A block that writes `x` and `y`. Each form may be inside it, for an edit to change.
fn block(w: &mut Writer, x: &Register, y: &Register) -> Term {
    let write = |w: &mut Writer| {
        let target = if w.dice.percent(25) { y } else { x };
        w.atom_on(target)
    };
    let inner = match w.dice.below(10) {
        0..2 => return write(w),
        2..4 => return Term::seq(w.several(2, 3, write)),
        4..7 => selection(&w.spare(), w.value(), write(w)),
        _ => {
            let (leader, pushes) = (w.spare(), !w.dice.percent(w.swarm.pops / 2));
            w.copy(pushes, &leader, x, 2)
        }
    };
    match w.dice.below(6) {
        0 => Term::seq([inner, write(w)]),
        1 => Term::seq([write(w), inner]),
        _ => inner,
    }
}
