//! What the page's script reads: the nodes in columns, and a log of the writes.
//!
//! Only pushes and pops change the state, so the log gives the state at every node, and the page
//! grows with the nodes and not with the size of each state.

use std::collections::HashMap;
use std::fmt::Display;

use forno_spec::{Nat, Register, Stack, Term};
use serde::Serialize;

use crate::render::abridged;
use crate::render::outline::{VALUE_WIDTH, body_taken, is_write, lines, numeral, subject};
use crate::{Derivation, Node, Rule, Subject};

const TERM_WIDTH: usize = 80;
/// How far below its top the page can show a stack.
const VALUES_SHOWN: usize = 100;

/// A text is an index in `texts`, a stack an index in `cells`, a register an index in `registers`.
#[derive(Default, Serialize)]
pub struct Data {
    rules: Vec<&'static str>,
    texts: Vec<String>,
    nodes: Nodes,
    /// The name and the first stack of each.
    registers: Vec<(usize, usize)>,
    counter: usize,
    writes: Writes,
    cells: Cells,
}

/// In reading order.
#[derive(Default, Serialize)]
struct Nodes {
    rule: Vec<u8>,
    premises: Vec<u8>,
    subject: Vec<usize>,
    /// The row of the table for `push` and `pop`, the body for `step`, and else the register that
    /// an `IF`, `FOR` or `ROF` reads.
    detail: Vec<usize>,
}

/// In the order of the run: where each happens, and what it leaves.
#[derive(Default, Serialize)]
struct Writes {
    node: Vec<usize>,
    register: Vec<usize>,
    stack: Vec<usize>,
    counter: Vec<usize>,
}

/// A stack is a top on another stack. Two stacks of one register are equal only as the same cell.
#[derive(Default, Serialize)]
struct Cells {
    top: Vec<usize>,
    /// In a cell that ends a chain: minus one, less the number of values left out beneath.
    below: Vec<i64>,
}

#[derive(Default)]
struct Collector<'a> {
    data: Data,
    texts: HashMap<String, usize>,
    cells: HashMap<(&'a Nat, usize), usize>,
    /// The number of each register, and its stack now.
    registers: HashMap<&'a Register, (usize, usize)>,
}

impl Data {
    pub fn of(derivation: &Derivation) -> Data {
        let mut pops: HashMap<&Register, usize> = HashMap::new();
        for node in derivation.nodes() {
            if let Subject::Term(Term::Pop { register, .. }) = &node.subject {
                *pops.entry(register).or_default() += 1;
            }
        }
        let mut collector = Collector::default();
        let start = &derivation.root().start;
        collector.data.counter = collector.text(numeral(&start.counter));
        collector.data.cells = Cells { top: vec![0], below: vec![-1] };
        for (register, stack) in start.store.entries() {
            let cell = collector.chain(stack, VALUES_SHOWN + pops.get(register).unwrap_or(&0));
            collector.register(register, cell);
        }
        lines(derivation).for_each(|line| collector.node(line.node));

        let mut texts = vec![String::new(); collector.texts.len()];
        collector.texts.into_iter().for_each(|(text, index)| texts[index] = text);
        Data { rules: Rule::ALL.map(Rule::name).into(), texts, ..collector.data }
    }
}

impl<'a> Collector<'a> {
    const EMPTY: usize = 0;

    fn node(&mut self, node: &'a Node) {
        let mut detail = body_taken(node).unwrap_or(0);
        if let Subject::Term(term) = &node.subject
            && let [register] = term.own_registers()
        {
            let (number, _) = self.register(register, Self::EMPTY);
            detail = node.row().map_or(number, |row| row as usize);
            if is_write(node) {
                self.write(node, register);
            }
        }
        let subject = self.text(subject(node, TERM_WIDTH));
        let nodes = &mut self.data.nodes;
        nodes.rule.push(node.rule as u8);
        nodes.premises.push(node.premises().count() as u8);
        nodes.subject.push(subject);
        nodes.detail.push(detail);
    }

    fn write(&mut self, node: &'a Node, register: &'a Register) {
        let (number, mut cell) = self.registers[register];
        let (before, after) = (node.start.store.get(register), node.end.store.get(register));
        match after.top() {
            Some(top) if after.len() > before.len() => cell = self.cell(top, cell),
            _ if after.len() < before.len() => cell = self.data.cells.below[cell] as usize,
            _ => {}
        }
        self.registers.insert(register, (number, cell));
        let counter = self.text(numeral(&node.end.counter));
        let writes = &mut self.data.writes;
        writes.node.push(self.data.nodes.rule.len());
        writes.register.push(number);
        writes.stack.push(cell);
        writes.counter.push(counter);
    }

    /// The number and stack of a register, which starts as `first` if it is new.
    fn register(&mut self, register: &'a Register, first: usize) -> (usize, usize) {
        if let Some(&known) = self.registers.get(register) {
            return known;
        }
        let (name, entry) = (self.short_text(register), (self.data.registers.len(), first));
        self.data.registers.push((name, first));
        self.registers.insert(register, entry);
        entry
    }

    /// Cells for at most `depth` values from the top of a stack.
    fn chain(&mut self, stack: &'a Stack, depth: usize) -> usize {
        let kept: Vec<&Nat> = stack.iter().take(depth).collect();
        let mut end = Self::EMPTY;
        if kept.len() < stack.len() {
            end = self.data.cells.top.len();
            self.data.cells.top.push(0);
            self.data.cells.below.push(-1 - (stack.len() - kept.len()) as i64);
        }
        kept.into_iter().rev().fold(end, |below, top| self.cell(top, below))
    }

    fn cell(&mut self, top: &'a Nat, below: usize) -> usize {
        let next = self.data.cells.top.len();
        let cell = *self.cells.entry((top, below)).or_insert(next);
        if cell == next {
            let top = self.short_text(top);
            self.data.cells.top.push(top);
            self.data.cells.below.push(below as i64);
        }
        cell
    }

    fn short_text(&mut self, value: &impl Display) -> usize {
        self.text(abridged(value, VALUE_WIDTH))
    }

    fn text(&mut self, text: String) -> usize {
        let next = self.texts.len();
        *self.texts.entry(text).or_insert(next)
    }
}
