//! The loop that `FOR` and `ROF` share.

use forno_spec::{Nat, Register, Term};

use super::store::Stack;
use super::{Machine, Outcome};
use crate::draft::slips::*;
use crate::draft::widths::wrapped;

/// A loop that makes this many steps more than it has values counts as hung.
const SPARE_STEPS: usize = 1_000;

#[derive(Clone, Copy)]
pub struct Iteration<'a> {
    pub is_rof: bool,
    pub lead: &'a Register,
    pub bodies: &'a [Term],
}

fn reverse(stack: &mut Stack) {
    stack.make_contiguous().reverse();
}

fn value_at(stack: &Stack, position: usize, from_bottom: bool) -> Option<&Nat> {
    if from_bottom { stack.get(position) } else { stack.iter().nth_back(position) }
}

impl Machine<'_> {
    pub(super) fn iterate(&mut self, iteration: Iteration<'_>) -> Outcome {
        let slips = self.slips;
        let Iteration { is_rof, lead, bodies } = iteration;
        if slips.has(LoopLooksUpUnknownRegister) {
            self.store.demand(lead);
        }
        if self.store.get(lead).is_empty() {
            if is_rof && slips.has(RofOnEmptyUnderflows) {
                panic!("attempt to subtract with overflow");
            }
            if slips.has(LoopOnEmptyRunsOnce) {
                self.execute(&bodies[0])?;
            }
            self.loop_index = 0;
            return Ok(());
        }
        let from_bottom =
            if is_rof { !slips.has(RofVisitsTopFirst) } else { slips.has(ForVisitsBottomFirst) };
        let from_bottom = from_bottom != slips.has(LoopDirectionsSwapped);
        let reverses =
            is_rof && (slips.has(RofReversesInPlace) || slips.has(RofReversesWhileRunning));
        if reverses {
            self.store.update(lead, reverse);
        }
        let values = self.store.get(lead).clone();
        self.spend(values.len());
        self.visit(iteration, &values, from_bottom != reverses)?;
        if slips.has(LoopHidesVisitedValues) && !slips.has(LoopConsumesLead) {
            self.store.update(lead, |stack| *stack = values);
        }
        if reverses && !slips.has(RofReversesInPlace) {
            self.store.update(lead, reverse);
        }
        Ok(())
    }

    fn visit(&mut self, iteration: Iteration<'_>, values: &Stack, from_bottom: bool) -> Outcome {
        let slips = self.slips;
        let count = values.len() - usize::from(!iteration.is_rof && slips.has(ForStopsOneShort));
        let removes = slips.has(LoopConsumesLead) || slips.has(LoopHidesVisitedValues);
        let entry_counter = self.counter.value.clone();
        let (mut position, mut steps) = (0, 0);
        while position < count {
            if slips.has(LoopStopsWhenUnsound) && !self.counter.is_zero() {
                break;
            }
            let read =
                if slips.has(LoopReadsLiveStack) { self.store.get(iteration.lead) } else { values };
            let Some(value) = value_at(read, position, from_bottom) else { break };
            let body = self.body_for(iteration, value);
            if removes {
                let remove = if from_bottom { Stack::pop_front } else { Stack::pop_back };
                self.store.update(iteration.lead, |stack| drop(remove(stack)));
            }
            if slips.has(LoopPassesOldCounter) {
                self.counter.value = entry_counter.clone();
            }
            self.loop_index = position;
            if let Some(body) = body {
                self.step(body, iteration.is_rof)?;
            }
            if slips.has(LoopReturnsAfterFirstStep) {
                break;
            }
            position = 1 + if slips.has(LoopsShareOneIndex) { self.loop_index } else { position };
            steps += 1;
            if steps > count + SPARE_STEPS {
                slips.hang();
            }
        }
        self.loop_index = position;
        Ok(())
    }

    fn step(&mut self, body: &Term, is_rof: bool) -> Outcome {
        if self.slips.has(SkipBodyMissesIncrement) && matches!(body, Term::Skip) {
            self.slips.hang();
        }
        let undoes = is_rof && self.slips.has(RofRunsBodiesInverted);
        self.is_undoing ^= undoes;
        self.execute(body)?;
        self.is_undoing ^= undoes;
        Ok(())
    }

    fn body_for<'t>(&self, iteration: Iteration<'t>, value: &Nat) -> Option<&'t Term> {
        let slips = self.slips;
        let (count, last) = (iteration.bodies.len(), iteration.bodies.len() - 1);
        let mut index = if slips.has(BodyIndexCastTo32Bits) {
            wrapped(value, 32).at_most(usize::MAX)
        } else {
            value.at_most(usize::MAX)
        };
        if slips.has(BodiesCountedFromOne) {
            index = index.saturating_sub(1);
        }
        if slips.has(NonzeroPicksLastBody) && index > 0 {
            index = index.max(last);
        }
        if index > last {
            if (index == count && slips.has(ClampIsOffByOne))
                || (iteration.is_rof && slips.has(RofLacksClamp))
            {
                panic!("index out of bounds: the len is {count} but the index is {index}");
            }
            index = if slips.has(BodyIndexWraps) && count > 1 {
                index % count
            } else if slips.has(ValuePastLastBodySkipped) {
                return None;
            } else {
                last
            };
        }
        if iteration.is_rof && slips.has(RofReversesBodies) {
            index = last - index;
        }
        Some(&iteration.bodies[index])
    }
}
