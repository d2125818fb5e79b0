//! The numbered stream of cases that `forno fuzz` sends.

use forno_oracle::{Limits, evaluate};
use forno_spec::{State, Term};

use crate::compose::compose;
use crate::dice::Dice;
use crate::idioms::{CAPACITIES, CORE_SOURCE, Idiom};
use crate::near_miss::spoil;
use crate::plan::Plan;
use crate::spelling::{garble, padded, respell};
use crate::swarm::Swarm;
use crate::writer::Discipline;

/// One generated request. Beside a `term`, `source` is portable text of it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the fields are named as in the protocol")]
pub enum Sample {
    /// A term to run. The run is within [`Limits::TREE`].
    Run { term: Term, state: State, source: String },
    /// A term to invert.
    Invert { term: Term, source: String },
    /// A raw term, which may or may not be a program.
    Check { term: Term, source: String },
    /// Portable text of a program, or ASCII text that is no term.
    Parse { source: String },
}

/// The operations and tags to aim for. With no operation chosen, the cases are runs.
///
/// A tag is a property of the whole run, so a few cases have one that was not asked for, such as a
/// counter that climbs past 2^31. Filter on the exact tags where that matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wanted {
    /// The operation `run`.
    pub run: bool,
    /// The operation `invert`.
    pub invert: bool,
    /// The operation `check`.
    pub check: bool,
    /// The operation `parse`.
    pub parse: bool,
    /// Terms that are not programs, in `run` and `invert`.
    pub raw: bool,
    /// Naturals of 2^31 and more.
    pub bignum: bool,
    /// Sizes past the core's.
    pub large: bool,
}

impl Wanted {
    /// Every operation and tag.
    pub const ALL: Wanted = Wanted {
        run: true,
        invert: true,
        check: true,
        parse: true,
        raw: true,
        bignum: true,
        large: true,
    };
    /// Core cases only.
    pub const CORE: Wanted = Wanted {
        run: true,
        invert: false,
        check: false,
        parse: false,
        raw: false,
        bignum: false,
        large: false,
    };
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Op {
    Run,
    Invert,
    Check,
    Parse,
}

/// Case number `index` of the stream that `seed` names. It depends on nothing but the arguments.
pub fn sample(seed: u64, index: u64, wanted: &Wanted) -> Sample {
    let dice = &mut Dice::seeded(seed, index);
    let runs = wanted.run || !(wanted.invert || wanted.check || wanted.parse);
    let op = dice.weighted(&[
        (76 * usize::from(runs), Op::Run),
        (6 * usize::from(wanted.invert), Op::Invert),
        (9 * usize::from(wanted.check), Op::Check),
        (9 * usize::from(wanted.parse), Op::Parse),
    ]);
    if op == Op::Parse && dice.percent(55) {
        let (term, _) = case(dice, Kind::Program, false, false, false);
        return Sample::Parse { source: garble(dice, &term) };
    }
    let kind = match op {
        Op::Check => dice.weighted(&[(8, Kind::Program), (9, Kind::NearMiss), (3, Kind::Raw)]),
        Op::Run | Op::Invert if wanted.raw && dice.percent(12) => {
            dice.weighted(&[(3, Kind::Raw), (1, Kind::Reversible), (1, Kind::NearMiss)])
        }
        _ => Kind::Program,
    };
    let large = wanted.large && dice.below(500) == 499;
    let bignum = wanted.bignum && dice.percent(7);
    let (term, state) = case(dice, kind, large, bignum, op == Op::Run);
    let source = source_of(dice, &term, if op == Op::Parse { 70 } else { 5 }, large);
    match op {
        Op::Run => Sample::Run { term, state, source },
        Op::Invert => Sample::Invert { term, source },
        Op::Check => Sample::Check { term, source },
        Op::Parse => Sample::Parse { source },
    }
}

impl Idiom {
    /// One part of this idiom, as a program or a raw term, and its state.
    pub fn sample(&'static self, seed: u64, index: u64, raw: bool) -> (Term, State) {
        let dice = &mut Dice::seeded(seed, index);
        let swarm = Swarm::new(dice, false);
        let discipline = if raw { Discipline::Raw } else { Discipline::Program };
        compose(dice, &swarm, discipline, false, &Plan::single(self))
    }
}

/// Mostly the usual spelling. Rarely it is padded, to the most bytes of the core or past them.
fn source_of(dice: &mut Dice, term: &Term, chance_of_odd: usize, large: bool) -> String {
    let odd = dice.percent(chance_of_odd).then(|| respell(dice, term));
    let text = odd.filter(|text| text.len() <= CORE_SOURCE).unwrap_or_else(|| term.to_string());
    match dice.below(1_000) {
        800.. if large => padded(&text, dice.size(CORE_SOURCE + 1, 300_000)),
        999 => padded(&text, dice.size(1 << 15, CORE_SOURCE)),
        _ => text,
    }
}

/// Which terms a case is drawn from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Program,
    Reversible,
    Raw,
    NearMiss,
}

/// A term and a state. If it `runs`, its work is bounded.
pub(crate) fn case(
    dice: &mut Dice,
    kind: Kind,
    large: bool,
    bignum: bool,
    runs: bool,
) -> (Term, State) {
    let discipline = match kind {
        Kind::Program | Kind::NearMiss => Discipline::Program,
        Kind::Reversible => Discipline::ProvisoI,
        Kind::Raw => Discipline::Raw,
    };
    let swarm = Swarm::new(dice, bignum);
    // Under a high counter, later parts would do nothing.
    let plan = match (large, runs && swarm.counter.is_none()) {
        (true, _) => Plan::single(CAPACITIES),
        (false, true) => Plan::draw(dice),
        (false, false) => Plan::single(Idiom::among(dice, |_| true)),
    };
    let (term, state) = compose(dice, &swarm, discipline, large, &plan);
    if kind != Kind::NearMiss {
        return (term, state);
    }
    // The rehearsal did not see the breach, so its bound on the work is void.
    let spoilt = spoil(dice, &swarm.words, &term);
    if runs && evaluate(&spoilt, &state, Limits::TREE.with_max_steps(20_000)).is_err() {
        return (spoil(dice, &swarm.words, &Term::Skip), state);
    }
    (spoilt, state)
}
