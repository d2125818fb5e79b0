//! Runs a loop unrolled while it is cold, and from a trace of its bodies once it is hot.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use super::code::{Iteration, Op};
use super::machine::Machine;
use super::slips::*;
use super::tree::{Slots, Write};

const COLD_STEPS: usize = 32;
const UNROLLED: usize = 4;

#[derive(Default)]
pub struct Profile {
    cold_steps: usize,
    trace: Option<Rc<Trace>>,
}

/// The bodies of a loop with their invariant selections decided.
struct Trace {
    assumed_tops: BTreeMap<usize, Option<u64>>,
    bodies: Vec<Vec<Op>>,
    /// The writes of each body that has nothing else.
    straight: Vec<Option<Vec<Write>>>,
}

fn only_writes(code: &[Op]) -> Option<Vec<Write>> {
    let writes = code.iter().map(|op| match op {
        Op::Write(write) => Some(vec![*write]),
        Op::Repeat(write, count) => Some(vec![*write; *count]),
        Op::Word(writes) => Some(writes.to_vec()),
        _ => None,
    });
    Some(writes.collect::<Option<Vec<_>>>()?.concat())
}

impl Machine<'_> {
    pub fn iterate(&mut self, it: &Iteration) {
        let walk = self.walk(it.lead, it.backward);
        let profile = self.profiles.entry(it).or_default();
        let (cold, hot) = walk.split_at(walk.len().min(COLD_STEPS - profile.cold_steps));
        profile.cold_steps += cold.len();
        let (groups, rest) = cold.as_chunks::<UNROLLED>();
        let mut rest = rest.to_vec();
        if it.backward && !groups.is_empty() && self.slips.has(RemainderRunsForward) {
            rest.reverse();
        }
        for &value in groups.iter().flatten().chain(&rest) {
            self.run(&it.bodies[self.body_index(it, value)]);
        }
        if !hot.is_empty() {
            self.iterate_hot(it, hot);
        }
    }

    fn body_index(&self, it: &Iteration, value: u64) -> usize {
        let value = if self.slips.has(BodyIndexInAByte) { value & 0xff } else { value };
        value.min(it.bodies.len() as u64 - 1) as usize
    }

    fn iterate_hot(&mut self, it: &Iteration, values: &[u64]) {
        let (slips, trace) = (self.slips, self.trace(it));
        // While the counter stays above 0 no stack changes, so a body only shifts the counter.
        let mut shifts: HashMap<usize, i64> = HashMap::new();
        for &value in values {
            let (index, edits, before) = (self.body_index(it, value), self.edits, self.progress());
            let shift =
                trace.straight[index].as_ref().filter(|_| self.counter > 0).and_then(|writes| {
                    let shift = *shifts.entry(index).or_insert_with(|| self.shift(writes));
                    let dip = if slips.has(FrozenChecksNetShift) {
                        1 - shift
                    } else {
                        writes.len() as i64
                    };
                    (self.counter as i64 >= dip).then_some(shift)
                });
            match shift {
                Some(shift) => self.counter = self.counter.saturating_add_signed(shift),
                None => self.run(&trace.bodies[index]),
            }
            if self.edits != edits && !slips.has(FrozenShiftsOutliveThaw) {
                shifts.clear();
            }
            // The only body would change nothing at each later step too, as in a halted machine.
            if self.progress() == before && (it.bodies.len() == 1 || slips.has(IdleBodyEndsAnyLoop))
            {
                break;
            }
        }
    }

    fn shift(&self, writes: &[Write]) -> i64 {
        let counted = writes.iter().filter(|&&write| !self.on_top(write));
        counted.map(|write| if write.push { -1 } else { 1 }).sum()
    }

    /// This is the same at two moments only if the state is.
    fn progress(&self) -> (u64, u64) {
        let size = || self.stacks.iter().map(|stack| stack.len() as u64).sum();
        let stacks = if self.slips.has(IdleComparesSizes) { size() } else { self.edits };
        (stacks, if self.slips.has(IdleIgnoresCounter) { 0 } else { self.counter })
    }

    fn trace(&mut self, it: &Iteration) -> Rc<Trace> {
        if let Some(trace) = self.profiles.entry(it).or_default().trace.clone()
            && (self.slips.has(TraceReusedUnchecked)
                || trace.assumed_tops.iter().all(|(&slot, &top)| self.top(slot) == top))
        {
            return trace;
        }
        let written: Slots = it.written_by_body.iter().flatten().copied().collect();
        let (mut assumed_tops, mut bodies) = (BTreeMap::new(), Vec::new());
        for (body, own) in it.bodies.iter().zip(&it.written_by_body) {
            let varying = if self.slips.has(TraceSeesOneBody) { own } else { &written };
            bodies.push(self.decide(body, varying, &mut assumed_tops));
        }
        let straight = bodies.iter().map(|body| only_writes(body)).collect();
        let trace = Rc::new(Trace { assumed_tops, bodies, straight });
        self.profiles.entry(it).or_default().trace.insert(trace).clone()
    }

    fn decide(
        &self,
        code: &[Op],
        varying: &Slots,
        tops: &mut BTreeMap<usize, Option<u64>>,
    ) -> Vec<Op> {
        let decided = code.iter().flat_map(|op| match op {
            Op::Chain(chain) if !varying.contains(&chain.slot) => {
                let top = *tops.entry(chain.slot).or_insert(self.top(chain.slot));
                self.decide(chain.arm(top, self.slips).unwrap_or(&[]), varying, tops)
            }
            _ => vec![op.clone()],
        });
        decided.collect()
    }
}
