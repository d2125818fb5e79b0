//! Whole cases: the ordinary kind, and those stretched in one direction to find a capacity.

use forno_spec::{Nat, NonEmpty, Register, Stack, State, Term};

use crate::dice::Dice;
use crate::scope::{Discipline, Scope, atom, iteration, normal};
use crate::steer::Steer;
use crate::vocabulary::{Vocabulary, register};

/// The most commands, and the most values on a stack, in a core case.
const CORE_SIZE: usize = 2_000;
/// The levels of JSON that blocks may add to a core request.
const CORE_DEPTH: usize = 94;

/// How far a case is stretched.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scale {
    Ordinary,
    /// Up to the sizes of the core.
    Stretched,
    /// Past them.
    Large,
}

/// What kind of case to build.
#[derive(Clone, Copy)]
pub(crate) struct Recipe {
    pub discipline: Discipline,
    pub scale: Scale,
    /// Whether the state will be used, so that stretching it is of use.
    pub runs: bool,
}

/// A term and the state that it was steered by. A stretched term is always a program.
pub(crate) fn build(dice: &mut Dice, words: &Vocabulary, recipe: Recipe) -> (Term, State) {
    let state = words.state(dice);
    if recipe.scale == Scale::Ordinary {
        let most = dice.weighted(&[(3, 4), (10, 10), (6, 18), (1, 40)]);
        let size = dice.between(most / 3, most);
        let (discipline, scope) = (recipe.discipline, Scope::default());
        return (Steer { dice, words, discipline, scope, state: state.clone() }.term(size), state);
    }
    let on_state = usize::from(recipe.runs);
    let mut shape = Shape { dice, words, state, large: recipe.scale == Scale::Large };
    let term = match shape.dice.weighted(&[(2, 0), (3, 1), (2, 2), (2, 3), (6 * on_state, 4)]) {
        0 => shape.long(),
        1 => shape.deep(),
        2 => shape.many_bodies(),
        3 => shape.many_registers(),
        _ => match shape.dice.below(6) {
            0 | 1 => shape.long_loop(),
            2 | 3 => shape.tall_stack(),
            4 => shape.unwound_stack(),
            _ => shape.nested_loops(),
        },
    };
    (term, shape.state)
}

struct Shape<'s, 'a, 'data> {
    dice: &'s mut Dice<'a, 'data>,
    words: &'s Vocabulary,
    /// The state to start from.
    state: State,
    large: bool,
}

