//! Recognises the paper's macros and loops of plain pushes, and runs each in one go.

use super::code::{Chain, Op};
use super::machine::Machine;
use super::slips::*;
use super::tree::{Effects, Loop, Node, Write};
use crate::slips::Slips;

/// A larger power goes step by step, so that no single allocation is huge.
const LARGEST_POWER: usize = 1 << 20;

pub enum Shortcut {
    To {
        from: usize,
        to: usize,
        alphabet: Vec<u64>,
    },
    Empty {
        tested: usize,
        flag: usize,
        alphabet: Vec<u64>,
    },
    Power {
        leads: Vec<usize>,
        write: Write,
    },
    Fill {
        lead: usize,
        pushes: Vec<Write>,
    },
    /// `COPY`, its inverse, or the copy in `REMOVE-BLANKS`, which skips the values past `last`.
    Transcribe {
        lead: usize,
        backward: bool,
        last: Write,
        skips_rest: bool,
    },
}

/// The one slot that the arms write, and their values, if each arm is the one write expected.
fn uniform(chain: &Chain, push: bool, value: fn(u64) -> u64) -> Option<(usize, Vec<u64>)> {
    let [Op::Write(Write { slot, .. })] = chain.arms[0].1[..] else { return None };
    let symbols = chain.arms.iter().map(|(symbol, body)| {
        let [Op::Write(it)] = body[..] else { return None };
        ((it.slot, it.push, it.value) == (slot, push, value(*symbol))).then_some(*symbol)
    });
    Some((slot, symbols.collect::<Option<_>>()?))
}

impl Shortcut {
    pub fn for_last_two(code: &[Op], slips: &Slips) -> Option<Shortcut> {
        match code {
            [.., Op::Chain(first), Op::Chain(second)] => {
                let (to, alphabet) = uniform(first, true, |symbol| symbol)?;
                let (from, popped) = uniform(second, false, |symbol| symbol)?;
                let agree = alphabet == popped || slips.has(ToReadsOneAlphabet);
                (agree && (from, to) == (first.slot, second.slot)).then_some(Shortcut::To {
                    from,
                    to,
                    alphabet,
                })
            }
            [.., Op::Write(Write { push: true, slot, value: 0, .. }), Op::Chain(chain)] => {
                let (flag, alphabet) = uniform(chain, true, |_| 1)?;
                (flag == *slot).then_some(Shortcut::Empty { tested: chain.slot, flag, alphabet })
            }
            _ => None,
        }
    }

    pub fn for_loop(it: &Loop, slips: &Slips) -> Option<Shortcut> {
        let [body] = &it.bodies[..] else { return Shortcut::transcription(it) };
        let (mut leads, mut innermost) = (vec![it.lead], body);
        while let [Node::Loop(inner)] = &innermost[..]
            && inner.bodies.len() == 1
        {
            leads.push(inner.lead);
            innermost = &inner.bodies[0];
        }
        if let [Node::Write(write)] = innermost[..] {
            return Some(Shortcut::Power { leads, write });
        }
        let push = |node: &Node| match node {
            Node::Write(write) if write.push => Some(*write),
            _ => None,
        };
        let pushes: Vec<Write> = body.iter().map(push).collect::<Option<_>>()?;
        let apart = Effects::of(&it.bodies).written().len() == pushes.len();
        (apart || slips.has(BulkPushesShareASlot))
            .then_some(Shortcut::Fill { lead: it.lead, pushes })
    }

    fn transcription(it: &Loop) -> Option<Shortcut> {
        let skips_rest = it.bodies.last()?.is_empty();
        let bodies = &it.bodies[..it.bodies.len() - usize::from(skips_rest)];
        let [Node::Write(last)] = bodies.last()?[..] else { return None };
        let spelt =
            |(body, value): (&Vec<Node>, u64)| body[..] == [Node::Write(Write { value, ..last })];
        let shortcut =
            Shortcut::Transcribe { lead: it.lead, backward: it.backward, last, skips_rest };
        bodies.iter().zip(0..).all(spelt).then_some(shortcut)
    }

    /// Gives `None`, with the state as it was, where the shortcut does not apply.
    pub fn run(&self, machine: &mut Machine) -> Option<()> {
        let slips = machine.slips;
        match *self {
            Shortcut::Power { ref leads, write } => {
                let base = |&lead| if slips.has(PowerHasOneBase) { leads[0] } else { lead };
                let lengths = leads.iter().map(|lead| machine.stacks[base(lead)].len());
                let count = lengths.fold(1, usize::saturating_mul);
                (count <= LARGEST_POWER).then(|| machine.repeat(write, count))?;
            }
            _ if machine.counter > 0 => return None,
            Shortcut::To { from, .. }
                if slips.has(ToSkipsEmptySource) && machine.top(from).is_none() => {}
            Shortcut::To { from, to, ref alphabet } => {
                let top = machine.top(from).filter(|top| alphabet.contains(top))?;
                machine.edit(from).drop_top(1);
                machine.edit(to).push(top, slips);
            }
            Shortcut::Empty { tested, flag, ref alphabet } => {
                machine.edit(flag).push(0, slips);
                if machine
                    .top(tested)
                    .is_some_and(|top| alphabet.contains(&top) || slips.has(EmptyTestsLength))
                {
                    machine.edit(flag).push(1, slips);
                }
            }
            Shortcut::Fill { lead, ref pushes } => {
                let count = machine.stacks[lead].len();
                pushes.iter().for_each(|&push| machine.repeat(push, count));
            }
            Shortcut::Transcribe { lead, backward, last, skips_rest } => {
                let mut values = machine.walk(lead, backward).to_vec();
                if skips_rest && backward && slips.has(BlanksOnlyTrail) {
                    let first_kept = values.iter().position(|&value| value <= last.value);
                    values.drain(..first_kept.unwrap_or(values.len()));
                } else if skips_rest {
                    values.retain(|&value| value <= last.value);
                } else if !(last.push && slips.has(CopyDoesNotClamp)) {
                    values.iter_mut().for_each(|value| *value = last.value.min(*value));
                }
                if last.push {
                    values.into_iter().for_each(|value| machine.edit(last.slot).push(value, slips));
                } else {
                    let target = &machine.stacks[last.slot];
                    let agree = slips.has(EraseComparesLengths)
                        || target.values().zip(&values).all(|(a, b)| a == *b);
                    (agree && values.len() <= target.len())
                        .then(|| machine.edit(last.slot).drop_top(values.len()))?;
                }
            }
        }
        Some(())
    }
}
