//! The cases of a fuzzing run, by number.

use std::ops::Range;
use std::time::Duration;

use forno_generate::{Exhaustive, Sample, Wanted, sample, twin};
use forno_spec::State;

use super::{Case, Choice, Group, Selection};
use crate::protocol::{Op, Request, Response, Tag};

/// How many samples may be drawn for one case, before the selection is taken to admit none.
const MOST_DRAWS: u64 = 20_000;

/// Which cases to generate. They depend on nothing else: not on the jobs, and not on the answers.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Campaign {
    /// Names the stream of random cases.
    pub seed: u64,
    /// How much of it to run.
    pub extent: Extent,
    /// Its operations and tags count. Its name patterns do not.
    pub selection: Selection,
    /// `(i, n)`: only the `i`-th of `n` parts, counting from 0.
    pub shard: (u64, u64),
    /// Only the case with this number.
    pub only: Option<u64>,
    /// Whether to judge the laws of reversibility alone, on the interpreter's own answers.
    pub laws: bool,
}

/// How far a [`Campaign`] goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Extent {
    /// This many random cases, over all shards.
    Cases(u64),
    /// Random cases for this long.
    Time(Duration),
    /// Every program of up to this many commands, over small sets of registers, values and states.
    Exhaustive(usize),
}

impl Campaign {
    /// All operations and tags, in one shard.
    pub fn new(seed: u64, extent: Extent) -> Campaign {
        Campaign {
            seed,
            extent,
            selection: Selection::default(),
            shard: (0, 1),
            only: None,
            laws: false,
        }
    }

    /// The random cases with these numbers, in any shard.
    ///
    /// Where an even-numbered case runs a program, the next runs its inverse from where it ended,
    /// or differs from it in one small place, or repeats an earlier case.
    pub fn cases(&self, numbers: Range<u64>) -> impl Iterator<Item = (u64, Case)> + '_ {
        self.cases_of_pairs(numbers, |_| true)
    }

    /// The cases of this shard with these numbers: random ones, or those of `all`.
    pub(crate) fn shard_cases<'a>(
        &'a self,
        all: Option<&'a Exhaustive>,
        numbers: Range<u64>,
    ) -> Box<dyn Iterator<Item = (u64, Case)> + 'a> {
        // Shards take turns by pairs, so that a run and its undoing stay together.
        let is_ours = |pair: &u64| pair % self.shard.1.max(1) == self.shard.0;
        match all {
            None => Box::new(self.cases_of_pairs(numbers, is_ours)),
            Some(all) => {
                let ours = numbers.filter(move |number| is_ours(&(number / 2)));
                Box::new(
                    ours.filter_map(|number| Some((number, self.exhaustive_case(all, number)?))),
                )
            }
        }
    }

    fn cases_of_pairs(
        &self,
        numbers: Range<u64>,
        is_wanted: impl Fn(&u64) -> bool,
    ) -> impl Iterator<Item = (u64, Case)> {
        let pairs = (numbers.start / 2..numbers.end.div_ceil(2)).filter(is_wanted);
        pairs.flat_map(|pair| self.pair(pair)).filter(move |(number, _)| numbers.contains(number))
    }

    fn pair(&self, pair: u64) -> impl Iterator<Item = (u64, Case)> + use<> {
        let (even, odd) = (2 * pair, 2 * pair + 1);
        let first = self.draw(even);
        let second =
            first.as_ref().and_then(|first| self.sequel(first, pair).or_else(|| self.draw(odd)));
        first.map(|case| (even, case)).into_iter().chain(second.map(|case| (odd, case)))
    }

    /// The odd case of a pair whose even case runs a program.
    fn sequel(&self, first: &Case, pair: u64) -> Option<Case> {
        let (Request::Run { term, state, .. }, Response::State(end)) =
            (&first.request, &first.expect)
        else {
            return None;
        };
        if first.tags.contains(Tag::Raw) {
            return None;
        }
        let name = self.name(2 * pair + 1);
        match pair % 16 {
            0 | 3 | 6 | 8 | 11 | 14 => Some(Case {
                clause: "reversibility".into(),
                catches: "The inverse must undo the run before.".into(),
                ..self.admit(name, Request::of(Op::Run, term.inverse(), end.clone()))?
            }),
            // A cache may have dropped that request by now, or given its place to another.
            15 => {
                let earlier = self.draw(2 * pair.checked_sub(1 << (pair / 16 % 10))?)?;
                Some(Case { name, ..earlier })
            }
            _ => {
                let (term, state, run) = twin(self.seed, pair, term, state, end)?;
                let request = Request::of(Op::Run, term, state);
                let expectation = request.expecting(Response::State(run.end), run.usage);
                self.chosen(Case::expecting(name, request, expectation))
            }
        }
    }

    fn draw(&self, number: u64) -> Option<Case> {
        let wanted = self.wanted();
        (0..MOST_DRAWS).find_map(|draw| {
            let seed = self.seed.wrapping_add(draw.wrapping_mul(0x9E37_79B9_7F4A_7C15));
            self.admit(self.name(number), request_of(sample(seed, number, &wanted)))
        })
    }

    fn name(&self, number: u64) -> String {
        format!("fuzz/{}/{number}", self.seed)
    }

    fn admit(&self, name: String, request: Request) -> Option<Case> {
        self.chosen(Case::new(name, request).ok()?)
    }

    fn chosen(&self, case: Case) -> Option<Case> {
        let choice = self.selection.choice_by_group(case.request.op(), case.tags);
        (choice == Choice::Chosen).then_some(case)
    }

    fn wanted(&self) -> Wanted {
        let Selection { groups, skipped_groups, .. } = &self.selection;
        let (ops, tags): (Vec<Group>, Vec<Group>) =
            groups.iter().partition(|group| matches!(group, Group::Op(_)));
        let allows = |chosen: &[Group], group| {
            (chosen.is_empty() || chosen.contains(&group)) && !skipped_groups.contains(&group)
        };
        let op = |op| allows(&ops, Group::Op(op)) && (op == Op::Run || tags != [Group::Core]);
        let tag = |tag| allows(&tags, Group::Tag(tag));
        Wanted {
            run: op(Op::Run),
            invert: op(Op::Invert),
            check: op(Op::Check),
            parse: op(Op::Parse),
            raw: tag(Tag::Raw),
            bignum: tag(Tag::Bignum),
            large: tag(Tag::Large),
        }
    }

    /// Runs on every state come first, then `invert`, `check` and `parse` of each program.
    fn exhaustive_case(&self, all: &Exhaustive, number: u64) -> Option<Case> {
        let request = match number.checked_sub(all.len()) {
            None => {
                let (term, state) = all.get(number);
                Request::of(Op::Run, term, state)
            }
            Some(rest) => {
                let (program, op) =
                    (all.programs()[rest as usize / 3].clone(), TEXT_OPS[rest as usize % 3]);
                Request::of(op, program, State::default())
            }
        };
        self.admit(format!("exhaustive/{number}"), request)
    }
}

pub(crate) const TEXT_OPS: [Op; 3] = [Op::Invert, Op::Check, Op::Parse];

fn request_of(sample: Sample) -> Request {
    match sample {
        Sample::Run { term, state, source } => Request::Run { source: source.into(), term, state },
        Sample::Invert { term, source } => Request::Invert { source: source.into(), term },
        Sample::Check { term, source } => Request::Check { source: source.into(), term },
        Sample::Parse { source } => Request::Parse { source: source.into() },
    }
}