impl Shape<'_, '_, '_> {
    /// A size up to `core`, or for a large case past it and up to `most`.
    fn size(&mut self, core: usize, most: usize) -> usize {
        if self.large { self.dice.size(core + 8, most) } else { self.dice.size(8, core) }
    }

    fn stack_size(&mut self) -> usize {
        let most = if self.dice.percent(10) { 70_000 } else { 10_000 };
        self.size(CORE_SIZE, most)
    }

    /// A register to lead with, and another to write.
    fn pair(&self) -> (Register, Register) {
        (self.words.registers[0].clone(), self.words.registers[1].clone())
    }

    fn set(&mut self, register: &Register, stack: Stack) {
        self.state.store.set(register, stack);
    }

    /// An unsound state hides what is pushed, so most stretched cases start sound.
    fn mostly_sound(&mut self) {
        if !self.dice.percent(15) {
            self.state.counter = Nat::ZERO;
        }
    }

    /// A leader with a tall stack, now and then of one value throughout, and an empty register.
    fn tall_leader(&mut self) -> (Register, Register) {
        self.mostly_sound();
        let (leader, target) = self.pair();
        let len = self.stack_size();
        let stack = if self.dice.percent(25) {
            std::iter::repeat_n(self.words.value(self.dice), len).collect()
        } else {
            self.words.stack(self.dice, len)
        };
        self.set(&leader, stack);
        self.set(&target, Stack::EMPTY);
        (leader, target)
    }

    fn looped(&mut self, leader: &Register, bodies: Vec<Term>) -> Term {
        normal(std::slice::from_ref(leader), iteration(self.dice.percent(50), leader, bodies))
    }

    fn steered(&mut self, size: usize, scope: Scope) -> Term {
        let (discipline, state) = (Discipline::Program, self.state.clone());
        Steer { dice: self.dice, words: self.words, discipline, scope, state }.term(size)
    }

    fn long(&mut self) -> Term {
        let size = self.size(CORE_SIZE - 2, 5_000);
        // With loops, a longer term would outgrow the core's stacks.
        if size < 200 && self.dice.percent(50) {
            return self.steered(size, Scope::default());
        }
        let (discipline, state) = (Discipline::Program, self.state.clone());
        let scope = Scope::default();
        let mut steer = Steer { dice: self.dice, words: self.words, discipline, scope, state };
        Term::seq((0..size).map(|_| steer.atom()))
    }

    /// Blocks that all fire, each inside the last.
    fn deep(&mut self) -> Term {
        self.mostly_sound();
        let (leader, target) = self.pair();
        let top = self.words.value(self.dice);
        self.set(&leader, Stack::EMPTY.pushed(top.clone()));
        let (loops, neighbours) = (*self.dice.pick(&[0, 50, 100]), *self.dice.pick(&[0, 0, 30]));
        let mut levels = self.size(CORE_DEPTH, 1_000) - 1;
        let mut term = atom(true, self.words.value(self.dice), &target);
        while levels > 0 {
            if levels > 3 && self.dice.percent(neighbours) {
                let neighbour = atom(true, self.words.value(self.dice), &target);
                let first = self.dice.percent(50);
                term = Term::seq(if first { [neighbour, term] } else { [term, neighbour] });
                levels -= 2;
            }
            if levels > 1 && self.dice.percent(loops) {
                term = iteration(self.dice.percent(50), &leader, vec![term]);
                levels -= 2;
            } else {
                term = Term::If { register: leader.clone(), value: top.clone(), body: term.into() };
                levels -= 1;
            }
        }
        if loops > 0 { normal(&[leader], term) } else { term }
    }

    fn many_bodies(&mut self) -> Term {
        self.mostly_sound();
        let (leader, target) = self.pair();
        let count = self.size(CORE_SIZE - 4, 4_200) as u64;
        let mut picks: Vec<u64> = (0..5).map(|_| self.dice.up_to(count)).collect();
        picks.extend([count - 2, count - 1, count, count + 1]);
        self.set(&leader, picks.into_iter().collect());
        self.looped(&leader, (0..count).map(|index| atom(true, index, &target)).collect())
    }

    /// Many registers: written by the term, listed by a `NORMAL`, or only present in the state.
    fn many_registers(&mut self) -> Term {
        self.mostly_sound();
        let count =
            if self.large { self.dice.size(2_001, 4_200) } else { self.dice.size(8, 1_100) };
        let names: Vec<Register> = (0..count).map(|n| register(&format!("r{n}"))).collect();
        let (_, target) = self.pair();
        let kind = if self.large { 0 } else { self.dice.below(3) };
        for (index, name) in names.iter().enumerate() {
            if kind > 0 || index % 3 == 0 {
                self.set(name, Stack::from_iter([index as u64]));
            }
        }
        match kind {
            0 => Term::seq(names.iter().zip(1u64..).map(|(name, value)| atom(true, value, name))),
            1 => {
                let leaders = [self.dice.pick(&names), &names[count - 1]];
                let mark = |leader| iteration(false, leader, vec![atom(true, 1, &target)]);
                normal(&names, Term::seq(leaders.map(mark)))
            }
            _ => atom(true, 1, &names[count - 1]),
        }
    }

    fn long_loop(&mut self) -> Term {
        let (leader, target) = self.tall_leader();
        let copies = self.dice.percent(60);
        let body = |index: u64| {
            if copies {
                return atom(true, index, &target);
            }
            let normals = vec![NonEmpty::one(leader.clone())];
            self.steered(1, Scope { leaders: Vec::new(), normals })
        };
        let bodies = (0..3).map(body).collect();
        self.looped(&leader, bodies)
    }

    /// A few commands at the top of a tall stack.
    fn tall_stack(&mut self) -> Term {
        self.mostly_sound();
        let (tall, other) = self.pair();
        let pushes = self.dice.between(0, 4);
        let len = self.stack_size() - pushes;
        let stack = self.words.stack(self.dice, len);
        let top = stack.top().cloned().unwrap_or_default();
        self.set(&tall, stack);
        let body = atom(true, 1, &other).into();
        let mut commands = vec![Term::If { register: tall.clone(), value: top.clone(), body }];
        if self.dice.percent(30) {
            commands.push(atom(false, top, &tall));
        }
        commands.extend((0..pushes).map(|_| atom(true, self.words.value(self.dice), &tall)));
        Term::seq(commands)
    }

    /// A stack that grows and shrinks again within the run, or a counter that does.
    fn unwound_stack(&mut self) -> Term {
        let (leader, target) = self.tall_leader();
        let push = self.dice.percent(60);
        let there = self.looped(&leader, (0..2).map(|n: u64| atom(push, n, &target)).collect());
        let back = there.inverse();
        Term::seq([there, back, atom(true, 1, &target)])
    }

    /// Many steps from a small term and state. The counter counts them.
    fn nested_loops(&mut self) -> Term {
        let (leader, target) = self.pair();
        // A turn of the inner loop is two nodes, and the core allows 100,000.
        let turns =
            if self.large { self.dice.size(52_000, 70_000) } else { self.dice.size(64, 48_000) };
        let stack = self.words.stack(self.dice, turns.isqrt());
        self.set(&leader, stack);
        self.set(&target, Stack::EMPTY);
        let inner = iteration(self.dice.percent(50), &leader, vec![atom(false, 0, &target)]);
        self.looped(&leader, vec![inner])
    }
}
