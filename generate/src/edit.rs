//! One small change to a term, after which an optimiser's pattern almost holds.

use forno_spec::{Nat, Register, Term};

use crate::dice::Dice;
use crate::terms::{atom, is_atom, is_iteration, is_selection, iteration, register, selection};
use crate::vocabulary::neighbour;

/// A different term for which `admits` holds, if a few tries find one.
pub(crate) fn edited(dice: &mut Dice, term: &Term, admits: impl Fn(&Term) -> bool) -> Option<Term> {
    let commands: Vec<&Term> = term.commands().collect();
    (0..8).find_map(|_| {
        // The form is chosen first, or the many writes would take every edit.
        let form = *dice.pick(&[is_atom, is_selection, is_iteration]);
        let places: Vec<usize> = (0..commands.len()).filter(|&at| form(commands[at])).collect();
        // A key that is cut short misses the end.
        let place =
            if dice.percent(12) { *places.last()? } else { *dice.find(&places, |_| true)? };
        let (wait, change) = (Some(place), Editor::edit);
        let changed = Editor { dice, commands: &commands, wait, change }.sequence(term);
        (changed != *term && admits(&changed)).then_some(changed)
    })
}

/// One register plays two roles, in the whole term or from some command on.
pub(crate) fn aliased(dice: &mut Dice, term: &Term) -> Option<Term> {
    let commands = term.as_sequence();
    let (kept, rest) =
        commands.split_at(if dice.percent(30) { dice.below(commands.len()) } else { 0 });
    let rest = Term::seq(rest.to_vec());
    let [all, later] = [term, &rest].map(|it| Vec::from_iter(it.registers()));
    let old = *dice.find(&later, |_| true)?;
    let new = *dice.find(&all, |x| *x != old)?;
    let renamed = rest.rename(&|x| if x == old { new } else { x }.clone());
    Some(Term::seq(kept.iter().cloned().chain([renamed])))
}

/// The term with a write to the leader inside one of its blocks, which no program has.
pub(crate) fn breached(dice: &mut Dice, term: &Term) -> Term {
    let commands: Vec<&Term> = term.commands().collect();
    let places: Vec<usize> = (0..commands.len()).collect();
    let wait = dice.find(&places, |&place| !commands[place].children().is_empty()).copied();
    Editor { dice, commands: &commands, wait, change: Editor::breach }.sequence(term)
}

/// What a test for "is the inverse" accepts if it forgets one line of Fig. 2.
pub(crate) fn misinverted(term: &Term, slip: usize) -> Term {
    let inside = |child: &Term| misinverted(child, slip);
    match term {
        Term::Seq(commands) if slip == 0 => Term::seq(commands.iter().map(inside)),
        Term::Seq(commands) => Term::seq(commands.iter().rev().map(inside)),
        Term::For { register, bodies } | Term::Rof { register, bodies } => {
            let mut bodies: Vec<Term> = bodies.iter().map(inside).collect();
            if slip == 2 {
                bodies.reverse();
            }
            iteration(matches!(term, Term::For { .. }) != (slip == 1), register, bodies)
        }
        Term::If { .. } | Term::Normal { .. } => term.map_children(inside),
        atom if slip == 3 => atom.clone(),
        atom => atom.inverse(),
    }
}

struct Editor<'s, 'a, 'data> {
    dice: &'s mut Dice<'a, 'data>,
    /// Those of the whole term, from which new operands come.
    commands: &'s [&'s Term],
    /// How many commands to pass, or `None` once the edit is made.
    wait: Option<usize>,
    /// What to do to a sequence, at the place that was waited for.
    change: fn(&mut Self, &mut Vec<Term>, usize),
}

