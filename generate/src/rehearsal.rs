//! Fits a start state to a term, by running it on stacks that are decided only when looked at.
//!
//! So a pop finds its value, a chain of selections finds one of its own, and a loop turns through
//! its bodies, whatever the idiom. The oracle still gives every answer.

use std::rc::Rc;

use forno_spec::{self as spec, Nat, Register, Stack, State, Term, recurse};

use crate::dice::Dice;
use crate::swarm::Swarm;
use crate::vocabulary::{neighbour, schedule};

/// A run so far.
#[derive(Clone, Default)]
pub(crate) struct Rehearsal {
    /// Sorted by name. A rehearsal is cloned for every try, and a list is the cheapest to clone.
    piles: Vec<(Register, Pile)>,
    pub counter: Nat,
    /// The nodes of the derivation.
    pub nodes: u64,
    pub pushes: u64,
}

#[derive(Clone, Default)]
struct Pile {
    /// As much of the start stack as is decided, top first.
    start: Rc<Vec<Nat>>,
    /// Whether that is all of it.
    is_whole: bool,
    /// What lies on the undecided rest.
    now: Stack,
    /// The most that the stack has been taller than at the start.
    rise: usize,
}

/// The next values down of a start stack.
pub(crate) struct Decision {
    pub register: Register,
    pub values: Vec<Nat>,
    pub is_whole: bool,
}

/// How to play a term.
pub(crate) struct Stage<'s, 'a, 'data> {
    pub dice: &'s mut Dice<'a, 'data>,
    pub swarm: &'s Swarm,
    /// The chance in 100 that a pop of an undecided value is left to luck.
    pub misses: usize,
    /// The most nodes that it may take.
    pub nodes: u64,
}

/// The run has used up its nodes.
pub(crate) struct TooLong;

impl Pile {
    fn decide(&mut self, values: &[Nat], is_whole: bool) {
        if !values.is_empty() {
            let mut now = self.now.to_vec();
            now.extend_from_slice(values);
            self.now = now.into();
            Rc::make_mut(&mut self.start).extend_from_slice(values);
        }
        self.is_whole = is_whole;
    }

    fn height(&self) -> usize {
        self.start.len() + self.rise
    }
}

impl Rehearsal {
    fn find(&self, register: &Register) -> Result<usize, usize> {
        self.piles.binary_search_by(|(name, _)| name.cmp(register))
    }

    /// The place of the register's pile, until another is added.
    fn place(&mut self, register: &Register) -> usize {
        self.find(register).unwrap_or_else(|place| {
            self.piles.insert(place, (register.clone(), Pile::default()));
            place
        })
    }

    /// A stack that is already whole stays as it is.
    pub fn decide<'d>(&mut self, decisions: impl IntoIterator<Item = &'d Decision>) {
        for Decision { register, values, is_whole } in decisions {
            let place = self.place(register);
            let pile = &mut self.piles[place].1;
            if !pile.is_whole {
                pile.decide(values, *is_whole);
            }
        }
    }

    /// Whether two runs that have made the same decisions are in the same state.
    pub fn is_where(&self, other: &Rehearsal) -> bool {
        fn stacks((x, pile): &(Register, Pile)) -> Option<(&Register, &Stack)> {
            (!pile.now.is_empty()).then_some((x, &pile.now))
        }
        self.counter == other.counter
            && self.piles.iter().filter_map(stacks).eq(other.piles.iter().filter_map(stacks))
    }

    /// What was decided since `earlier`.
    pub fn decisions_since(&self, earlier: &Rehearsal) -> Vec<Decision> {
        let decision = |(register, pile): &(Register, Pile)| {
            let known = earlier.find(register).map_or(0, |at| earlier.piles[at].1.start.len());
            let (values, is_whole) = (pile.start[known..].to_vec(), pile.is_whole);
            (is_whole || !values.is_empty()).then(|| Decision {
                register: register.clone(),
                values,
                is_whole,
            })
        };
        self.piles.iter().filter_map(decision).collect()
    }

    /// Goes on through `term`.
    pub fn play(&mut self, stage: &mut Stage, term: &Term) -> Result<(), TooLong> {
        let Stage { swarm, misses, nodes, .. } = *stage;
        let most_nodes = self.nodes + nodes;
        Player { run: self, dice: stage.dice, swarm, whole: term, misses, most_nodes }.term(term)
    }

    /// The most values that any stack has held.
    pub fn tallest(&self) -> usize {
        self.piles.iter().map(|(_, pile)| pile.height()).max().unwrap_or(0)
    }

    /// The start state, with a few values below those that were looked at.
    pub fn into_start(self, dice: &mut Dice, swarm: &Swarm, counter: Nat) -> State {
        let deep = dice.weighted(&[(4, 0), (4, 35), (1, 100)]);
        let stacks = self.piles.into_iter().map(|(register, pile)| {
            let may_deepen = !pile.is_whole && pile.height() < 1_000;
            let mut start = Rc::unwrap_or_clone(pile.start);
            if may_deepen && dice.percent(deep) {
                start.extend(swarm.words.short_stack(dice).iter().cloned());
            }
            (register, start.into())
        });
        State { store: stacks.collect(), counter }
    }
}

