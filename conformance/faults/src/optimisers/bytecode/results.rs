//! The answers to the last few requests that had loops, and to their inverses.

use forno_spec::{State, Term};

use super::effects::Effects;
use super::ir::{Block, Node, Turns};
use super::lower::Job;
use super::slips::*;

const SLOTS: usize = 8;
const MOST_VALUES: usize = 256;

/// A ring, in which each new entry replaces the oldest.
#[derive(Default)]
pub struct Results {
    keys: [Option<Job>; SLOTS],
    ends: [State; SLOTS],
    next: usize,
}

impl Results {
    pub fn recall(&self, job: &Job, start: &State, slips: &Slips) -> Option<State> {
        let key = Some(key(job.clone(), slips));
        let end = &self.ends[self.keys.iter().position(|held| *held == key)?];
        let mut store = if slips.has(ResultKeepsBystanders) { end } else { start }.store.clone();
        job.names.iter().for_each(|name| store.set(name, end.store.get(name).clone()));
        let counter = if slips.has(RecallKeepsStartCounter) { start } else { end }.counter.clone();
        Some(State { store, counter })
    }

    pub fn remember(&mut self, term: &Term, job: Job, start: &State, end: &State, slips: &Slips) {
        if !Effects::of(&job.program).has_loops() {
            return;
        }
        if let Some(mut back) = Job::of(&term.inverse(), end) {
            if slips.has(ReverseKeyKeepsCounter) {
                back.start.counter = job.start.counter;
            }
            if slips.has(ReverseKeyKeepsDirection) {
                turn_round(&mut back.program);
            }
            self.insert(back, start, slips);
        }
        self.insert(job, end, slips);
    }

    fn insert(&mut self, job: Job, end: &State, slips: &Slips) {
        let values: usize = job.names.iter().map(|name| end.store.get(name).len()).sum();
        if values <= MOST_VALUES {
            self.ends[self.next] = end.clone();
        } else if !slips.has(LargeResultLeavesKey) {
            return;
        }
        self.keys[self.next] = Some(key(job, slips));
        self.next = (self.next + 1) % SLOTS;
    }
}

fn turn_round(block: &mut Block) {
    for node in block {
        if let Node::Loop(it) = node {
            it.turns = if it.turns == Turns::Up { Turns::Down } else { Turns::Up };
        }
        node.blocks_mut().iter_mut().for_each(turn_round);
    }
}

fn key(mut job: Job, slips: &Slips) -> Job {
    if slips.has(ResultKeyOmitsNames) {
        job.names.clear();
    }
    let start = &mut job.start;
    if slips.has(ResultKeyFlagsCounter) {
        start.counter = start.counter.min(1);
    }
    if slips.has(ResultKeyJoinsStacks) {
        start.stacks = vec![start.stacks.concat()];
    }
    if slips.has(ResultKeySamplesStacks) {
        start
            .stacks
            .iter_mut()
            .flat_map(|stack| stack.iter_mut().rev().skip(8))
            .for_each(|n| *n = 0);
    }
    if slips.has(ResultKeyOmitsGuards) {
        let effects = Effects::of(&job.program);
        let guards = effects.tests.difference(&effects.leads).filter(|&&reg| !effects.writes(reg));
        guards.for_each(|&reg| start.stacks[reg].clear());
    }
    if slips.has(ResultKeyOmitsOutputs) {
        let Effects { tests, leads, pushes, pops, .. } = Effects::of(&job.program);
        let outputs = &pushes - &(&(&tests | &leads) | &pops);
        outputs.into_iter().for_each(|reg| start.stacks[reg].clear());
    }
    job
}
