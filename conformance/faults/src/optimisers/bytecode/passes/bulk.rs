//! Gives a kernel to loops that need no turns: the paper's `POW` and `COPY`, and tallies.

use std::collections::HashMap;

use crate::optimisers::bytecode::ir::{
    Atom, Block, Kernel, Loop, Node, Transfer, Turns, lone_atom,
};
use crate::optimisers::bytecode::slips::*;

pub fn in_bulk(it: &Loop, slips: &Slips) -> Option<Block> {
    let kernel = power(it).or_else(|| copy(it, slips)).or_else(|| tally(it, slips))?;
    Some(vec![Node::Shortcut(kernel, vec![vec![Node::Loop(it.clone())]])])
}

fn power(it: &Loop) -> Option<Kernel> {
    let [body] = &it.bodies[..] else { return None };
    match &body[..] {
        [Node::Atom(atom)] => Some(Kernel::Power(vec![it.lead], *atom)),
        [Node::Shortcut(Kernel::Power(leads, atom), _)] => {
            Some(Kernel::Power([&[it.lead], &leads[..]].concat(), *atom))
        }
        _ => None,
    }
}

pub fn copy(it: &Loop, slips: &Slips) -> Option<Kernel> {
    let filters = it.bodies.last()?.is_empty();
    let letters = &it.bodies[..it.bodies.len() - usize::from(filters)];
    let atoms: Vec<Atom> = letters.iter().map(|body| lone_atom(body)).collect::<Option<_>>()?;
    let [first, .., last] = atoms[..] else { return None };
    let fits = |(letter, atom): (_, &Atom)| {
        let is_inner = letter > 0 && letter as usize != atoms.len() - 1;
        let value = if is_inner && slips.has(CopyChecksEndLetters) { atom.value } else { letter };
        let reg = if slips.has(CopyChecksFirstTarget) { atom.reg } else { first.reg };
        *atom == Atom { reg, value, ..first }
    };
    let in_paper = if first.pops { Turns::Down } else { Turns::Up };
    (0..).zip(&atoms).all(fits).then_some(Kernel::Copy(Transfer {
        lead: it.lead,
        turns: if slips.has(CopyIgnoresDirection) { in_paper } else { it.turns },
        target: first.reg,
        pops: first.pops,
        last_letter: last.value,
        filters,
    }))
}

fn tally(it: &Loop, slips: &Slips) -> Option<Kernel> {
    let mut value_of = HashMap::new();
    let bodies = it.bodies.iter().map(|body| {
        if slips.has(TallyChecksEachBodyAlone) {
            value_of.clear();
        }
        let push = |node: &Node| {
            let takes_any = slips.has(TallyForgetsCounter);
            let atom = node.atom().filter(|atom| (atom.sure || takes_any) && !atom.pops)?;
            (*value_of.entry(atom.reg).or_insert(atom.value) == atom.value).then_some(atom)
        };
        body.iter().map(push).collect()
    });
    Some(Kernel::Tally(it.lead, bodies.collect::<Option<_>>()?))
}
