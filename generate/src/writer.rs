//! What an idiom is written with: registers in roles, values, and free commands.
//!
//! Loops are written bare, and `enclose` puts the `NORMAL` blocks around them at the end. No state
//! is looked at here: `rehearsal` fits one to the term.

use std::collections::BTreeMap;

use forno_spec::{Nat, Register, Stack, Term};

use crate::dice::Dice;
use crate::enclose::is_enclosable;
use crate::rehearsal::Decision;
use crate::swarm::Swarm;
use crate::terms::{atom, iteration, normal, pop, push, register, selection};
use crate::vocabulary::schedule;

/// The most commands in one free block, however long the whole term is.
const BLOCK_SIZE: usize = 14;

/// Which terms to write.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Discipline {
    Program,
    ProvisoI,
    Raw,
}

impl Discipline {
    /// Whether a term with bare loops keeps to it.
    pub fn admits(self, term: &Term) -> bool {
        match self {
            Discipline::Program => is_enclosable(term),
            Discipline::ProvisoI => term.meets_proviso_i(),
            Discipline::Raw => true,
        }
    }
}

pub(crate) struct Writer<'s, 'a, 'data> {
    pub dice: &'s mut Dice<'a, 'data>,
    pub swarm: &'s Swarm,
    pub discipline: Discipline,
    /// Whether an idiom that aims at a size should pass the core's.
    pub large: bool,
    /// The stacks that the part needs in the start state.
    pub given: Vec<Decision>,
    /// What the stacks that were given should hold, as far as the idioms keep track.
    pub expected: BTreeMap<Register, Stack>,
    /// The counter that it needs to start with.
    pub counter: Option<u64>,
    /// What an optimiser is tempted to make of the part, and must not.
    pub foil: Option<Term>,
    /// Whether it has its own surroundings and unsound states, which more of them would drown.
    pub is_complete: bool,
    /// The registers that free commands use.
    cast: Vec<Register>,
    /// Those among them that free commands leave unwritten.
    guards: Vec<Register>,
    leaders: Vec<Register>,
    /// What the text has pushed and not yet popped, as a guess at each top.
    pushed: BTreeMap<Register, Vec<Nat>>,
    spares: usize,
    has_written: bool,
    keeps_cast: bool,
}

#[derive(Clone, Copy)]
enum Form {
    Atom,
    Skip,
    Selection,
    Iteration,
    Normal,
}

impl<'s, 'a, 'data> Writer<'s, 'a, 'data> {
    pub fn new(dice: &'s mut Dice<'a, 'data>, swarm: &'s Swarm, discipline: Discipline) -> Self {
        Writer {
            dice,
            swarm,
            discipline,
            large: false,
            given: Vec::new(),
            expected: BTreeMap::new(),
            counter: None,
            foil: None,
            is_complete: false,
            cast: swarm.words.registers.clone(),
            guards: Vec::new(),
            leaders: Vec::new(),
            pushed: BTreeMap::new(),
            spares: 0,
            has_written: false,
            keeps_cast: false,
        }
    }

    /// Lets free commands use every register of the case.
    pub fn cast_all(&mut self) {
        self.cast.clone_from(&self.swarm.words.registers);
        self.leaders.clear();
    }

    /// Different registers for an idiom. Free commands then keep to these, so that they interfere.
    pub fn roles<const N: usize>(&mut self) -> [Register; N] {
        if !self.keeps_cast {
            self.cast_all();
            if self.has_written && self.dice.percent(self.swarm.strangers) {
                self.cast.clear();
            }
        }
        self.has_written = true;
        self.dice.shuffle(&mut self.cast);
        while self.cast.len() < N {
            let spare = self.spare();
            self.cast.push(spare);
        }
        self.cast.truncate(N);
        std::array::from_fn(|index| self.cast[index].clone())
    }

    /// An idiom that gives the present registers new roles, to stand inside another.
    pub fn spliced(&mut self, idiom: impl FnOnce(&mut Self) -> Term) -> Term {
        let outer = (self.cast.clone(), self.leaders.clone(), self.foil.take(), self.keeps_cast);
        self.keeps_cast = true;
        let term = idiom(self);
        (self.cast, self.leaders, self.foil, self.keeps_cast) = outer;
        term
    }

    /// Keeps free commands from writing a register that leads the idiom's loops.
    pub fn lead(&mut self, leader: &Register) {
        self.leaders.push(leader.clone());
    }

    /// A register that nothing has mentioned.
    pub fn spare(&mut self) -> Register {
        self.spares += 1;
        let letter = "abcdefghijklmnopqrst".get(self.spares - 1..self.spares).map(register);
        let free = letter.filter(|letter| !self.swarm.words.registers.contains(letter));
        free.unwrap_or_else(|| register(&format!("t{}", self.spares)))
    }

    /// A spare register that starts with exactly this stack.
    pub fn holding(&mut self, stack: Stack) -> Register {
        let spare = self.spare();
        self.give(&spare, stack);
        spare
    }

    /// Asks for a start stack that ends with these values, unless an earlier part has settled it.
    pub fn give(&mut self, x: &Register, stack: Stack) {
        self.given.push(Decision { register: x.clone(), values: stack.to_vec(), is_whole: true });
        self.expected.insert(x.clone(), stack);
    }

    /// A spare register that makes a loop with this many bodies turn `len` times.
    pub fn turns(&mut self, len: usize, bodies: usize) -> Register {
        let stack = schedule(self.dice, len, bodies).into_iter().collect();
        self.holding(stack)
    }

    pub fn register(&mut self) -> Register {
        self.dice.pick(&self.cast).clone()
    }

