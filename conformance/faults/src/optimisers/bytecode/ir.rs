//! The tree that the passes rewrite. It has no `SKIP` and no `NORMAL`, and numbers its registers.

use std::collections::BTreeSet;
use std::slice;

pub type Reg = usize;
pub type Value = u32;
pub type Block = Vec<Node>;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Node {
    Atom(Atom),
    /// Pushes, or else pops, on one register.
    Run(Vec<Atom>),
    If(Reg, Value, Block),
    /// A block for each of these distinct values, and a last one for any other top or none.
    Switch(Reg, Vec<Value>, Vec<Block>),
    Loop(Loop),
    /// The first block is the plain code that the kernel stands for. The kernel may go on in any.
    Shortcut(Kernel, Vec<Block>),
}

/// A push or a pop.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Atom {
    pub pops: bool,
    pub reg: Reg,
    pub value: Value,
    /// It is known to change its stack, so it neither reads nor writes the counter.
    pub sure: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Loop {
    pub lead: Reg,
    pub turns: Turns,
    pub bodies: Vec<Block>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Turns {
    Down,
    Up,
    /// A turn for each whole group of this many values.
    Strides(usize),
    /// A turn for each value that such groups leave over.
    Leftovers(usize),
}

/// Native code for a common pattern.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Kernel {
    To(Row),
    Empty(Row),
    /// Cell `n`, a state and a symbol, goes on in block `n + 1`.
    Dispatch {
        state: Row,
        symbol: Row,
        cells: Vec<(Value, Value)>,
    },
    Copy(Transfer),
    /// The atom, as many times as the product of the lengths.
    Power(Vec<Reg>, Atom),
    /// A loop whose bodies are sure pushes, in an order that does not matter.
    Tally(Reg, Vec<Vec<Atom>>),
    /// A pop of `old`, and then a push of `new`.
    Overwrite {
        reg: Reg,
        old: Value,
        new: Value,
    },
}

/// Selections on `from`, one for each letter, that each write `to` once.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Row {
    pub from: Reg,
    pub to: Reg,
    pub alphabet: BTreeSet<Value>,
}

/// A loop whose body `n` pushes or pops `n` on one register.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Transfer {
    pub lead: Reg,
    pub turns: Turns,
    pub target: Reg,
    pub pops: bool,
    pub last_letter: Value,
    /// Whether a further, empty body takes the values past the last letter.
    pub filters: bool,
}

impl Node {
    pub fn blocks(&self) -> &[Block] {
        match self {
            Node::Atom(_) | Node::Run(_) => &[],
            Node::If(_, _, body) => slice::from_ref(body),
            Node::Switch(_, _, blocks) | Node::Shortcut(_, blocks) => blocks,
            Node::Loop(Loop { bodies, .. }) => bodies,
        }
    }

    pub fn blocks_mut(&mut self) -> &mut [Block] {
        match self {
            Node::Atom(_) | Node::Run(_) => &mut [],
            Node::If(_, _, body) => slice::from_mut(body),
            Node::Switch(_, _, blocks) | Node::Shortcut(_, blocks) => blocks,
            Node::Loop(Loop { bodies, .. }) => bodies,
        }
    }

    pub fn atom(&self) -> Option<Atom> {
        if let Node::Atom(atom) = self { Some(*atom) } else { None }
    }
}

/// The atom that is the whole of this block.
pub fn lone_atom(block: &[Node]) -> Option<Atom> {
    if let [node] = block { node.atom() } else { None }
}

impl Turns {
    /// The values of a stack, given bottom first, in the order of the turns.
    pub fn order(self, stack: &[Value]) -> Vec<Value> {
        match self {
            Turns::Down => stack.iter().rev().copied().collect(),
            Turns::Up => stack.to_vec(),
            Turns::Strides(stride) => vec![0; stack.len() / stride],
            Turns::Leftovers(stride) => vec![0; stack.len() % stride],
        }
    }
}

impl Loop {
    /// The body that each turn runs.
    pub fn picks(&self, stack: &[Value]) -> Vec<usize> {
        let last = self.bodies.len() - 1;
        self.turns.order(stack).into_iter().map(|value| last.min(value as usize)).collect()
    }

    pub fn with_bodies(&self, bodies: Vec<Block>) -> Node {
        Node::Loop(Loop { bodies, ..*self })
    }
}
