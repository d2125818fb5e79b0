//! Derivation trees.

use std::num::NonZeroU32;

use forno_spec::{NonEmpty, Row, Stack, State, Term};

use crate::Rule;

/// A derivation tree. Its nodes lie in one list, the root first and each before its premises, so
/// that no depth of tree needs a recursion.
#[derive(Clone, Debug)]
pub struct Derivation {
    pub(crate) nodes: Vec<Node>,
}

/// One use of a rule, which concludes that `subject` takes `start` to `end`.
#[derive(Clone, Debug)]
pub struct Node {
    /// The rule.
    pub rule: Rule,
    /// What is evaluated.
    pub subject: Subject,
    /// The state before.
    pub start: State,
    /// The state after.
    pub end: State,
    /// The root is nobody's premise, so these are never 0.
    pub(crate) premises: [Option<NonZeroU32>; 2],
}

/// What a judgement evaluates. Fig. 1 has these two forms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Subject {
    /// `⟨T, ω⟩ ⇓ ω′`
    Term(Term),
    /// `⟅s, [P₀, …, Pₙ], ω⟆ ⇓ ω′`
    Iteration {
        /// The values that are still to be read.
        stack: Stack,
        /// The bodies.
        bodies: NonEmpty<Term>,
    },
}

impl Derivation {
    /// The conclusion of the whole tree.
    pub fn root(&self) -> &Node {
        &self.nodes[0]
    }

    /// Every node, by its number.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }
}

impl Node {
    /// The numbers of the premises, left to right.
    pub fn premises(&self) -> impl DoubleEndedIterator<Item = usize> + use<> {
        self.premises.into_iter().flatten().map(|number| number.get() as usize)
    }

    /// For a `PUSH` or `POP`, the row of the table that applies.
    pub fn row(&self) -> Option<Row> {
        match &self.subject {
            Subject::Term(Term::Push { value, register } | Term::Pop { value, register }) => {
                Some(Row::of(value, self.start.store.get(register), &self.start.counter))
            }
            _ => None,
        }
    }

    /// Adds a premise. Fails if there are two already, or the number is the root's or past 32 bits.
    pub(crate) fn add_premise(&mut self, number: usize) -> Option<()> {
        let free = self.premises.iter_mut().find(|slot| slot.is_none())?;
        *free = Some(NonZeroU32::new(number.try_into().ok()?)?);
        Some(())
    }
}
