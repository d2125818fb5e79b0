//! From a derivation to its tables.

use std::collections::{BTreeMap, HashMap};
use std::io::{self, Write};

use forno_spec::{Nat, NonEmpty, Register, Stack, State, Term, recurse};
use serde::Serialize;

use super::names::{Listed, Settings};
use super::{FORMAT, IterationRow, NodeRow, StackRef, StackRow, StateRow, Tables, TermRow};
use crate::{Derivation, Node, Subject};

impl Derivation {
    /// Writes the JSON form, a row a line. Its size is linear in the number of nodes.
    pub fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        let mut index = Index::default();
        let states = index.states_of(&self.nodes);
        let rows = self.nodes.iter().zip(states).map(|(node, states)| index.node(node, states));
        write!(out, "{{\"format\":{FORMAT}")?;
        write_table(out, "nodes", rows)?;
        write_table(out, "terms", index.tables.terms)?;
        write_table(out, "states", index.tables.states)?;
        write_table(out, "stacks", index.tables.stacks)?;
        writeln!(out, "}}")
    }
}

fn write_table<R: Serialize>(
    out: &mut impl Write,
    name: &str,
    rows: impl IntoIterator<Item = R>,
) -> io::Result<()> {
    write!(out, ",\n\"{name}\":[")?;
    for (number, row) in rows.into_iter().enumerate() {
        out.write_all(if number == 0 { b"\n" } else { b",\n" })?;
        serde_json::to_writer(&mut *out, &row)?;
    }
    out.write_all(b"\n]")
}

/// A term's kind, its own register and value, and where its list of registers and the terms inside
/// it end in memory. All the suffixes of a sequence have one key.
type TermKey = (&'static str, Option<Register>, Option<Nat>, [usize; 2]);

/// Finds the row of whatever has been met before. Addresses are stable keys because the
/// derivation outlives the index.
#[derive(Default)]
struct Index {
    tables: Tables,
    terms: HashMap<TermKey, usize>,
    /// These are ordered, so that what was made together is found together in the cache.
    bodies: BTreeMap<usize, usize>,
    stacks: BTreeMap<(usize, usize), usize>,
    last_state: Option<State>,
}

fn end_address<T>(items: &[T]) -> usize {
    if items.is_empty() { 0 } else { items.as_ptr_range().end.addr() }
}

impl Index {
    /// The rows of each node's start and end.
    fn states_of(&mut self, nodes: &[Node]) -> Vec<[usize; 2]> {
        // In this order each state is the one before, or one push or pop away from it.
        let rows = nodes.iter().map(|node| {
            let is_leaf = node.premises().next().is_none();
            [self.state(&node.start), if is_leaf { self.state(&node.end) } else { 0 }]
        });
        let mut rows: Vec<[usize; 2]> = rows.collect();
        for (number, node) in nodes.iter().enumerate().rev() {
            if let Some(last) = node.premises().next_back() {
                rows[number][1] = rows[last][1];
            }
        }
        rows
    }

    fn node(&mut self, node: &Node, [start, end]: [usize; 2]) -> NodeRow {
        let (mut term, mut drop, mut iteration) = (None, None, None);
        match &node.subject {
            Subject::Term(subject) => {
                let (row, dropped) = self.term_or_suffix(subject);
                (term, drop) = (Some(row), Some(dropped).filter(|&count| count > 0));
            }
            Subject::Iteration { stack, bodies } => {
                let bodies_of = self.iteration_with(bodies);
                iteration = Some(IterationRow { stack: self.stack(stack), bodies_of });
            }
        }
        NodeRow {
            rule: node.rule.name().into(),
            term,
            drop,
            iteration,
            start,
            end,
            premises: node.premises().collect(),
        }
    }

    fn term_or_suffix(&mut self, term: &Term) -> (usize, usize) {
        let Some(&row) = self.terms.get(&key(term)) else { return (self.new_term(term), 0) };
        let whole = self.tables.terms[row].terms.as_ref().map_or(1, |commands| commands.len());
        match whole.checked_sub(term.as_sequence().len()) {
            Some(dropped) => (row, dropped),
            None => (self.new_term(term), 0),
        }
    }

    fn whole_term(&mut self, term: &Term) -> usize {
        match self.term_or_suffix(term) {
            (row, 0) => row,
            _ => self.new_term(term),
        }
    }

    fn new_term(&mut self, term: &Term) -> usize {
        let inside: Box<[usize]> =
            recurse(|| term.children().iter().map(|child| self.whole_term(child)).collect());
        let number = self.tables.terms.len();
        let register = term.own_registers().first().cloned();
        let mut row = TermRow {
            kind: term.kind().into(),
            register,
            value: term.own_value().cloned(),
            ..TermRow::default()
        };
        match term {
            Term::Skip | Term::Push { .. } | Term::Pop { .. } => {}
            Term::Seq(_) => row.terms = Some(inside),
            Term::If { .. } => row.body = Some(inside[0]),
            Term::Normal { registers, .. } => {
                (row.register, row.registers, row.body) =
                    (None, Some(Listed(registers.to_vec().into())), Some(inside[0]));
            }
            Term::For { bodies, .. } | Term::Rof { bodies, .. } => {
                self.bodies.insert(end_address(bodies), number);
                row.bodies = Some(inside);
            }
        }
        self.tables.terms.push(row);
        self.terms.insert(key(term), number);
        number
    }

    /// In a tree that was read and not built, the bodies need not be those of a term met so far.
    fn iteration_with(&mut self, bodies: &NonEmpty<Term>) -> usize {
        self.bodies.get(&end_address(bodies)).copied().unwrap_or_else(|| {
            let register = "_".parse().expect("a register's name");
            self.new_term(&Term::For { register, bodies: bodies.clone() })
        })
    }

    fn stack(&mut self, stack: &Stack) -> StackRef {
        let mut unseen = Vec::new();
        let mut below = stack.clone();
        let mut rest = loop {
            let Some(top) = below.top() else { break None };
            if let Some(&row) = self.stacks.get(&below.identity()) {
                break Some(row);
            }
            unseen.push((below.identity(), top.clone()));
            below = below.tail();
        };
        for (identity, top) in unseen.into_iter().rev() {
            self.stacks.insert(identity, self.tables.stacks.len());
            self.tables.stacks.push(StackRow { top, rest });
            rest = Some(self.tables.stacks.len() - 1);
        }
        rest
    }

    fn state(&mut self, state: &State) -> usize {
        let number = self.tables.states.len();
        let previous = self.last_state.replace(state.clone());
        if previous.as_ref().is_some_and(|previous| {
            previous.store.identity() == state.store.identity() && previous.counter == state.counter
        }) {
            return number - 1;
        }
        let previous = previous.unwrap_or_default();
        let changes = state.store.changes_from(&previous.store);
        let set = changes.map(|(register, stack)| (register.clone(), self.stack(stack))).collect();
        let counter = state.counter.clone();
        self.tables.states.push(StateRow {
            from: number.checked_sub(1),
            set: Settings(set),
            counter,
        });
        number
    }
}

fn key(term: &Term) -> TermKey {
    let list = match term {
        Term::Normal { registers, .. } => end_address(registers),
        _ => 0,
    };
    let register = term.own_registers().first().cloned();
    (term.kind(), register, term.own_value().cloned(), [list, end_address(term.children())])
}
