//! From a request to the IR and machine words, and back.

use forno_spec::{Nat, Register, State, Term};

use super::ir::{Atom, Block, Loop, Node, Turns, Value};

/// The passes recurse, and some take more than linear time, so larger terms are not compiled.
const DEEPEST: usize = 128;
const MOST_COMMANDS: usize = 20_000;

/// The counter, and the stack of each register that a program mentions, bottom first.
#[derive(Clone, PartialEq)]
pub struct Image {
    pub stacks: Vec<Vec<Value>>,
    pub counter: u64,
}

#[derive(Clone, PartialEq)]
pub struct Job {
    /// A register's number is its place here.
    pub names: Vec<Register>,
    pub program: Block,
    pub start: Image,
}

fn word(natural: &Nat) -> Option<Value> {
    natural.to_u64()?.try_into().ok()
}

impl Job {
    /// There is none for a raw term, a huge one, or naturals that do not fit a word.
    pub fn of(term: &Term, state: &State) -> Option<Job> {
        if term.commands().nth(MOST_COMMANDS).is_some() || !term.is_program() {
            return None;
        }
        let names: Vec<Register> = term.registers().into_iter().cloned().collect();
        let stack = |name| {
            let top_first: Option<Vec<_>> = state.store.get(name).iter().map(word).collect();
            Some(Turns::Down.order(&top_first?))
        };
        let stacks = names.iter().map(stack).collect::<Option<_>>()?;
        let start = Image { stacks, counter: word(&state.counter)?.into() };
        Some(Job { program: lower(term, &names, 0)?, names, start })
    }

    pub fn answer(&self, start: &State, end: Image) -> State {
        let mut store = start.store.clone();
        for (name, stack) in self.names.iter().zip(end.stacks) {
            store.set(name, stack.into_iter().rev().map(u64::from).collect());
        }
        State { store, counter: end.counter.into() }
    }
}

fn lower(term: &Term, names: &[Register], depth: usize) -> Option<Block> {
    if depth > DEEPEST {
        return None;
    }
    let number = |name| names.binary_search(name).ok();
    let inner = |body| lower(body, names, depth + 1);
    let mut block = Block::new();
    for command in term.as_sequence() {
        match command {
            Term::Skip => {}
            Term::Seq(_) => block.extend(inner(command)?),
            Term::Normal { body, .. } => block.extend(inner(body)?),
            Term::Push { value, register } | Term::Pop { value, register } => {
                let pops = matches!(command, Term::Pop { .. });
                let (reg, value) = (number(register)?, word(value)?);
                block.push(Node::Atom(Atom { pops, reg, value, sure: false }));
            }
            Term::If { register, value, body } => {
                block.push(Node::If(number(register)?, word(value)?, inner(body)?));
            }
            Term::For { register, bodies } | Term::Rof { register, bodies } => {
                block.push(Node::Loop(Loop {
                    lead: number(register)?,
                    turns: if let Term::For { .. } = command { Turns::Down } else { Turns::Up },
                    bodies: bodies.iter().map(inner).collect::<Option<_>>()?,
                }));
            }
        }
    }
    Some(block)
}
