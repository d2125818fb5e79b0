//! Raw terms.

use std::collections::BTreeSet;
use std::ops::Deref;
use std::sync::Arc;
use std::{ptr, slice};

use crate::{Nat, Register, recurse};

/// A raw term: any tree of the eight forms. Cloning takes constant time.
///
/// `Display` gives the portable syntax on one line, and `FromStr` reads text.
#[derive(Clone)]
#[allow(missing_docs, reason = "the fields are named as in the JSON form")]
pub enum Term {
    /// `SKIP`
    Skip,
    /// `PUSH[value] register`
    Push { value: Nat, register: Register },
    /// `POP[value] register`
    Pop { value: Nat, register: Register },
    /// `T; U; …`, built by [`Term::seq`]
    Seq(Sequence),
    /// `IF register = value {body}`
    If { register: Register, value: Nat, body: Arc<Term> },
    /// `NORMAL registers {body}`
    Normal { registers: NonEmpty<Register>, body: Arc<Term> },
    /// `FOR register {body} …`
    For { register: Register, bodies: NonEmpty<Term> },
    /// `ROF register {body} …`
    Rof { register: Register, bodies: NonEmpty<Term> },
}

/// Two or more commands, none of them a sequence: the grouping of `;` is not kept.
#[derive(Clone)]
pub struct Sequence {
    commands: Arc<[Term]>,
    start: usize,
}

/// A shared list of at least one item.
#[derive(Clone, Debug)]
pub struct NonEmpty<T>(Arc<[T]>);

impl Term {
    /// The terms one after another, flattened. No terms give `SKIP`, and one gives itself.
    pub fn seq(terms: impl IntoIterator<Item = Term>) -> Term {
        let mut commands = Vec::new();
        for term in terms {
            match term {
                Term::Seq(inner) => commands.extend_from_slice(&inner),
                command => commands.push(command),
            }
        }
        Term::from_flat(commands)
    }

    /// [`Term::seq`] for commands of which none is a sequence.
    pub(crate) fn from_flat(mut commands: Vec<Term>) -> Term {
        if commands.len() < 2 {
            return commands.pop().unwrap_or(Term::Skip);
        }
        Term::Seq(Sequence { commands: commands.into(), start: 0 })
    }

    /// The commands of a sequence, or else this one command.
    pub fn as_sequence(&self) -> &[Term] {
        match self {
            Term::Seq(commands) => commands,
            command => slice::from_ref(command),
        }
    }

    /// The terms directly inside: the commands of a sequence, or the bodies of a block.
    pub fn children(&self) -> &[Term] {
        match self {
            Term::Skip | Term::Push { .. } | Term::Pop { .. } => &[],
            Term::Seq(commands) => commands,
            Term::If { body, .. } | Term::Normal { body, .. } => slice::from_ref(body),
            Term::For { bodies, .. } | Term::Rof { bodies, .. } => bodies,
        }
    }

    /// This term with each of its [`children`](Term::children) replaced, in order.
    #[must_use]
    pub fn map_children(&self, mut replace: impl FnMut(&Term) -> Term) -> Term {
        let mut replace = |child: &Term| recurse(|| replace(child));
        let mut term = self.clone();
        match &mut term {
            Term::Skip | Term::Push { .. } | Term::Pop { .. } => {}
            Term::Seq(commands) => return Term::seq(commands.iter().map(replace)),
            Term::If { body, .. } | Term::Normal { body, .. } => *body = Arc::new(replace(body)),
            Term::For { bodies, .. } | Term::Rof { bodies, .. } => *bodies = bodies.map(replace),
        }
        term
    }

    /// This term with every mention of a register replaced.
    #[must_use]
    pub fn rename(&self, new_name: &impl Fn(&Register) -> Register) -> Term {
        let mut term = self.map_children(|child| child.rename(new_name));
        match &mut term {
            Term::Skip | Term::Seq(_) => {}
            Term::Normal { registers, .. } => *registers = registers.map(new_name),
            Term::Push { register, .. }
            | Term::Pop { register, .. }
            | Term::If { register, .. }
            | Term::For { register, .. }
            | Term::Rof { register, .. } => *register = new_name(register),
        }
        term
    }

