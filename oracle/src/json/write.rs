//! From a derivation to its tables.

use std::collections::{BTreeMap, HashMap};
use std::io::{self, BufWriter, Write};

use forno_spec::{Nat, NonEmpty, Register, Stack, State, Term, recurse};
use serde::Serialize;

use super::names::{Listed, Streamed};
use super::{FORMAT, IterationRow, NodeRow, StackRef, StackRow, StateRow, TermRow};
use crate::{Derivation, Node, Subject};

impl Derivation {
    /// Writes the JSON form, a row a line. Its size is linear in the number of nodes.
    pub fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        self.write_tables(out)
    }

    /// Not generic, so that it is compiled here, with this crate's optimisation.
    fn write_tables(&self, out: &mut dyn Write) -> io::Result<()> {
        let out = &mut BufWriter::with_capacity(1 << 16, out);
        let mut index = Index::default();
        let states = index.states_of(&self.nodes);
        let rows = self.nodes.iter().zip(states).map(|(node, states)| index.node(node, states));
        write!(out, "{{\"format\":{FORMAT}")?;
        write_table(out, "nodes", rows)?;
        write_table(out, "terms", index.term_rows)?;
        write!(out, ",\n\"states\":[")?;
        out.write_all(&index.state_rows)?;
        out.write_all(b"\n]")?;
        write_table(out, "stacks", index.stacks.rows)?;
        writeln!(out, "}}")?;
        out.flush()
    }
}

fn write_table<R: Serialize>(
    out: &mut impl Write,
    name: &str,
    rows: impl IntoIterator<Item = R>,
) -> io::Result<()> {
    write!(out, ",\n\"{name}\":[")?;
    for (number, row) in rows.into_iter().enumerate() {
        write_row(out, number, &row)?;
    }
    out.write_all(b"\n]")
}

fn write_row(out: &mut impl Write, number: usize, row: &impl Serialize) -> io::Result<()> {
    out.write_all(if number == 0 { b"\n" } else { b",\n" })?;
    Ok(serde_json::to_writer(out, row)?)
}

/// A term's kind, its own register and value, and where its list of registers and the terms inside
/// it end in memory. All the suffixes of a sequence have one key.
type TermKey = (&'static str, Option<Register>, Option<Nat>, [usize; 2]);

/// Finds the row of whatever has been met before. Addresses are stable keys because the
/// derivation outlives the index.
#[derive(Default)]
struct Index {
    term_rows: Vec<TermRow>,
    terms: HashMap<TermKey, usize>,
    bodies: BTreeMap<usize, usize>,
    stacks: Stacks,
    /// As text, and how many they are.
    state_rows: Vec<u8>,
    state_count: usize,
    last_state: Option<State>,
}

#[derive(Default)]
struct Stacks {
    rows: Vec<StackRow>,
    /// Ordered, so that stacks that were made together are found together in the cache.
    numbers: BTreeMap<(usize, usize), usize>,
}

impl Stacks {
    fn row_of(&mut self, stack: &Stack) -> StackRef {
        let mut unseen = Vec::new();
        let mut below = stack.clone();
        let known = loop {
            let Some(top) = below.top() else { break None };
            if let Some(&row) = self.numbers.get(&below.identity()) {
                break Some(row);
            }
            unseen.push((below.identity(), top.clone()));
            below = below.tail();
        };
        unseen.into_iter().rfold(known, |rest, (identity, top)| {
            self.numbers.insert(identity, self.rows.len());
            self.add(top, rest)
        })
    }

    /// A store's stack that nothing else holds is met only once, as most of a large store's are.
    fn row_of_stored(&mut self, stack: &Stack) -> StackRef {
        match stack.as_bytes().filter(|_| stack.is_unshared()) {
            Some(bytes) => {
                bytes.iter().fold(None, |rest, &top| self.add(u64::from(top).into(), rest))
            }
            None => self.row_of(stack),
        }
    }

    fn add(&mut self, top: Nat, rest: StackRef) -> StackRef {
        self.rows.push(StackRow { top, rest });
        Some(self.rows.len() - 1)
    }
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
                iteration = Some(IterationRow { stack: self.stacks.row_of(stack), bodies_of });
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
        let whole = self.term_rows[row].terms.as_ref().map_or(1, |commands| commands.len());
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
        let number = self.term_rows.len();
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
        self.term_rows.push(row);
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

    fn state(&mut self, state: &State) -> usize {
        let number = self.state_count;
        let previous = self.last_state.replace(state.clone());
        if previous.as_ref().is_some_and(|previous| {
            previous.store.identity() == state.store.identity() && previous.counter == state.counter
        }) {
            return number - 1;
        }
        let previous = previous.unwrap_or_default();
        let changes = state.store.changes_from(&previous.store);
        let set = changes.map(|(register, stack)| (register, self.stacks.row_of_stored(stack)));
        let (from, counter) = (number.checked_sub(1), state.counter.clone());
        let row = StateRow { from, set: Streamed(set.into()), counter };
        write_row(&mut self.state_rows, number, &row).expect("a row is plain data");
        self.state_count += 1;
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
