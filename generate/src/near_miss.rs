//! Turns a program into a raw term that breaks one clause, in one place.

use forno_spec::{Clause, NonEmpty, Register, Term};

use crate::dice::Dice;
use crate::terms::{atom, iteration, normal, selection};
use crate::vocabulary::Vocabulary;

const CLAUSES: [(usize, Clause); 5] = [
    (3, Clause::WritesLeader),
    (3, Clause::WritesNormal),
    (2, Clause::LeaderNotNormal),
    (1, Clause::IterationOutsideNormal),
    (1, Clause::NormalInsideNormal),
];

pub(crate) fn spoil(dice: &mut Dice, words: &Vocabulary, program: &Term) -> Term {
    let clause = dice.weighted(&CLAUSES);
    let commands = program.commands().count();
    let first_try = if dice.percent(20) { commands - 1 } else { dice.below(commands) };
    let mut spoiler = Spoiler { dice, words, clause, scope: Scope::default(), wait: None };
    let (x, y) = (&words.registers[0], &words.registers[1]);
    // This has room for a breach of any clause, for a program that has none.
    let roomy =
        Term::seq([program.clone(), normal(std::slice::from_ref(x), selection(y, 0, Term::Skip))]);
    [(program, first_try), (program, 0), (&roomy, 0)]
        .into_iter()
        .find_map(|(term, wait)| {
            spoiler.wait = Some(wait);
            let spoilt = spoiler.visit(term);
            spoiler.wait.is_none().then_some(spoilt)
        })
        .expect("the last term has room")
}

/// The open blocks.
#[derive(Default)]
struct Scope {
    leaders: Vec<Register>,
    normals: Vec<NonEmpty<Register>>,
}

impl Scope {
    fn is_normal(&self, register: &Register) -> bool {
        self.normals.iter().any(|list| list.contains(register))
    }
}

struct Spoiler<'s, 'a, 'data> {
    dice: &'s mut Dice<'a, 'data>,
    words: &'s Vocabulary,
    clause: Clause,
    scope: Scope,
    /// How many commands to pass before trying, or `None` once the breach is made.
    wait: Option<usize>,
}

impl Spoiler<'_, '_, '_> {
    fn visit(&mut self, term: &Term) -> Term {
        let Some(wait) = self.wait else { return term.clone() };
        if matches!(term, Term::Seq(_)) {
            return term.map_children(|child| self.visit(child));
        }
        if wait == 0
            && let Some(spoilt) = self.breach(term)
        {
            self.wait = None;
            return spoilt;
        }
        self.wait = Some(wait.saturating_sub(1));
        let (leaders, normals) = (self.scope.leaders.len(), self.scope.normals.len());
        match term {
            Term::Normal { registers, .. } => self.scope.normals.push(registers.clone()),
            _ => self.scope.leaders.extend_from_slice(term.own_registers()),
        }
        let visited = term.map_children(|child| self.visit(child));
        self.scope.leaders.truncate(leaders);
        self.scope.normals.truncate(normals);
        visited
    }

    /// What to put in the place of `command`, if the clause can be broken there.
    fn breach(&mut self, command: &Term) -> Option<Term> {
        let (dice, scope, words) = (&mut *self.dice, &self.scope, self.words);
        let listed = scope.normals.last();
        let write = |dice: &mut Dice, x: &Register| atom(dice.percent(50), words.value(dice), x);
        let turn = |dice: &mut Dice, x: &Register| iteration(dice.percent(50), x, vec![Term::Skip]);
        let intruder = match self.clause {
            Clause::WritesLeader => {
                let leader = dice.find(&scope.leaders, |x| !scope.is_normal(x))?;
                write(dice, leader)
            }
            Clause::WritesNormal => {
                let register = dice.find(listed?, |x| !scope.leaders.contains(x))?;
                write(dice, register)
            }
            Clause::LeaderNotNormal => {
                let listed = listed?;
                let leader = dice.find(&words.registers, |x| !listed.contains(x))?;
                turn(dice, leader)
            }
            Clause::IterationOutsideNormal if listed.is_some() => return None,
            Clause::IterationOutsideNormal => {
                let leader = words.register(dice);
                turn(dice, &leader)
            }
            Clause::NormalInsideNormal => {
                let listed = listed?;
                if dice.percent(50) {
                    return Some(normal(listed, command.clone()));
                }
                normal(&[words.register(dice)], Term::Skip)
            }
        };
        // A check may lift a restriction when an inner block that repeats it ends.
        let echo = dice.percent(20).then(|| selection(&intruder.own_registers()[0], 0, Term::Skip));
        // A check that looks only at the nearest block misses a breach under one more.
        let intruder = match dice.find(&words.registers, |x| !intruder.own_registers().contains(x))
        {
            Some(other)
                if self.clause == Clause::WritesLeader && listed.is_none() && dice.percent(25) =>
            {
                normal(std::slice::from_ref(other), intruder)
            }
            Some(other) if dice.percent(25) => selection(other, words.value(dice), intruder),
            _ => intruder,
        };
        let intruder = Term::seq(echo.into_iter().chain([intruder]));
        Some(match dice.below(3) {
            0 if command.children().is_empty() => intruder,
            1 => Term::seq([intruder, command.clone()]),
            _ => Term::seq([command.clone(), intruder]),
        })
    }
}
