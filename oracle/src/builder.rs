//! Drives the rules, and keeps the tree if it is wanted.

use forno_spec::{State, Term, recurse};

use crate::meter::{Meter, StoreMeter};
use crate::rules::{self, Ends, Goal, Premises};
use crate::{Derivation, LimitExceeded, Limits, Node, Rule, Usage};

/// The result of [`evaluate`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Evaluation {
    /// The final state.
    pub end: State,
    /// What it took to get there.
    pub usage: Usage,
}

/// Builds the derivation of `⟨term, start⟩ ⇓ ω′`. Every raw term has exactly one.
pub fn derive(term: &Term, start: &State, limits: Limits) -> Result<Derivation, LimitExceeded> {
    let limits = limits.with_max_steps(limits.max_steps.min(u32::MAX.into()));
    let mut builder = Builder { meter: Meter::new(limits), record: Tree::new(start, limits) };
    builder.derive(rules::term(term, start))?;
    Ok(Derivation { nodes: builder.record.nodes })
}

/// Applies the same rules as [`derive()`], and forgets each node once it is concluded.
pub fn evaluate(term: &Term, start: &State, limits: Limits) -> Result<Evaluation, LimitExceeded> {
    let mut builder = Builder { meter: Meter::new(limits), record: () };
    builder.meter.note_state(start);
    let end = builder.derive(rules::term(term, start))?;
    Ok(Evaluation { end, usage: builder.meter.usage })
}

struct Builder<R> {
    meter: Meter,
    record: R,
}

impl<R: Record> Premises for Builder<R> {
    fn derive(&mut self, mut goal: Goal) -> Result<State, LimitExceeded> {
        let mut opened = 0;
        recurse(|| {
            loop {
                self.meter.admit(&goal.subject, &goal.start)?;
                self.record.open(&goal)?;
                opened += 1;
                let (rule, ends) = rules::infer(&goal, self)?;
                self.meter.note_rule(rule);
                self.record.name(rule);
                match ends {
                    Ends::AsLastPremise(premise) => goal = premise,
                    Ends::In(end) => {
                        self.meter.note_state(&end);
                        self.record.conclude(opened, &end);
                        return Ok(end);
                    }
                }
            }
        })
    }
}

/// Hears of each node. A node is open from its goal until its end state is known.
trait Record {
    /// Opens a node, as the next premise of the innermost open one.
    fn open(&mut self, _goal: &Goal) -> Result<(), LimitExceeded> {
        Ok(())
    }
    /// Gives the innermost open node its rule.
    fn name(&mut self, _rule: Rule) {}
    /// Closes the `count` innermost open nodes, which all end in one state.
    fn conclude(&mut self, _count: usize, _end: &State) {}
}

impl Record for () {}

struct Tree {
    nodes: Vec<Node>,
    open: Vec<usize>,
    stores: StoreMeter,
}

impl Tree {
    fn new(start: &State, limits: Limits) -> Tree {
        Tree { nodes: Vec::new(), open: Vec::new(), stores: StoreMeter::new(start, limits) }
    }
}

impl Record for Tree {
    fn open(&mut self, goal: &Goal) -> Result<(), LimitExceeded> {
        self.stores.admit(&goal.subject, &goal.start)?;
        let number = self.nodes.len();
        if let Some(&parent) = self.open.last() {
            self.nodes[parent].add_premise(number).expect("no rule has three premises");
        }
        self.open.push(number);
        self.nodes.push(Node {
            rule: Rule::Skip,
            subject: goal.subject.clone(),
            start: goal.start.clone(),
            end: State::default(),
            premises: [None; 2],
        });
        Ok(())
    }

    fn name(&mut self, rule: Rule) {
        self.nodes[self.open[self.open.len() - 1]].rule = rule;
    }

    fn conclude(&mut self, count: usize, end: &State) {
        for number in self.open.drain(self.open.len() - count..) {
            self.nodes[number].end = end.clone();
        }
    }
}
