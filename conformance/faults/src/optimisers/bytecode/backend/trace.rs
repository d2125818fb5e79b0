//! One path through a body from a sound state, as guards on that state and a net change.

use std::collections::BTreeMap;
use std::slice;

use super::bytecode::LoopCode;
use super::machine::Machine;
use crate::optimisers::bytecode::effects::Effects;
use crate::optimisers::bytecode::ir::{Atom, Loop, Node, Reg, Turns, Value};
use crate::optimisers::bytecode::slips::*;

const MOST_STEPS: usize = 128;

pub struct Trace {
    /// The guards on registers that the loop never writes. They are checked once on each entry.
    steady: Vec<Guard>,
    pub steady_hold: bool,
    varying: Vec<Guard>,
    changes: BTreeMap<Reg, Change>,
}

struct Guard {
    reg: Reg,
    depth: usize,
    value: Value,
    equal: bool,
}

#[derive(Default)]
struct Change {
    removed: usize,
    stored: Vec<Value>,
}

fn all_hold(guards: &[Guard], machine: &Machine<'_>) -> bool {
    let below = machine.slips.has(GuardReadsZeroBelowBottom).then_some(0);
    let read = |it: &Guard| machine.top_down(it.reg).nth(it.depth).or(below);
    guards.iter().all(|it| (read(it) == Some(it.value)) == it.equal)
}

impl Trace {
    /// Follows the body without running it. There is no trace of a long path, or of a failing pop.
    pub fn record(code: &LoopCode, pick: usize, machine: &mut Machine<'_>) -> Option<Trace> {
        let (body, slips) = (&code.source.bodies[pick], machine.slips);
        let (guards, changes) = Default::default();
        let mut recorder = Recorder { machine, guards, changes, steps: 0 };
        let is_whole = recorder.block(body).is_some();
        let is_long = recorder.steps > MOST_STEPS;
        let is_kept = is_whole
            || slips.has(if is_long { LongTraceIsCutShort } else { TraceKeptAfterFailedPop });
        if slips.has(OneGuardPerRegister) {
            recorder.guards.sort_by_key(|it| it.reg);
            recorder.guards.dedup_by_key(|it| it.reg);
        }
        let own = slips.has(GuardSteadyInOwnBody).then(|| Effects::of(body));
        let effects = own.as_ref().unwrap_or(&code.effects);
        let (varying, steady) = recorder.guards.into_iter().partition(|it| effects.writes(it.reg));
        is_kept.then_some(Trace { steady, steady_hold: false, varying, changes: recorder.changes })
    }

    /// Does some of these turns of its body, and says how many. If a guard fails that is none.
    pub fn replay(&mut self, machine: &mut Machine<'_>, turns: impl FnOnce() -> usize) -> usize {
        self.steady_hold = self.steady_hold || all_hold(&self.steady, machine);
        if !self.steady_hold || !all_hold(&self.varying, machine) {
            if self.steady_hold && machine.slips.has(SideExitKeepsPartialWork) {
                let failed =
                    self.varying.iter().filter(|it| !all_hold(slice::from_ref(it), machine));
                self.change(failed.map(|it| it.reg).fold(Reg::MAX, Reg::min), 1, machine);
            }
            return 0;
        }
        let only_stores = self.changes.values().all(|change| change.removed == 0);
        let repeats = self.varying.is_empty() || only_stores && machine.slips.has(BatchSkipsGuards);
        let turns = if repeats { turns() } else { 1 };
        self.change(Reg::MAX, turns, machine);
        turns
    }

    /// Makes the changes of this many turns to the registers before `end`.
    fn change(&self, end: Reg, turns: usize, machine: &mut Machine<'_>) {
        let kept = if machine.slips.has(TraceValuesIn8Bits) { 0xFF } else { Value::MAX };
        for (&reg, Change { removed, stored }) in self.changes.range(..end) {
            let (before, after) =
                if machine.slips.has(TraceStoresFirst) { (0, *removed) } else { (*removed, 0) };
            machine.remove(reg, before * turns);
            let at_once = stored.len() == 1 || machine.slips.has(BatchRepeatsEachValue);
            let (rounds, count) = if at_once { (1, turns) } else { (turns, 1) };
            for _ in 0..rounds {
                stored.iter().for_each(|&value| machine.store(reg, value & kept, count));
            }
            if after > 0 {
                machine.remove(reg, after * turns);
            }
        }
    }
}

