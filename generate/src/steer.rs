//! Builds a term while running it, so that each choice can look at the state that it will meet.

use forno_oracle::{Limits, evaluate};
use forno_spec::{self as spec, Nat, NonEmpty, Register, State, Term};

use crate::dice::Dice;
use crate::scope::{Discipline, Scope, atom, iteration};
use crate::vocabulary::Vocabulary;

/// A loop that takes more steps is dropped, which bounds the work of a term by its length.
const LOOP_LIMITS: Limits = Limits::TREE.with_max_steps(600);
/// The most commands in one block, however long the whole term is.
const BLOCK_SIZE: usize = 14;

pub(crate) struct Steer<'s, 'a, 'data> {
    pub dice: &'s mut Dice<'a, 'data>,
    pub words: &'s Vocabulary,
    pub discipline: Discipline,
    pub scope: Scope,
    /// The state after the commands built so far.
    pub state: State,
}

#[derive(Clone, Copy)]
enum Form {
    Atom,
    Skip,
    Selection,
    Normal,
    Iteration,
}

impl Steer<'_, '_, '_> {
    /// A term of at least one command and at most `size`.
    pub fn term(&mut self, size: usize) -> Term {
        let mut commands = Vec::new();
        let mut left = size.max(1);
        while left > 0 {
            let (command, used) = self.command(left.min(BLOCK_SIZE));
            commands.push(command);
            left -= used;
        }
        Term::seq(commands)
    }

    fn command(&mut self, room: usize) -> (Term, usize) {
        let strict = self.discipline == Discipline::Program;
        let inside = !self.scope.normals.is_empty();
        let (normal, iteration) = match (strict, inside) {
            (true, false) => (if room > 2 { 8 } else { 1 }, 0),
            (true, true) => (0, 14),
            (false, _) => (2, 7),
        };
        let block = usize::from(room > 1);
        let form = self.dice.weighted(&[
            (12, Form::Atom),
            (1, Form::Skip),
            (5 * block, Form::Selection),
            (normal * block, Form::Normal),
            (iteration * block, Form::Iteration),
        ]);
        let inner = match form {
            Form::Atom | Form::Skip => 0,
            Form::Selection => self.dice.between(1, room - 1).min(self.dice.between(1, 6)),
            Form::Iteration => self.dice.between(1, room - 1),
            Form::Normal => self.dice.between(room / 2, room - 1),
        };
        let command = match form {
            Form::Atom => self.atom(),
            Form::Skip => Term::Skip,
            Form::Selection => self.selection(inner),
            Form::Normal => self.normal(inner),
            Form::Iteration => self.iteration(inner),
        };
        (command, 1 + inner)
    }

    /// The top of a register with the given chance, and otherwise a value that may just miss it.
    fn value_for(&mut self, register: &Register, chance_of_top: usize) -> Nat {
        let stack = self.state.store.get(register);
        match stack.top() {
            Some(top) if self.dice.percent(chance_of_top) => top.clone(),
            _ => self.words.value(self.dice),
        }
    }

    pub fn atom(&mut self) -> Term {
        let writable = |register: &Register| self.scope.may_write(register, self.discipline);
        let Some(register) = self.dice.find(&self.words.registers, writable) else {
            return Term::Skip;
        };
        // A failed pop freezes every stack, so pops mostly match and pushes mostly mend the counter.
        let sound = self.state.counter.is_zero();
        let empty = self.state.store.get(register).is_empty();
        let push = !self.dice.percent(if sound && !empty { 50 } else { 30 });
        let value = self.value_for(register, if sound && !push { 65 } else { 10 });
        let operation = if push { spec::push } else { spec::pop };
        let (stack, counter) =
            operation(&value, self.state.store.get(register), &self.state.counter);
        self.state.store.set(register, stack);
        self.state.counter = counter;
        atom(push, value, register)
    }

    /// A leader that, more often than not, leaves a register to write.
    fn leader(&mut self) -> Register {
        let locked = |register: &Register| !self.scope.may_write(register, self.discipline);
        match self.dice.find(&self.words.registers, locked) {
            Some(register) if self.dice.percent(50) => register.clone(),
            _ => self.words.register(self.dice),
        }
    }

    fn selection(&mut self, size: usize) -> Term {
        let register = self.leader();
        let value = self.value_for(&register, 60);
        let before = self.state.clone();
        self.scope.leaders.push(register.clone());
        let body = self.term(size).into();
        self.scope.leaders.pop();
        if before.store.get(&register).top() != Some(&value) {
            self.state = before;
        }
        Term::If { register, value, body }
    }

    fn normal(&mut self, size: usize) -> Term {
        let most = self.words.registers.len() - 1 + usize::from(self.dice.percent(10));
        let count = self.dice.between(1, most);
        let listed = (0..count).map(|_| self.words.register(self.dice));
        let registers = NonEmpty::new(listed).expect("the count is at least 1");
        self.scope.normals.push(registers.clone());
        let body = self.term(size).into();
        self.scope.normals.pop();
        Term::Normal { registers, body }
    }

    fn iteration(&mut self, size: usize) -> Term {
        let register = match self.scope.normals.last() {
            Some(listed) if self.discipline == Discipline::Program => {
                self.dice.pick(listed).clone()
            }
            _ => self.words.register(self.dice),
        };
        let count = self.dice.weighted(&[(3, 1), (5, 2), (3, 3), (1, 4), (1, 6)]).min(size);
        let before = self.state.clone();
        self.scope.leaders.push(register.clone());
        let mut left = size;
        let mut bodies = Vec::with_capacity(count);
        for later in (0..count).rev() {
            let share = if later == 0 { left } else { self.dice.between(1, left - later) };
            bodies.push(self.term(share));
            left -= share;
        }
        self.scope.leaders.pop();
        let term = iteration(self.dice.percent(50), &register, bodies);
        match evaluate(&term, &before, LOOP_LIMITS) {
            Ok(run) => {
                self.state = run.end;
                term
            }
            Err(_) => {
                self.state = before;
                Term::Skip
            }
        }
    }
}
