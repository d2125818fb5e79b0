//! A fact is learnt, perhaps lost, and then used: a known top, a known stack, or a known counter.
//! Blocks lie over the steps, so that the fact has to cross a join or a back edge.

use forno_spec::{Nat, Register, Stack, Term};

use crate::frames::{as_a_body, nested};
use crate::terms::{pop, push, selection};
use crate::writer::Writer;

/// The facts are about the counter, and about `x`, on which only two values are pushed.
struct Facts {
    x: Register,
    usual: Nat,
    other: Nat,
    log: Register,
    /// The percentage of steps that are about the counter.
    on_counter: usize,
    /// The registers whose values the text does not tell.
    unknowns: Vec<Register>,
    /// Commands that come first and do nothing, after which a stack is not known to be empty.
    feints: Vec<Term>,
}

pub(super) fn write(w: &mut Writer) -> Term {
    let [x, log] = w.roles();
    let usual = w.value();
    let other = w.swarm.words.other_value(w.dice, &usual);
    let on_counter = w.dice.weighted(&[(5, 0), (2, 35), (3, 100)]);
    let (unknowns, feints) = (Vec::new(), Vec::new());
    let mut facts = Facts { x, usual, other, log, on_counter, unknowns, feints };
    if w.dice.percent(55) {
        w.give(&facts.x, Stack::EMPTY);
    }
    w.is_complete = !w.dice.percent(25);
    let learnt = facts.learn(w);
    let middle = match w.dice.below(21) {
        0..14 => facts.walk(w),
        14..18 => facts.round_the_back_edge(w),
        20 => facts.deep_and_back(w),
        18 => facts.under_its_own_leader(w),
        _ => facts.relay(w),
    };
    let used = facts.use_all(w);
    // These show what is believed of the counter, and keep the unknowns from being constants.
    let veils = facts.unknowns.iter().filter(|_| !w.dice.percent(15)).map(|leader| push(0, leader));
    Term::seq(facts.feints.into_iter().chain([learnt, middle, used]).chain(veils))
}

impl Facts {
    fn either(&self, w: &mut Writer) -> Nat {
        if w.dice.percent(30) { self.other.clone() } else { self.usual.clone() }
    }

    /// Pushes that make tops known, and then pops that are known to fail.
    fn learn(&self, w: &mut Writer) -> Term {
        let count = w.dice.weighted(&[(4, 1), (3, 0), (4, 2), (1, 3)]);
        let mut commands = w.several(count, count, |w| {
            let value = self.either(w);
            w.push_of(value, &self.x)
        });
        if w.dice.percent(self.on_counter * 3 / 5) {
            let third = (0..3).map(Nat::from).find(|n| *n != self.usual && *n != self.other);
            let miss = pop(third.expect("two values leave one of three"), &self.x);
            commands.extend(vec![miss; w.dice.weighted(&[(2, 1), (2, 2), (1, 3)])]);
        }
        Term::seq(commands)
    }

    fn step(&mut self, w: &mut Writer) -> Term {
        let (x, log) = (&self.x.clone(), &self.log.clone());
        if w.dice.percent(self.on_counter) {
            return match w.dice.below(8) {
                0..3 => w.push_on(log),
                3 | 4 => Facts::doubtful_pop(w, 1),
                5 => w.atom_on(x),
                _ => Facts::doubtful_pop(w, 0),
            };
        }
        let value = self.either(w);
        match w.dice.below(12) {
            0..6 => w.push_of(value, x),
            6..10 => w.pop_on(x),
            10 => Term::seq([w.pop_on(x), w.push_of(value, x)]),
            _ => selection(x, value, w.push_on(log)),
        }
    }

    /// A pop that succeeds for the value 0 and fails for 1, though the text does not show it.
    fn doubtful_pop(w: &mut Writer, value: u64) -> Term {
        pop(value, &w.holding([0_u64, 0].into_iter().collect()))
    }

    fn steps(&mut self, w: &mut Writer) -> Term {
        let count = w.dice.weighted(&[(3, 1), (1, 2)]);
        Term::seq(w.several(count, count, |w| self.step(w)))
    }

    /// A register that holds `values`, which the text does not tell.
    fn unknown(&mut self, w: &mut Writer, values: impl IntoIterator<Item = u64>) -> Register {
        let stack: Stack = values.into_iter().collect();
        let leader = w.holding(stack.clone());
        if stack.is_empty() && w.dice.percent(70) {
            let guard = self.unknown(w, [1]);
            self.feints.push(selection(&guard, 0, push(0, &leader)));
        } else {
            self.unknowns.push(leader.clone());
        }
        leader
    }

    /// Steps that may or may not run, as far as the text tells.
    fn perhaps(&mut self, w: &mut Writer) -> Term {
        let body = self.steps(w);
        match w.dice.below(13) {
            0..6 => {
                let top = w.dice.weighted(&[(3, 0), (2, 1)]);
                selection(&self.unknown(w, [top]), 0, body)
            }
            6 => {
                let (top, second) = (w.dice.up_to(2), self.steps(w));
                let guard = self.unknown(w, [top]);
                Term::seq([selection(&guard, 0, body), selection(&guard, 1, second)])
            }
            7..12 => {
                let other = w.dice.percent(40).then(|| self.steps(w));
                let turns = w.several(0, 2, |w| w.dice.up_to(1));
                let leader = self.unknown(w, turns);
                w.looped(&leader, [body].into_iter().chain(other))
            }
            _ => nested(w, body),
        }
    }

