//! Evaluation: the machine, and the walk over a term.

mod blocks;
mod counter;
mod iteration;
mod push_pop;
mod store;

use forno_conformance::Refusal;
use forno_spec::{Nat, State, Term};

use super::check::is_program;
use super::slips::*;
use super::switches::Switches;
use counter::Counter;
use iteration::Iteration;
use store::Store;

/// Commands run and values handled. A slip can make a short run exponential, so past this much a
/// faulty interpreter counts as hung. It is five times what the longest case of the corpus needs.
const FUEL: usize = 3_000_000;
const RECURSION_LIMIT: usize = 1_000;

type Outcome = Result<(), Refusal>;

struct Machine<'a> {
    slips: &'a Switches,
    store: Store<'a>,
    counter: Counter<'a>,
    spent: usize,
    /// Where the latest iteration stands.
    loop_index: usize,
    /// Whether each command runs as its inverse.
    is_undoing: bool,
}

pub fn run(slips: &Switches, term: &Term, start: &State) -> Result<State, Refusal> {
    // A slip in `check` would otherwise show in `run`, against its label.
    if slips.has(RunDemandsProgram) && !is_program(&slips.all_off(), term) {
        return Err(Refusal::Error("the term is not a valid program".into()));
    }
    let counter = if slips.has(StartCounterIgnored) { Nat::ZERO } else { start.counter.clone() };
    let mut machine = Machine {
        slips,
        store: Store::read(slips, start, term),
        counter: Counter::new(slips, counter),
        spent: 0,
        loop_index: 0,
        is_undoing: false,
    };
    machine.execute(term)?;
    machine.spend(machine.store.values());
    let counter = machine.counter.total();
    if slips.has(UnsoundEndIsError) && !counter.is_zero() {
        return Err(Refusal::Error("the run ended in an unsound state".into()));
    }
    Ok(State { store: machine.store.write(start), counter })
}

impl Machine<'_> {
    fn spend(&mut self, work: usize) {
        self.spent += work;
        if self.spent > FUEL && !self.slips.is_empty() {
            self.slips.hang();
        }
    }

    fn execute(&mut self, term: &Term) -> Outcome {
        self.spend(1);
        match term {
            Term::Skip => {
                if self.slips.has(SkipClearsCounter) {
                    self.counter.value = Nat::ZERO;
                }
                Ok(())
            }
            Term::Push { value, register } | Term::Pop { value, register } => {
                self.counter.turn_to(register);
                if matches!(term, Term::Pop { .. }) != self.is_undoing {
                    return self.pop(value, register);
                }
                self.push(value, register);
                Ok(())
            }
            Term::Seq(commands) => self.sequence(commands),
            Term::If { register, value, body } => self.select(register, value, body),
            Term::Normal { registers, body } => self.normal(registers, body),
            Term::For { register, bodies } | Term::Rof { register, bodies } => {
                let is_rof = matches!(term, Term::Rof { .. }) != self.is_undoing;
                self.iterate(Iteration { is_rof, lead: register, bodies })
            }
        }
    }

    fn sequence(&mut self, commands: &[Term]) -> Outcome {
        let slips = self.slips;
        let count = if slips.has(SeqRunsOnlyTwo) { 2 } else { commands.len() };
        let is_backwards = slips.has(SeqRunsBackwards) != self.is_undoing;
        let entry_counter = self.counter.value.clone();
        for done in 0..count {
            if done == RECURSION_LIMIT && slips.has(SeqRecursesOnTail) {
                panic!("RecursionError: maximum recursion depth exceeded");
            }
            if slips.has(SeqPassesOldCounter) {
                self.counter.value = entry_counter.clone();
            }
            let command = &commands[if is_backwards { count - 1 - done } else { done }];
            let returns = match command {
                Term::Skip => slips.has(SkipEndsSequence),
                Term::If { register, value, .. } => {
                    slips.has(TakenIfEndsSequence) && self.selects(register, value)
                }
                _ => false,
            };
            self.execute(command)?;
            if returns || (slips.has(SeqStopsWhenUnsound) && !self.counter.is_zero()) {
                break;
            }
        }
        Ok(())
    }
}
