//! The macros of Section 3, one function each, under the paper's names and with its registers.
//!
//! `a` ranges over the codes of the tape alphabet Γ: first the input alphabet Σ, last the blank.

use forno_spec::{Register, Term};

use super::{CompileError, MAX_COMMANDS, Options, StepBound};
use crate::machine::{Action, Move};
use crate::terms::{for_, if_, normal, pop, push, register, rof};
use crate::{Alphabet, Listing, Machine, Tape, quoted};

/// The registers of a compiled machine.
#[derive(Clone, Debug)]
pub struct Registers {
    pub lft: Register,
    pub q: Register,
    pub rgt: Register,
    p: Register,
    q_start: Register,
    a_start: Register,
    empty: Register,
    g: Register,
    g1: Register,
    ten: Register,
    seek: Register,
}

impl Default for Registers {
    fn default() -> Registers {
        let [lft, q, rgt, p, q_start, a_start, empty, g, g1, ten, seek] =
            ["lft", "q", "rgt", "p", "qStart", "aStart", "empty", "g", "g1", "ten", "seek"]
                .map(register);
        Registers { lft, q, rgt, p, q_start, a_start, empty, g, g1, ten, seek }
    }
}

pub struct Macros<'a> {
    pub machine: &'a Machine,
    pub options: &'a Options,
    pub gamma: &'a Alphabet,
    /// |Σ|
    pub sigma: usize,
    pub r: &'a Registers,
}