impl Editor<'_, '_, '_> {
    fn sequence(&mut self, term: &Term) -> Term {
        let mut commands = term.as_sequence().to_vec();
        for place in 0..commands.len() {
            let Some(wait) = self.wait else { break };
            self.wait = wait.checked_sub(1);
            if wait == 0 {
                (self.change)(self, &mut commands, place);
            } else {
                commands[place] = commands[place].map_children(|body| self.sequence(body));
            }
        }
        Term::seq(commands)
    }

    fn edit(&mut self, commands: &mut Vec<Term>, place: usize) {
        let has_next = place + 1 < commands.len();
        match self.dice.below(20) {
            12 | 13 => _ = commands.remove(place),
            14 => commands.insert(place, commands[place].clone()),
            15 | 16 if has_next => commands.swap(place, place + 1),
            17 | 18 => {
                let intruder = self.intruder();
                commands.insert(place + self.dice.below(2), intruder);
            }
            19 => self.move_brace(commands, place),
            _ => commands[place] = self.changed(&commands[place]),
        }
    }

    fn breach(&mut self, commands: &mut Vec<Term>, place: usize) {
        let block = commands.remove(place);
        let pushes = self.dice.percent(50);
        let value = block.own_value().filter(|_| !pushes).cloned().unwrap_or_else(|| self.value());
        let write = atom(pushes, value, &block.own_registers()[0]);
        let (chosen, mut index) = (self.dice.below(block.children().len()), 0..);
        let breached = block.map_children(|body| {
            let mut inside = body.as_sequence().to_vec();
            if index.next() == Some(chosen) {
                inside.insert(self.dice.between(0, inside.len()), write.clone());
            }
            Term::seq(inside)
        });
        commands.insert(place, breached);
    }

    /// The same command with one operand, or its operation, changed.
    fn changed(&mut self, command: &Term) -> Term {
        let is_push = matches!(command, Term::Push { .. });
        match (command, self.dice.below(10)) {
            (Term::Push { value, register } | Term::Pop { value, register }, roll) => match roll {
                0..4 => atom(is_push, self.other_value(value), register),
                4..7 => atom(is_push, value.clone(), &self.other_register(register)),
                7..9 => atom(!is_push, value.clone(), register),
                _ => selection(&self.other_register(register), self.value(), command.clone()),
            },
            (Term::If { register, value, body }, roll) => match roll {
                0..5 => selection(register, self.other_value(value), Term::clone(body)),
                5..9 => selection(&self.other_register(register), value.clone(), Term::clone(body)),
                _ => Term::clone(body),
            },
            (Term::For { register, bodies } | Term::Rof { register, bodies }, roll) => {
                let (mut leader, mut bodies) = (register.clone(), bodies.to_vec());
                let (one, other) = (self.dice.below(bodies.len()), self.dice.below(bodies.len()));
                let mut reversed = matches!(command, Term::Rof { .. });
                match roll {
                    3 | 4 => leader = self.other_register(register),
                    5 if bodies.len() > 1 => _ = bodies.remove(one),
                    6 => bodies.swap(one, other),
                    7 => bodies.push(bodies[one].clone()),
                    8 => bodies.insert(self.dice.below(2) * bodies.len(), Term::Skip),
                    9 => bodies.push(self.intruder()),
                    _ => reversed = !reversed,
                }
                iteration(reversed, &leader, bodies)
            }
            _ => self.intruder(),
        }
    }

    /// Moves the end of a body by one command, so that the tokens stay in their order.
    fn move_brace(&mut self, commands: &mut Vec<Term>, place: usize) {
        let mut bodies: Vec<Vec<Term>> =
            commands[place].children().iter().map(|body| body.as_sequence().to_vec()).collect();
        match &mut bodies[..] {
            [.., before, last] if is_iteration(&commands[place]) && before.len() > 1 => {
                last.splice(..0, before.pop());
            }
            [.., last] if last.len() > 1 => _ = commands.splice(place + 1..place + 1, last.pop()),
            [.., last] if place + 1 < commands.len() => last.push(commands.remove(place + 1)),
            _ => {}
        }
        let mut bodies = bodies.into_iter().map(Term::seq);
        commands[place] = commands[place].map_children(|_| bodies.next().unwrap_or(Term::Skip));
    }

    /// A write, or a test that writes, on the term's own registers.
    fn intruder(&mut self) -> Term {
        let target = self.register();
        let write = atom(!self.dice.percent(40), self.value(), &target);
        if self.dice.percent(35) {
            return selection(&self.other_register(&target), self.value(), write);
        }
        write
    }

    fn value(&mut self) -> Nat {
        let command = self.dice.find(self.commands, |command| command.own_value().is_some());
        command.and_then(|command| command.own_value()).cloned().unwrap_or_default()
    }

    fn other_value(&mut self, old: &Nat) -> Nat {
        match self.value() {
            value if value != *old && !self.dice.percent(30) => value,
            _ => neighbour(self.dice, old),
        }
    }

    fn register(&mut self) -> Register {
        self.other_register(&register("u"))
    }

    /// Mostly one that the term has.
    fn other_register(&mut self, old: &Register) -> Register {
        let differs = |command: &&Term| command.own_registers().first().is_some_and(|x| x != old);
        match self.dice.find(self.commands, differs) {
            Some(command) if !self.dice.percent(20) => command.own_registers()[0].clone(),
            _ => register("u"),
        }
    }
}
