//! Removes a node together with its inverse.

use super::reach_back;
use crate::optimisers::bytecode::effects::Effects;
use crate::optimisers::bytecode::ir::{Atom, Block, Kernel, Node};
use crate::optimisers::bytecode::slips::*;

pub fn cancel(block: Block, slips: &Slips) -> Block {
    let mut kept = Block::new();
    for node in block {
        let can_pass = |between: &Node| seen(between, slips).commutes(&moved(&node, slips), slips);
        match reach_back(&kept, |earlier| undoes(earlier, &node, slips), can_pass) {
            Some(at) => drop(kept.remove(at)),
            None => kept.push(node),
        }
    }
    kept
}

/// The effects of the second of the two.
fn moved(node: &Node, slips: &Slips) -> Effects {
    match node {
        Node::If(_, _, body) if slips.has(CancelPassesGuardWrite) => Effects::of(body),
        Node::If(reg, ..) if slips.has(CancelPassesInnerGuardWrite) => {
            Effects { tests: [*reg].into(), ..Effects::of([node]) }
        }
        _ => Effects::of([node]),
    }
}

/// The effects of a node that stands between the two.
fn seen(between: &Node, slips: &Slips) -> Effects {
    let mut effects = Effects::of([between]);
    match between {
        Node::Loop(_) if slips.has(CancelMissesCounterInLoop) => effects.uses_counter = false,
        Node::Loop(_) if slips.has(CancelMissesLead) => effects.leads.clear(),
        Node::Shortcut(..) if slips.has(CancelMissesMacroTest) => effects.tests.clear(),
        Node::If(reg, ..) if slips.has(CancelMissesNestedTest) => effects.tests = [*reg].into(),
        _ => {}
    }
    effects
}

pub fn undoes(first: &Node, second: &Node, slips: &Slips) -> bool {
    match (first, second) {
        (Node::Atom(first), Node::Atom(second)) => *second == Atom { pops: !first.pops, ..*first },
        (Node::If(reg, value, first), Node::If(other_reg, other_value, second)) => {
            (reg == other_reg || slips.has(InverseIgnoresGuardRegister))
                && value == other_value
                && undoes_block(first, second, slips)
        }
        (Node::Loop(first), Node::Loop(second)) => {
            let (ours, mut theirs) = (&first.bodies, Vec::from_iter(&second.bodies));
            if slips.has(InverseReversesBodies) {
                theirs.reverse();
            }
            let retraces = first.turns != second.turns
                || ours.len().max(theirs.len()) == 1
                || slips.has(InverseKeepsDirection);
            let compared = if slips.has(InverseChecksFirstBody) { 1 } else { ours.len() };
            (first.lead == second.lead || slips.has(InverseIgnoresLead))
                && retraces
                && (ours.len() == theirs.len() || slips.has(InverseZipsBodies))
                && ours[..compared]
                    .iter()
                    .zip(theirs)
                    .all(|(ours, theirs)| undoes_block(ours, theirs, slips))
        }
        (Node::Shortcut(Kernel::To(out), _), Node::Shortcut(Kernel::To(back), _)) => {
            (out.from, out.to) == (back.to, back.from)
                && (out.alphabet == back.alphabet || slips.has(ToPairIgnoresAlphabets))
        }
        _ => false,
    }
}

fn undoes_block(first: &[Node], second: &[Node], slips: &Slips) -> bool {
    let pair = |pair: (&Node, &Node)| match pair {
        (Node::If(reg, _, first), Node::If(other_reg, _, second))
            if slips.has(InverseIgnoresInnerValue) =>
        {
            reg == other_reg && undoes_block(first, second, slips)
        }
        (first, second) => undoes(first, second, slips),
    };
    (first.len() == second.len() || slips.has(InverseZipsCommands))
        && (first.iter().zip(second.iter().rev()).all(pair)
            || slips.has(InverseInEitherOrder) && first.iter().zip(second).all(pair))
}