struct Recorder<'a, 'b> {
    machine: &'a mut Machine<'b>,
    guards: Vec<Guard>,
    changes: BTreeMap<Reg, Change>,
    steps: usize,
}

impl Recorder<'_, '_> {
    fn has(&self, slip: &Slip) -> bool {
        self.machine.slips.has(slip)
    }

    fn step(&mut self) -> Option<()> {
        self.steps += 1;
        (self.steps <= MOST_STEPS).then_some(())
    }

    fn block(&mut self, block: &[Node]) -> Option<()> {
        self.step()?;
        block.iter().try_for_each(|node| match node {
            Node::Atom(atom) => self.atom(*atom),
            Node::Run(atoms) => atoms.iter().try_for_each(|atom| self.atom(*atom)),
            Node::If(reg, value, body) if self.selects(*reg, *value) => self.block(body),
            Node::If(..) => Some(()),
            Node::Switch(reg, values, arms) => {
                let arm = values.iter().position(|&value| self.selects(*reg, value));
                if arm.is_none() && self.has(TraceSkipsDefaultArm) {
                    return Some(());
                }
                self.block(&arms[arm.unwrap_or(values.len())])
            }
            Node::Loop(inner) => self.inline(inner),
            Node::Shortcut(_, blocks) if self.has(TraceTakesLastBlock) => {
                self.block(blocks.last()?)
            }
            Node::Shortcut(_, blocks) => self.block(&blocks[0]),
        })
    }

    /// No loop writes the lead of another that it holds or lies in, so this needs no guard.
    fn inline(&mut self, inner: &Loop) -> Option<()> {
        let mut picks = inner.picks(&self.machine.lead(inner.lead));
        if inner.turns == Turns::Up && self.has(TraceInlinesRofAsFor) {
            picks.reverse();
        }
        if !matches!(inner.turns, Turns::Down | Turns::Up) && self.has(TraceIgnoresStrides) {
            picks = vec![0; self.machine.len(inner.lead)];
        }
        picks.into_iter().try_for_each(|pick| self.block(&inner.bodies[pick]))
    }

    fn selects(&mut self, reg: Reg, value: Value) -> bool {
        let (removed, stored) = self.pending(reg);
        if let Some(top) = stored.filter(|_| !self.has(TraceTestMissesOwnPush)) {
            return top == value;
        }
        let depth = if self.has(TraceTestMissesOwnPop) { 0 } else { removed };
        let equal = self.machine.top_down(reg).nth(depth) == Some(value);
        if equal || !self.has(TraceOmitsFailedTests) {
            self.guards.push(Guard { reg, depth, value, equal });
        }
        equal
    }

    /// How many values the path has taken off a stack, and the last that it has left on it.
    fn pending(&self, reg: Reg) -> (usize, Option<Value>) {
        let Some(Change { removed, stored }) = self.changes.get(&reg) else { return (0, None) };
        let top = if self.has(TraceTestReadsOldestPush) { stored.first() } else { stored.last() };
        (*removed, top.copied())
    }

    fn atom(&mut self, Atom { pops, reg, value, .. }: Atom) -> Option<()> {
        self.step()?;
        let is_guarded = !self.has(TraceTrustsPops);
        let is_trusting = self.has(TracePopsOwnPushUnseen);
        let change = self.changes.entry(reg).or_default();
        if !pops {
            change.stored.push(value);
            return Some(());
        }
        let top =
            change.stored.pop().map(|own| if is_trusting { value } else { own }).or_else(|| {
                let depth = change.removed;
                change.removed += 1;
                self.guards.extend(is_guarded.then_some(Guard { reg, depth, value, equal: true }));
                self.machine.top_down(reg).nth(depth)
            });
        (top == Some(value)).then_some(())
    }
}