    pub fn value(&mut self) -> Nat {
        self.swarm.words.value(self.dice)
    }

    /// A value that is likely to be on top of `x`.
    pub fn likely_top(&mut self, x: &Register) -> Nat {
        match self.pushed.get(x).and_then(|values| values.last()) {
            Some(top) if !self.dice.percent(20) => top.clone(),
            _ => self.value(),
        }
    }

    pub fn push_on(&mut self, x: &Register) -> Term {
        let value = self.value();
        self.push_of(value, x)
    }

    pub fn push_of(&mut self, value: Nat, x: &Register) -> Term {
        self.pushed.entry(x.clone()).or_default().push(value.clone());
        push(value, x)
    }

    pub fn pop_on(&mut self, x: &Register) -> Term {
        let value = self.likely_top(x);
        self.pushed.get_mut(x).and_then(Vec::pop);
        pop(value, x)
    }

    pub fn atom_on(&mut self, x: &Register) -> Term {
        if self.dice.percent(self.swarm.pops) { self.pop_on(x) } else { self.push_on(x) }
    }

    /// A pop that fails: at once, or from its second or third time on.
    pub fn trip(&mut self) -> Term {
        let (value, successes) = (self.value(), self.dice.weighted(&[(6, 0), (2, 1), (1, 2)]));
        pop(value.clone(), &self.holding(vec![value; successes].into()))
    }

    pub fn looped(&mut self, leader: &Register, bodies: impl IntoIterator<Item = Term>) -> Term {
        iteration(self.dice.percent(self.swarm.rofs), leader, bodies)
    }

    /// A loop whose bodies each push, or each pop, their own index.
    pub fn copy(&mut self, pushes: bool, from: &Register, to: &Register, bodies: usize) -> Term {
        self.looped(from, (0..bodies as u64).map(|index| atom(pushes, index, to)))
    }

    /// From `least` to `most` of what `write` gives.
    pub fn several<T>(
        &mut self,
        least: usize,
        most: usize,
        mut write: impl FnMut(&mut Self) -> T,
    ) -> Vec<T> {
        (0..self.dice.between(least, most)).map(|_| write(self)).collect()
    }

    /// A free push or pop, or `SKIP` if nothing may be written.
    pub fn atom(&mut self) -> Term {
        let is_locked = |x: &Register| self.guards.contains(x) || self.leaders.contains(x);
        let is_free = |x: &Register| self.discipline == Discipline::Raw || !is_locked(x);
        match self.dice.find(&self.cast, is_free).cloned() {
            Some(x) => self.atom_on(&x),
            None => Term::Skip,
        }
    }

    /// One to `most` free commands.
    pub fn filler(&mut self, most: usize) -> Term {
        let size = self.dice.between(1, most);
        self.commands(size)
    }

    /// `size` free commands, counting those inside blocks.
    pub fn commands(&mut self, size: usize) -> Term {
        let mut commands = Vec::new();
        let mut left = size;
        while left > 0 {
            let (command, used) = self.command(left.min(BLOCK_SIZE));
            commands.push(command);
            left -= used;
        }
        Term::seq(commands)
    }

    fn command(&mut self, room: usize) -> (Term, usize) {
        let block = usize::from(room > 1);
        let form = self.dice.weighted(&[
            (12, Form::Atom),
            (self.swarm.skips, Form::Skip),
            (self.swarm.selections * block, Form::Selection),
            (self.swarm.iterations * block, Form::Iteration),
            (2 * block * usize::from(self.discipline != Discipline::Program), Form::Normal),
        ]);
        let inner = match form {
            Form::Atom | Form::Skip => 0,
            Form::Selection => self.dice.between(1, room - 1).min(self.dice.between(1, 6)),
            Form::Iteration | Form::Normal => self.dice.between(1, room - 1),
        };
        let command = match form {
            Form::Atom => self.atom(),
            Form::Skip => Term::Skip,
            Form::Selection => self.selection(inner),
            Form::Iteration => self.iteration(inner),
            Form::Normal => normal(&self.several(1, 3, Self::register), self.commands(inner)),
        };
        (command, 1 + inner)
    }

    /// A selection around `size` free commands.
    pub fn selection(&mut self, size: usize) -> Term {
        let is_locked = |x: &Register| self.guards.contains(x) || self.leaders.contains(x);
        // A guard that is locked already leaves more registers to write.
        let guard = match self.dice.find(&self.cast, is_locked) {
            Some(locked) if self.dice.percent(35) => locked.clone(),
            _ => self.register(),
        };
        let value = self.likely_top(&guard);
        self.guards.push(guard.clone());
        let body = self.commands(size);
        self.guards.pop();
        selection(&guard, value, body)
    }

    /// An iteration around `size` free commands.
    pub fn iteration(&mut self, size: usize) -> Term {
        // In a program no loop of a nest writes one of its leaders, so the outermost picks all.
        let outer = self.leaders.len();
        if outer == 0 || self.discipline != Discipline::Program {
            let leaders = self.several(1, (self.cast.len() - 1).clamp(1, 2), Self::register);
            self.leaders.extend(leaders);
        }
        let leader = self.dice.pick(&self.leaders).clone();
        let count = self.dice.weighted(&[(3, 1), (5, 2), (3, 3), (1, 4), (1, 6)]).min(size);
        let mut left = size;
        let mut bodies = Vec::with_capacity(count);
        for later in (0..count).rev() {
            let share = if later == 0 { left } else { self.dice.between(1, left - later) };
            bodies.push(self.commands(share));
            left -= share;
        }
        self.leaders.truncate(outer);
        self.looped(&leader, bodies)
    }
}