struct Player<'s, 'a, 'data> {
    run: &'s mut Rehearsal,
    dice: &'s mut Dice<'a, 'data>,
    swarm: &'s Swarm,
    whole: &'s Term,
    misses: usize,
    most_nodes: u64,
}

impl Player<'_, '_, '_> {
    fn term(&mut self, term: &Term) -> Result<(), TooLong> {
        self.run.nodes += 1;
        if self.run.nodes > self.most_nodes {
            return Err(TooLong);
        }
        match term {
            Term::Skip => {}
            Term::Push { value, register } => self.write(true, value, register),
            Term::Pop { value, register } => self.write(false, value, register),
            Term::Seq(commands) => {
                self.run.nodes += commands.len() as u64 - 2;
                commands.iter().try_for_each(|command| self.term(command))?;
            }
            Term::If { register, value, body } => {
                let place = self.run.place(register);
                self.look(place, value, 30);
                if self.pile(place).now.top() == Some(value) {
                    recurse(|| self.term(body))?;
                }
            }
            Term::Normal { body, .. } => recurse(|| self.term(body))?,
            Term::For { register, bodies } | Term::Rof { register, bodies } => {
                let stack = self.whole_stack(register, bodies.len());
                let stack = if matches!(term, Term::Rof { .. }) { stack.reversed() } else { stack };
                self.run.nodes += stack.len() as u64 + 2;
                let (bodies, last) = (&**bodies, bodies.len() - 1);
                recurse(|| stack.iter().try_for_each(|it| self.term(&bodies[it.at_most(last)])))?;
            }
        }
        Ok(())
    }

    fn pile(&mut self, place: usize) -> &mut Pile {
        &mut self.run.piles[place].1
    }

    fn write(&mut self, is_push: bool, value: &Nat, register: &Register) {
        let place = self.run.place(register);
        match (is_push, self.run.counter.is_zero()) {
            (true, true) => {}
            (false, true) => self.look(place, value, 100 - self.misses),
            (true, false) => self.look(place, value, 10),
            (false, false) => self.look(place, value, 50),
        }
        let operation = if is_push { spec::push } else { spec::pop };
        let Rehearsal { piles, counter, pushes, .. } = self.run;
        let pile = &mut piles[place].1;
        (pile.now, *counter) = operation(value, &pile.now, counter);
        pile.rise = pile.rise.max(pile.now.len().saturating_sub(pile.start.len()));
        *pushes += u64::from(is_push);
    }

    /// Decides the top if that is still open: `hoped` with this chance, and else by lot.
    fn look(&mut self, place: usize, hoped: &Nat, chance: usize) {
        let pile = self.pile(place);
        if pile.is_whole || !pile.now.is_empty() {
            return;
        }
        let top =
            if self.dice.percent(100 - chance) { self.any_top(place) } else { Some(hoped.clone()) };
        self.pile(place).decide(top.as_slice(), top.is_none());
    }

    /// A value that the term compares with this register, one that just misses, any, or none.
    fn any_top(&mut self, place: usize) -> Option<Nat> {
        let register = &self.run.piles[place].0;
        let mentions =
            self.whole.commands().filter(|it| it.own_registers().first() == Some(register));
        let named: Vec<&Nat> = mentions.filter_map(Term::own_value).collect();
        let named = *self.dice.pick(&named);
        match self.dice.below(100) {
            0..60 => Some(named.clone()),
            60..75 => Some(neighbour(self.dice, named)),
            75..88 => Some(self.swarm.words.value(self.dice)),
            _ => None,
        }
    }

    fn whole_stack(&mut self, register: &Register, bodies: usize) -> Stack {
        let place = self.run.place(register);
        if !self.pile(place).is_whole {
            let chance = if self.pile(place).now.is_empty() { 9 } else { 40 };
            let is_enough = self.dice.percent(chance);
            let len = if is_enough { 0 } else { self.dice.between(1, self.swarm.turns) };
            let values = if self.dice.percent(12) {
                self.swarm.words.stack(self.dice, len).to_vec()
            } else {
                schedule(self.dice, len, bodies).into_iter().map(Nat::from).collect()
            };
            self.pile(place).decide(&values, true);
        }
        self.pile(place).now.clone()
    }
}

#[cfg(test)]
mod tests {
    use forno_oracle::{Limits, evaluate};

    use super::*;
    use crate::writer::{Discipline, Writer};

    /// The bounds on a case's work and stacks rest on this.
    #[test]
    fn it_counts_what_the_oracle_does_from_the_fitted_state() {
        let mut compared = 0;
        for index in 0..2_000 {
            let dice = &mut Dice::seeded(0, index);
            let swarm = Swarm::new(dice, false);
            let term = Writer::new(dice, &swarm, Discipline::Raw).commands(12);
            let mut run = Rehearsal { counter: (index % 3).into(), ..Rehearsal::default() };
            if run.play(&mut Stage { dice, swarm: &swarm, misses: 10, nodes: 5_000 }, &term).is_ok()
            {
                let counted = (run.nodes, run.counter.clone());
                let start = run.into_start(dice, &swarm, (index % 3).into());
                let oracle = evaluate(&term, &start, Limits::RUN).unwrap();
                assert_eq!(counted, (oracle.usage.nodes, oracle.end.counter), "{term} on {start}");
                compared += 1;
            }
        }
        assert!(compared > 1_500);
    }
}
