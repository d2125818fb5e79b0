//! A plain tree-walking interpreter, which shares no evaluation code with the oracle.

mod atoms;
mod blocks;
mod loops;
mod storage;

use std::collections::HashMap;

use forno_spec::{Nat, Register, State, Term, recurse};

use crate::catalogue::Fault::{self, *};
use crate::fault::{Faults, Stop};

/// A run of more commands than any case needs is taken for an endless one.
const PATIENCE: u64 = 2_000_000;

/// Runs a term.
pub fn run(faults: &Faults, term: &Term, state: &State) -> Result<State, Stop> {
    let mut machine = Machine {
        faults,
        slots: Vec::new(),
        slot_of: HashMap::new(),
        slot_of_key: HashMap::new(),
        counter: Nat::ZERO,
        commands_run: 0,
        depth: 0,
        loop_depth: 0,
        last_index: 0,
        listed: Vec::new(),
    };
    machine.load(state)?;
    machine.execute(term)?;
    Ok(machine.unload(term))
}

struct Machine<'a> {
    faults: &'a Faults,
    slots: Vec<Slot>,
    slot_of: HashMap<Register, usize>,
    slot_of_key: HashMap<String, usize>,
    counter: Nat,
    commands_run: u64,
    depth: usize,
    loop_depth: usize,
    /// Where the last loop to finish left its index.
    last_index: usize,
    /// The slots that the open `NORMAL`s list.
    listed: Vec<usize>,
}

struct Slot {
    names: Vec<Register>,
    /// The top is last.
    values: Vec<Nat>,
    locked: bool,
    failed_pops: u64,
    reversal: Option<Vec<Nat>>,
}

impl Machine<'_> {
    fn has(&self, fault: Fault) -> bool {
        self.faults.has(fault)
    }

    fn sound(&self) -> bool {
        self.counter.is_zero()
    }

    fn count_failure(&mut self) {
        self.counter = self.counter.plus(1);
    }

    fn execute(&mut self, term: &Term) -> Result<(), Stop> {
        self.commands_run += 1;
        if self.commands_run > PATIENCE {
            return Err(Stop::Hang);
        }
        if self.has(Fuel10000) && self.commands_run > 10_000 {
            return Ok(());
        }
        match term {
            Term::Skip if self.has(SkipClearsCounter) => self.counter = Nat::ZERO,
            Term::Skip => {}
            Term::Push { value, register } => self.push(value, register)?,
            Term::Pop { value, register } => self.pop(value, register)?,
            Term::Seq(commands) => self.sequence(commands)?,
            Term::If { register, value, body } => self.selection(register, value, body)?,
            Term::Normal { registers, body } => self.normal(registers, body)?,
            Term::For { register, bodies } => self.iteration(register, bodies, false)?,
            Term::Rof { register, bodies } => self.iteration(register, bodies, true)?,
        }
        Ok(())
    }

    fn block(&mut self, body: &Term) -> Result<(), Stop> {
        self.depth += 1;
        self.faults.crash(Nesting32Crashes, self.depth > 32)?;
        self.faults.crash(Nesting256Crashes, self.depth > 256)?;
        recurse(|| self.execute(body))?;
        self.depth -= 1;
        Ok(())
    }

    fn sequence(&mut self, commands: &[Term]) -> Result<(), Stop> {
        let len = match commands.len() {
            len if self.has(SeqDropsOddLast) => len - len % 2,
            len if self.has(Sequence1024) => len.min(1024),
            len => len,
        };
        let mut at = 0;
        while at < len {
            let command = &commands[if self.has(SeqRunsBackwards) { len - 1 - at } else { at }];
            at += 1;
            let next = commands.get(at);
            if next.is_some_and(|next| self.cancels(command, next)) {
                at += 1;
                continue;
            }
            if self.has(SeqMergesRepeats) && next == Some(command) {
                continue;
            }
            if self.has(IfMissSkipsNext)
                && let Term::If { register, value, .. } = command
            {
                at += usize::from(!self.fires(register, value)?);
            }
            self.execute(command)?;
            if self.has(SeqStopsWhenUnsound) && !self.sound()
                || self.has(SeqStopsAtSkip) && matches!(command, Term::Skip)
            {
                break;
            }
        }
        Ok(())
    }

    fn cancels(&self, first: &Term, second: &Term) -> bool {
        matches!((first, second), (Term::Push { .. }, Term::Pop { .. }))
            && (self.has(SeqCancelsAnyValue) && first.own_registers() == second.own_registers()
                || self.has(SeqCancelsAnyRegister) && first.own_value() == second.own_value())
    }
}
