//! Recognises the paper's `TO`, `EMPTY` and dispatch, before other passes blur them.

use std::collections::BTreeSet;

use crate::optimisers::bytecode::ir::{Atom, Block, Kernel, Node, Reg, Row, Value, lone_atom};
use crate::optimisers::bytecode::slips::*;

const MOST_LETTERS: usize = 64;

/// A kernel, the number of nodes that it stands for, and the blocks in which it may go on.
type Match = (Kernel, usize, Vec<Block>);

pub fn recognise_macros(mut nodes: &[Node], slips: &Slips) -> Block {
    let mut done = Block::new();
    while let [first, rest @ ..] = nodes {
        let found = dispatch(nodes, slips).or_else(|| to(nodes, slips));
        if let Some((kernel, len, mut blocks)) = found.or_else(|| empty(nodes, slips)) {
            blocks.insert(0, nodes[..len].to_vec());
            done.push(Node::Shortcut(kernel, blocks));
            nodes = &nodes[len..];
        } else {
            let mut node = first.clone();
            node.blocks_mut().iter_mut().for_each(|inner| *inner = recognise_macros(inner, slips));
            done.push(node);
            nodes = rest;
        }
    }
    done
}

fn arm(node: &Node, slips: &Slips) -> Option<(Reg, Value, Atom)> {
    let Node::If(reg, letter, body) = node else { return None };
    let seen = if slips.has(RowTakesLongerArms) { body.get(..1)? } else { body };
    Some((*reg, *letter, lone_atom(seen)?))
}

/// The row that starts these nodes, and its length. Its atoms write `flag`, or else their letters.
fn row(nodes: &[Node], pops: bool, flag: Option<Value>, slips: &Slips) -> Option<(Row, usize)> {
    let (from, first, Atom { reg: to, .. }) = arm(nodes.first()?, slips)?;
    let fits = |&(reg, letter, atom): &(Reg, Value, Atom)| {
        let is_unchecked = letter != first && slips.has(RowChecksFirstValue);
        atom.pops == pops
            && (reg == from || slips.has(RowChecksFirstSource))
            && (atom.value == flag.unwrap_or(letter) || is_unchecked)
            && (atom.reg == to || slips.has(RowChecksFirstTarget))
    };
    let arms = nodes.iter().take(MOST_LETTERS).map_while(|node| arm(node, slips)).take_while(fits);
    let letters: Vec<Value> = arms.map(|(_, letter, _)| letter).collect();
    let alphabet = BTreeSet::from_iter(letters.iter().copied());
    let is_distinct = alphabet.len() == letters.len() || slips.has(RowAllowsRepeats);
    (is_distinct && !letters.is_empty()).then_some((Row { from, to, alphabet }, letters.len()))
}

fn to(nodes: &[Node], slips: &Slips) -> Option<Match> {
    let (out, first_len) = row(nodes, false, None, slips)?;
    let (back, second_len) = row(&nodes[first_len..], true, None, slips)?;
    let same_letters =
        out.alphabet == back.alphabet || slips.has(ToCountsLettersBack) && first_len == second_len;
    let pops_source = back.to == out.from || slips.has(ToPopsAnyRegister);
    let is_move = same_letters && back.from == out.to && pops_source;
    is_move.then(|| (Kernel::To(out), first_len + second_len, Vec::new()))
}

fn empty(nodes: &[Node], slips: &Slips) -> Option<Match> {
    let is_reset = |atom: &Atom| !atom.pops && (atom.value == 0 || slips.has(EmptyTakesAnyReset));
    let reset = nodes[0].atom().filter(is_reset)?;
    let (row, len) = row(&nodes[1..], false, Some(1), slips)?;
    let resets_flag = row.to == reset.reg || slips.has(EmptyResetsAnyRegister);
    (resets_flag && len > 1).then(|| (Kernel::Empty(row), 1 + len, Vec::new()))
}

fn dispatch(nodes: &[Node], slips: &Slips) -> Option<Match> {
    let (state, state_len) = row(nodes, false, None, slips)?;
    let (symbol, symbol_len) = row(&nodes[state_len..], false, None, slips)?;
    if state.to == symbol.to && !slips.has(DispatchSharesLatch)
        || state.to == symbol.from && !slips.has(DispatchIgnoresAliasing)
    {
        return None;
    }
    let line = |node| {
        let &Node::If(reg, q, ref line) = node else { return None };
        let cell = |node| match node {
            &Node::If(reg, a, ref body) if reg == symbol.to => Some(((q, a), body)),
            _ => None,
        };
        let cells = line
            .iter()
            .map(cell)
            .filter(|cell| cell.is_some() || !slips.has(DispatchDropsOtherCommands));
        cells.collect::<Option<Vec<_>>>().filter(|_| reg == state.to)
    };
    let lines: Vec<_> = nodes[state_len + symbol_len..].iter().map_while(line).collect();
    let len = state_len + symbol_len + lines.len();
    let (cells, bodies): (Vec<_>, Vec<_>) = lines.into_iter().flatten().unzip();
    let has_repeats = BTreeSet::from_iter(&cells).len() < cells.len();
    if cells.is_empty() || has_repeats && !slips.has(DispatchRunsOneCell) {
        return None;
    }
    let blocks = bodies.into_iter().map(|body| recognise_macros(body, slips)).collect();
    Some((Kernel::Dispatch { state, symbol, cells }, len, blocks))
}
