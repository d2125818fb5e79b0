//! What a run exercises, as a set of hashes, so that unlike runs can be chosen from many.
//!
//! A trait names no register and no value, and knows of no fault.

use std::collections::{BTreeSet, HashMap};
use std::hash::{DefaultHasher, Hash, Hasher};

use forno_oracle::{Limits, Node, Rule, Subject, derive};
use forno_spec::{Register, State, Term};

use crate::mutants::{changes_that_show, without_normal};

pub fn traits(term: &Term, start: &State) -> BTreeSet<u64> {
    let tree = derive(term, start, Limits::TREE).expect("the run is not large");
    let nodes = tree.nodes();
    let sequences = nodes.iter().filter(|node| node.rule == Rule::Seq);
    let pairs = sequences.filter_map(|sequence| neighbours(nodes, sequence));
    pairs.chain(moments(nodes)).chain(stretches(&without_normal(term), start, nodes)).collect()
}

pub fn hash(parts: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    parts.hash(&mut hasher);
    hasher.finish()
}

/// Commands with one head count as one place in the text.
fn head(command: &Term) -> u64 {
    hash((command.kind(), command.own_registers(), command.own_value()))
}

/// The nodes of pushes, pops, selections and loops, with their commands and registers.
fn uses(nodes: &[Node]) -> impl Iterator<Item = (&Node, &Term, &Register)> {
    nodes.iter().filter_map(|node| match &node.subject {
        Subject::Term(command) if node.rule != Rule::N => {
            Some((node, command, command.own_registers().first()?))
        }
        _ => None,
    })
}

/// How a command meets the state: after how many runs of it, and on how tall and wide a stack.
fn moments(nodes: &[Node]) -> Vec<u64> {
    let (mut last_run, mut last_use, mut traits) = (HashMap::new(), HashMap::new(), Vec::new());
    for (node, command, register) in uses(nodes) {
        let stack = node.start.store.get(register);
        let counters = (node.start.counter.at_most(2), node.end.counter.is_zero());
        let sizes =
            (stack.len().min(1 + command.children().len().min(1)), command.children().len().min(2));
        let outcome = hash((node.rule, node.row(), counters, sizes));

        let (runs, last_outcome) = last_run.entry(head(command)).or_insert((0_usize, 0));
        *runs += 1;
        traits.push(hash((outcome, std::mem::replace(last_outcome, outcome), runs.ilog2())));

        let widths = [stack.top(), command.own_value()].map(|it| it.map(|n| n.bits().div_ceil(8)));
        let earlier = last_use.insert(register, outcome);
        traits.push(hash((outcome, earlier, stack.len().checked_ilog2(), widths)));
    }
    traits
}

/// Short stretches of the text, up to renaming, each with a change in it that would show.
fn stretches(term: &Term, start: &State, nodes: &[Node]) -> Vec<u64> {
    let mut text = Vec::new();
    flatten(term, &mut text);
    let shows = changes_that_show(term, start);
    // Some passes leave short loops alone.
    let has_long_loop = uses(nodes).any(|(node, _, leader)| {
        matches!(node.rule, Rule::For | Rule::Rof) && node.start.store.get(leader).len() >= 6
    });
    let mut traits = Vec::new();
    for len in [3, 6].map(|len| text.len().min(len)) {
        for (stretch, shows) in text.windows(len).zip(shows.windows(len)) {
            let shape = shape(stretch);
            let showing = shows.iter().flatten().enumerate().filter(|(_, shows)| **shows);
            traits.extend(showing.map(|(change, _)| hash((shape, change, has_long_loop))));
        }
    }
    traits
}

fn shape(stretch: &[(&Term, usize)]) -> u64 {
    let each = stretch.iter().map(|&(command, closes)| {
        let register =
            stretch.iter().position(|it| it.0.own_registers() == command.own_registers());
        let value = stretch.iter().position(|it| it.0.own_value() == command.own_value());
        (command.kind(), closes, register, value)
    });
    hash(each.collect::<Vec<_>>())
}

/// The commands, each with the number of bodies that end after it.
fn flatten<'a>(term: &'a Term, text: &mut Vec<(&'a Term, usize)>) {
    for command in term.as_sequence() {
        text.push((command, 0));
        for body in command.children() {
            flatten(body, text);
            if let Some((_, closes)) = text.last_mut() {
                *closes += 1;
            }
        }
    }
}

/// How the first two commands of a sequence depend on each other, and how the counter fares.
fn neighbours(nodes: &[Node], sequence: &Node) -> Option<u64> {
    let mut premises = sequence.premises().map(|number| &nodes[number]);
    let (first, mut second) = (premises.next()?, premises.next()?);
    if second.rule == Rule::Seq {
        second = &nodes[second.premises().next()?];
    }
    let (Subject::Term(one), Subject::Term(other)) = (&first.subject, &second.subject) else {
        return None;
    };
    let uses = |term: &Term, kinds: &[&str]| -> BTreeSet<Register> {
        let commands = term.commands().filter(|command| kinds.contains(&command.kind()));
        commands.flat_map(Term::own_registers).cloned().collect()
    };
    let [ours, theirs] = [one, other]
        .map(|term| [&["push"][..], &["pop"], &["if", "for", "rof"]].map(|it| uses(term, it)));
    let clashes =
        ours.each_ref().map(|ours| theirs.each_ref().map(|theirs| ours.is_disjoint(theirs)));
    let likeness = [
        one.own_registers() == other.own_registers(),
        one.own_value() == other.own_value(),
        one.children().len() == other.children().len(),
        one.children() == other.children(),
        one.inverse().children() == other.children(),
    ];
    let counters = [&first.start, &second.start, &second.end].map(|state| state.counter.is_zero());
    Some(hash((first.rule, second.rule, clashes, likeness, counters)))
}
