//! Runs a loop: from memory, by traces while sound, by drifts while unsound, or in bytecode.

use std::collections::HashMap;
use std::mem::take;

use super::Vm;
use super::bytecode::LoopCode;
use super::drift::Drift;
use super::trace::Trace;
use crate::optimisers::bytecode::ir::{Node, Reg, Turns, Value};
use crate::optimisers::bytecode::slips::*;

/// A loop is hot after this many turns, over all its entries.
const HOT: usize = 32;
/// A loop of fewer turns than this may be remembered whole.
const SHORT: usize = 16;
const MOST_MEMORIES: usize = 8;

/// What a loop left on each register, top first.
type Pushed = Vec<(Reg, Vec<Value>)>;

#[derive(Default)]
pub struct Profile {
    turns: usize,
    /// By body. A body that could not be traced is not tried again.
    traces: HashMap<usize, Option<Trace>>,
    drifts: HashMap<usize, Drift>,
    /// By the tops of the registers that the loop tests.
    memories: HashMap<Vec<Option<Value>>, Pushed>,
}

impl Vm<'_> {
    pub(super) fn run_loop(&mut self, index: usize) {
        let code = &self.code.loops[index];
        let mut profile = take(&mut self.profiles[index]);
        let mut picks = code.source.picks(&self.machine.lead(code.source.lead));
        if self.slips.has(BodyNumberIn8Bits) {
            picks.iter_mut().for_each(|pick| *pick %= 256);
        }
        let only_selects = code.effects.pops.is_empty() && !code.effects.tests.is_empty();
        let may_recall = self.machine.sound() || self.slips.has(MemoryRecalledUnsound);
        let learns_anyway = self.slips.has(MemoryLearntUnsound);
        if only_selects && picks.len() < SHORT && (may_recall || learns_anyway) {
            self.recall(code, &mut profile, picks, may_recall);
        } else {
            self.turns(code, &mut profile, picks);
        }
        self.profiles[index] = profile;
    }

    /// From a sound state, what a loop without pops does depends only on the tops that it tests.
    fn recall(&mut self, code: &LoopCode, profile: &mut Profile, picks: Vec<usize>, looks: bool) {
        let is_outermost = |reg| {
            let mut nodes = code.source.bodies.iter().flatten();
            nodes.any(|node| matches!(*node, Node::If(r, ..) | Node::Switch(r, ..) if r == reg))
        };
        let is_left_out = |reg| {
            self.slips.has(MemoryKeyOmitsTargets) && code.effects.writes(reg)
                || self.slips.has(MemoryKeyOmitsNestedTests) && !is_outermost(reg)
        };
        let tested = code.effects.tests.iter().filter(|&&reg| !is_left_out(reg));
        let if_empty = self.slips.has(MemoryKeyReadsEmptyAsZero).then_some(0);
        let key: Vec<_> = tested.map(|&reg| self.machine.top(reg).or(if_empty)).collect();
        if let Some(pushed) = profile.memories.get(&key).filter(|_| looks) {
            for (reg, values) in pushed {
                values.iter().rev().for_each(|&value| self.machine.store(*reg, value, 1));
            }
            return;
        }
        let before: Vec<_> =
            code.effects.written().map(|reg| (reg, self.machine.len(reg))).collect();
        let learns = self.machine.sound() || self.slips.has(MemoryLearntUnsound);
        self.turns(code, profile, picks);
        if learns && profile.memories.len() < MOST_MEMORIES {
            let machine = &self.machine;
            let added =
                |(reg, len)| (reg, machine.top_down(reg).take(machine.len(reg) - len).collect());
            profile.memories.insert(key, before.into_iter().map(added).collect());
        }
    }

    fn turns(&mut self, code: &LoopCode, profile: &mut Profile, mut picks: Vec<usize>) {
        if !self.slips.has(DriftsSurviveExit) {
            profile.drifts.clear();
        }
        if !self.slips.has(SteadyGuardsSurviveExit) {
            profile.traces.values_mut().flatten().for_each(|trace| trace.steady_hold = false);
        }
        let mut sound = self.machine.sound()
            || self.slips.has(HotLoopEnteredUnsound) && !profile.traces.is_empty();
        let mut at = 0;
        while at < picks.len() {
            let tiers_up = profile.turns == HOT && at > 0;
            if tiers_up && code.source.turns == Turns::Up && self.slips.has(TierUpResumesFromTop) {
                picks[at..].reverse();
            }
            profile.turns += 1;
            let (rest, is_hot) = (&picks[at..], profile.turns > HOT);
            let traced = if sound && is_hot { self.traced(code, profile, rest) } else { 0 };
            // Sure atoms change their stacks whatever the counter is.
            let can_drift = !sound && !code.effects.has_sure_atoms;
            if traced > 0 {
                at += traced;
                continue;
            } else if can_drift && (is_hot || code.bodies.len() == 1 && rest.len() > 2) {
                at += self.drifting(code, profile, rest);
            } else {
                self.run(code.bodies[rest[0]]);
                profile.drifts.retain(|_, _| self.slips.has(DriftsSurviveThaw));
                at += 1;
            }
            let has_trace = || profile.traces.get(&rest[0]).is_some_and(Option::is_some);
            sound =
                self.machine.sound() || sound && self.slips.has(SideExitStaysSound) && has_trace();
        }
    }

    fn traced(&mut self, code: &LoopCode, profile: &mut Profile, picks: &[usize]) -> usize {
        let (pick, machine) = (picks[0], &mut self.machine);
        let slot = if self.slips.has(TraceSlotsUntagged) { pick % 8 } else { pick };
        let trace =
            profile.traces.entry(slot).or_insert_with(|| Trace::record(code, pick, machine));
        let looks_on = self.slips.has(BatchCountsLaterTurns);
        let ahead = picks.iter().take_while(|&&next| next == pick || looks_on);
        let alike = || ahead.filter(|&&next| next == pick).count();
        trace.as_mut().map_or(0, |trace| trace.replay(machine, alike))
    }

    /// Does at least one turn, and says how many.
    fn drifting(&mut self, code: &LoopCode, profile: &mut Profile, picks: &[usize]) -> usize {
        let are_alike = code.bodies.len() == 1 || self.slips.has(DriftCoversOtherBodies);
        let alike = if are_alike { picks.len() } else { 1 };
        let known = profile.drifts.get(&picks[0]);
        let skipped = known.map_or(0, |drift| drift.skip(&mut self.machine, alike));
        if skipped == 0 {
            match self.measure(code.bodies[picks[0]]) {
                Some(drift) => profile.drifts.extend([(picks[0], drift)]),
                None if self.slips.has(DriftsSurviveThaw) => {}
                None => profile.drifts.clear(),
            }
        }
        skipped.max(1)
    }
}