    /// Every command at any depth, in the order of the text. A command is a term other than a sequence.
    pub fn commands(&self) -> impl Iterator<Item = &Term> {
        let mut open = vec![slice::from_ref(self).iter()];
        std::iter::from_fn(move || {
            loop {
                let Some(term) = open.last_mut()?.next() else {
                    open.pop();
                    continue;
                };
                if !term.children().is_empty() {
                    open.push(term.children().iter());
                }
                if !matches!(term, Term::Seq(_)) {
                    return Some(term);
                }
            }
        })
    }

    /// The registers that this command names itself, outside its bodies.
    pub fn own_registers(&self) -> &[Register] {
        match self {
            Term::Skip | Term::Seq(_) => &[],
            Term::Normal { registers, .. } => registers,
            Term::Push { register, .. }
            | Term::Pop { register, .. }
            | Term::If { register, .. }
            | Term::For { register, .. }
            | Term::Rof { register, .. } => slice::from_ref(register),
        }
    }

    /// The natural that this command names itself, outside its bodies.
    pub fn own_value(&self) -> Option<&Nat> {
        match self {
            Term::Push { value, .. } | Term::Pop { value, .. } | Term::If { value, .. } => {
                Some(value)
            }
            _ => None,
        }
    }

    /// Every register that the term mentions.
    pub fn registers(&self) -> BTreeSet<&Register> {
        self.commands().flat_map(Term::own_registers).collect()
    }

    /// The `kind` of the JSON form.
    pub fn kind(&self) -> &'static str {
        match self {
            Term::Skip => "skip",
            Term::Push { .. } => "push",
            Term::Pop { .. } => "pop",
            Term::Seq(_) => "seq",
            Term::If { .. } => "if",
            Term::Normal { .. } => "normal",
            Term::For { .. } => "for",
            Term::Rof { .. } => "rof",
        }
    }
}

/// Shared parts are equal without a look inside.
fn same<T: PartialEq>(ours: &[T], theirs: &[T]) -> bool {
    ptr::eq(ours, theirs) || recurse(|| ours == theirs)
}

impl PartialEq for Term {
    fn eq(&self, other: &Term) -> bool {
        self.kind() == other.kind()
            && self.own_value() == other.own_value()
            && same(self.own_registers(), other.own_registers())
            && same(self.children(), other.children())
    }
}

impl Eq for Term {}

impl Sequence {
    /// The first command and the rest: `;` groups to the right.
    pub fn split_first(&self) -> (&Term, Term) {
        (&self[0], self.suffix(1).expect("a sequence has two commands"))
    }

    /// The commands from `index` on, if there are any, in constant time.
    pub fn suffix(&self, index: usize) -> Option<Term> {
        match self.get(index..)? {
            [] => None,
            [last] => Some(last.clone()),
            _ => Some(Term::Seq(Sequence {
                commands: self.commands.clone(),
                start: self.start + index,
            })),
        }
    }
}

impl Deref for Sequence {
    type Target = [Term];

    fn deref(&self) -> &[Term] {
        &self.commands[self.start..]
    }
}

impl<T> NonEmpty<T> {
    /// The list, unless it is empty.
    pub fn new(items: impl IntoIterator<Item = T>) -> Option<NonEmpty<T>> {
        let items: Arc<[T]> = items.into_iter().collect();
        (!items.is_empty()).then_some(NonEmpty(items))
    }

    /// A list of one item.
    pub fn one(item: T) -> NonEmpty<T> {
        NonEmpty(Arc::new([item]))
    }

    /// The list with each item replaced.
    pub fn map<U>(&self, replace: impl FnMut(&T) -> U) -> NonEmpty<U> {
        NonEmpty(self.iter().map(replace).collect())
    }
}

impl<T: PartialEq> PartialEq for NonEmpty<T> {
    fn eq(&self, other: &NonEmpty<T>) -> bool {
        same(self, other)
    }
}

impl<T: Eq> Eq for NonEmpty<T> {}

impl<T> Deref for NonEmpty<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}