    fn walk(&mut self, w: &mut Writer) -> Term {
        let first = if w.dice.percent(70) { self.perhaps(w) } else { self.steps(w) };
        let more = w.dice.weighted(&[(6, 0), (3, 1), (1, 2)]);
        let rest =
            w.several(
                more,
                more,
                |w| if w.dice.percent(30) { self.perhaps(w) } else { self.step(w) },
            );
        Term::seq([first].into_iter().chain(rest))
    }

    fn tests(&self, w: &mut Writer) -> Term {
        let Facts { x, usual, other, log, .. } = self;
        let values = [usual, other].into_iter().take(w.dice.weighted(&[(3, 2), (1, 1)]));
        Term::seq(values.map(|value| selection(x, value.clone(), w.push_on(log))))
    }

    fn use_all(&self, w: &mut Writer) -> Term {
        if !w.dice.percent(self.on_counter) {
            return self.use_the_stack(w);
        }
        match w.dice.below(5) {
            0 | 1 => Term::seq([self.use_the_stack(w), w.push_on(&self.log)]),
            _ => self.use_the_counter(w),
        }
    }

    /// Looks at the top, pops down into what may be known, and reads the rest.
    fn use_the_stack(&self, w: &mut Writer) -> Term {
        let mut commands = Vec::from_iter((!w.dice.percent(25)).then(|| self.tests(w)));
        for _ in 0..w.dice.weighted(&[(2, 0), (5, 1), (1, 2)]) {
            let run = w.dice.weighted(&[(8, 1), (1, 2), (2, 3)]);
            commands.extend(w.several(run, run, |w| w.pop_on(&self.x)));
            commands.push(self.tests(w));
        }
        commands.extend((!w.dice.percent(30)).then(|| w.copy(true, &self.x, &self.log, 2)));
        Term::seq(commands)
    }

    /// Pushes until the counter is 0. A write of the known top does nothing only before that.
    fn use_the_counter(&self, w: &mut Writer) -> Term {
        let Facts { x, log, .. } = self;
        let payment = |w: &mut Writer| {
            let (paid, top) = (w.push_on(log), w.likely_top(x));
            let probe = match w.dice.below(8) {
                0..5 => Some(push(top, x)),
                5 => Some(pop(top, x)),
                6 => Some(selection(log, w.likely_top(log), push(0, &w.spare()))),
                _ => None,
            };
            Term::seq([paid].into_iter().chain(probe))
        };
        Term::seq(w.several(2, 3, payment))
    }

    /// A use that comes before the change in the text, and after it in the run.
    fn round_the_back_edge(&mut self, w: &mut Writer) -> Term {
        let used = match w.dice.below(4) {
            0 => self.step(w),
            _ => selection(&self.x, self.either(w), w.push_on(&self.log)),
        };
        let change = if w.dice.percent(35) { self.perhaps(w) } else { self.steps(w) };
        if w.dice.percent(50) {
            return as_a_body(w, Term::seq([used, change]));
        }
        let mut bodies = vec![used, change];
        bodies.extend(w.dice.percent(30).then(|| self.steps(w)));
        w.dice.shuffle(&mut bodies);
        let leader = w.spare();
        w.looped(&leader, bodies)
    }

    /// Inside `IF x = n` the top is known, and inside a body of `FOR x` it only seems to be.
    fn under_its_own_leader(&self, w: &mut Writer) -> Term {
        let Facts { x, log, .. } = self;
        if w.dice.percent(50) {
            let bodies = w.several(1, 3, |w| selection(x, w.dice.up_to(2), w.push_on(log)));
            return w.looped(x, bodies);
        }
        let inner = self.tests(w);
        let inner = if w.dice.percent(40) { nested(w, inner) } else { inner };
        let inner = if w.dice.percent(40) { Term::seq([inner, w.push_on(log)]) } else { inner };
        selection(x, self.either(w), inner)
    }

    /// More pushes than an analysis follows, and pops of all or nearly all of them.
    fn deep_and_back(&self, w: &mut Writer) -> Term {
        let depth = (1 << w.dice.between(1, 4)) + w.dice.below(3);
        let values = w.several(depth, depth, |w| self.either(w));
        let there = Term::seq(values.iter().map(|value| push(value.clone(), &self.x)));
        let kept = w.dice.below(3);
        let back = values[kept..].iter().rev().map(|value| pop(value.clone(), &self.x));
        Term::seq([there, w.copy(true, &self.x, &self.log, 1)].into_iter().chain(back))
    }

    /// Each turn passes a change one register on, so an analysis must go round more than once.
    fn relay(&mut self, w: &mut Writer) -> Term {
        let turns = w.dice.between(3, 5);
        let leader = self.unknown(w, vec![0; turns]);
        let Facts { x, usual, other, log, .. } = &*self;
        let mut line = vec![x.clone()];
        line.extend(w.several(1, 2, Writer::spare));
        let pass =
            |pair: &[Register]| selection(&pair[1], other.clone(), push(other.clone(), &pair[0]));
        let mut steps = vec![selection(x, usual.clone(), w.push_on(log))];
        steps.extend(line.windows(2).map(pass));
        steps.push(push(other.clone(), &line[line.len() - 1]));
        let set = line.iter().map(|x| push(usual.clone(), x));
        Term::seq(set.chain([w.looped(&leader, [Term::seq(steps)])]))
    }
}