impl Macros<'_> {
    /// `POW^n` adds |rgt|^n values to `p`. Under `tens` loops on `ten` it adds 10^tens times that.
    fn pow(&self, n: u32, tens: u32) -> Term {
        let Registers { rgt, p, ten, .. } = self.r;
        let leaders = (0..n).map(|_| rgt).chain((0..tens).map(|_| ten));
        let loops = leaders.fold(push(1, p), |body, leader| for_(leader, [body]));
        if tens == 0 { normal(&[rgt], loops) } else { normal(&[rgt, ten], loops) }
    }

    /// `POLYNOMIAL` adds p(|rgt|) values to `p`. The paper repeats `POW^n` c times; taking c digit
    /// by digit is the same up to 9, and keeps the program short beyond.
    pub fn polynomial(&self, bound: &StepBound) -> Term {
        let mut commands = Vec::new();
        if bound.terms().any(|(c, _)| c >= 10) {
            commands.extend(vec![push(1, &self.r.ten); 10]);
        }
        for (c, n) in bound.terms() {
            for place in (0..=c.ilog10()).rev() {
                let digit = c / 10u64.pow(place) % 10;
                commands.extend((0..digit).map(|_| self.pow(n, place)));
            }
        }
        Term::seq(commands)
    }

    /// `EMPTY(x)` pushes on `empty`, leaving 0 on top if `x` is empty and 1 if not.
    fn empty(&self, x: &Register) -> Term {
        let empty = &self.r.empty;
        Term::seq([push(0, empty), self.for_each_symbol(|a| if_(x, a, push(1, empty)))])
    }

    /// `TO(x, y)` moves the top of `x`, which is not empty, on to `y`.
    fn to(&self, x: &Register, y: &Register) -> Term {
        Term::seq([
            self.for_each_symbol(|a| if_(x, a, push(a, y))),
            self.for_each_symbol(|a| if_(y, a, pop(a, x))),
        ])
    }

    /// Lines 1 to 3 of both transitions, which are all of one that does not move.
    fn transition_stay(&self, next: usize, write: usize) -> Term {
        let Registers { q, rgt, g, .. } = self.r;
        Term::seq([push(next, q), self.to(rgt, g), push(write, rgt)])
    }

    /// `TRANSITION_L(q', a')`. A two-way tape grows by a blank where the paper's head stays.
    fn transition_l(&self, next: usize, write: usize) -> Term {
        let Registers { lft, rgt, empty, .. } = self.r;
        let printed =
            [self.transition_stay(next, write), self.empty(lft), if_(empty, 1, self.to(lft, rgt))];
        let grow = (self.options.tape == Tape::TwoWay).then(|| self.blank_if_empty());
        Term::seq(printed.into_iter().chain(grow))
    }

    /// `TRANSITION_R(q', a')`
    fn transition_r(&self, next: usize, write: usize) -> Term {
        Term::seq([self.transition_stay(next, write), self.move_right()])
    }

    /// Lines 4 to 6 of `TRANSITION_R`.
    fn move_right(&self) -> Term {
        Term::seq([self.to(&self.r.rgt, &self.r.lft), self.cell_under_head()])
    }

    /// Lines 5 and 6 of `TRANSITION_R`, and repair 2.
    pub fn cell_under_head(&self) -> Term {
        Term::seq([self.empty(&self.r.rgt), self.blank_if_empty()])
    }

    fn blank_if_empty(&self) -> Term {
        if_(&self.r.empty, 0, push(self.gamma.len() - 1, &self.r.rgt))
    }

    /// `SIMULATE` takes one step, or none from a configuration to which no rule applies.
    pub fn simulate(&self) -> Result<Listing, CompileError> {
        let Registers { q, rgt, q_start, a_start, .. } = self.r;
        let (mut note_state, mut dispatch, mut commands) = (Vec::new(), Vec::new(), 0);
        for (state, name) in self.machine.states().iter().enumerate() {
            let mut rules = Vec::new();
            for (a, &read) in self.gamma.symbols().iter().enumerate() {
                let Some(action) = self.machine.action(state, read) else { continue };
                let rule = self.transition(action).inside(|body| if_(a_start, a, body));
                commands += rule.commands();
                if commands > MAX_COMMANDS {
                    return Err(self.too_large());
                }
                rules.push(rule.under([self.describe(name, read, action)]));
            }
            // Repair 1: without the halting states here, `qStart` keeps its old top after the halt.
            if !rules.is_empty() || !self.options.as_printed {
                note_state.push(if_(q, state, push(state, q_start)));
            }
            if !rules.is_empty() {
                dispatch.push(Listing::seq(rules).inside(|body| if_(q_start, state, body)));
            }
        }
        let note_symbol = self.for_each_symbol(|a| if_(rgt, a, push(a, a_start)));
        let notes = Listing::from(Term::seq(note_state.into_iter().chain([note_symbol])));
        let notes =
            notes.under(["SIMULATE: note the state and the symbol, then apply their rule."]);
        Ok(Listing::seq([notes].into_iter().chain(dispatch)))
    }

    /// Lines 2 to 4 of Listing 1.
    pub fn main_loop(&self) -> Result<Listing, CompileError> {
        let Registers { p, q, .. } = self.r;
        let steps = self.simulate()?.inside(|body| for_(p, [body]));
        Ok(Listing::seq([push(0, q).into(), steps.inside(|body| normal(&[p], body))]))
    }

    /// `REMOVE-BLANKS` deletes from `rgt` every symbol outside Σ.
    pub fn remove_blanks(&self) -> Term {
        let Registers { rgt, g1, .. } = self.r;
        let gamma = 0..self.gamma.len();
        let erase = for_(g1, gamma.clone().map(|a| pop(a, rgt)));
        let restore = rof(g1, (0..self.sigma).map(|b| push(b, rgt)).chain([Term::Skip]));
        Term::seq([
            normal(&[rgt], rof(rgt, gamma.map(|a| push(a, g1)))),
            normal(&[g1], Term::seq([erase, restore])),
        ])
    }

    /// Not in the paper: moves the head right by `cells` before the first step.
    pub fn seek(&self, cells: usize) -> Term {
        let seek = &self.r.seek;
        let walk = normal(&[seek], for_(seek, [self.move_right()]));
        Term::seq((0..cells).map(|_| push(1, seek)).chain([walk]))
    }

    /// Not in the paper: copies `lft` on to `rgt`, which then holds the whole tape.
    pub fn rewind(&self) -> Term {
        let Registers { lft, rgt, .. } = self.r;
        normal(&[lft], for_(lft, (0..self.gamma.len()).map(|a| push(a, rgt))))
    }

    pub fn too_large(&self) -> CompileError {
        CompileError::TooLarge { states: self.machine.states().len(), symbols: self.gamma.len() }
    }

    fn for_each_symbol(&self, command: impl Fn(usize) -> Term) -> Term {
        Term::seq((0..self.gamma.len()).map(command))
    }

    fn transition(&self, Action { next, write, movement }: Action) -> Listing {
        let write = self.gamma.code(write).expect("Γ holds every symbol of the table");
        Listing::from(match movement {
            Move::Left => self.transition_l(next, write),
            Move::Right => self.transition_r(next, write),
            Move::Stay => self.transition_stay(next, write),
        })
    }

    fn describe(&self, state: &str, read: char, action: Action) -> String {
        let movement = match action.movement {
            Move::Left => "move left",
            Move::Right => "move right",
            Move::Stay => "stay",
        };
        let (state, next) = (quoted(state), quoted(&self.machine.states()[action.next]));
        let (read, write) = (quoted(read), quoted(action.write));
        format!("In {state} on {read}: write {write}, {movement}, go to {next}.")
    }
}
