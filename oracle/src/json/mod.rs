//! Derivations in JSON: four tables whose rows refer to rows by number, so that what the nodes
//! share is written once. `docs/derivations.md` gives the format.

mod budget;
mod names;
mod read;
mod write;

use forno_spec::{Nat, Register};
use serde::{Deserialize, Serialize};

use names::{Listed, Settings};
pub use read::ReadError;

const FORMAT: u64 = 1;

struct Tables {
    terms: Vec<TermRow>,
    stacks: Vec<StackRow>,
    states: Vec<StateRow>,
    nodes: Vec<NodeRow>,
}

/// A term in its usual JSON form, with the numbers of earlier rows in place of the terms inside.
#[derive(Default, Serialize, Deserialize)]
struct TermRow {
    kind: Box<str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    register: Option<Register>,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<Nat>,
    #[serde(skip_serializing_if = "Option::is_none")]
    registers: Option<Listed>,
    #[serde(skip_serializing_if = "Option::is_none")]
    terms: Option<Box<[usize]>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    body: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bodies: Option<Box<[usize]>>,
}

/// An earlier row of `stacks`, or null for the empty stack.
type StackRef = Option<usize>;

#[derive(Serialize, Deserialize)]
struct StackRow {
    top: Nat,
    rest: StackRef,
}

/// The store of the state `from`, or the empty store, with some registers set.
#[derive(Serialize, Deserialize)]
struct StateRow<Set = Settings> {
    from: Option<usize>,
    set: Set,
    counter: Nat,
}

#[derive(Serialize, Deserialize)]
struct NodeRow {
    rule: Box<str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    term: Option<usize>,
    /// With `term`, a sequence: how many of its commands are left out at the front.
    #[serde(skip_serializing_if = "Option::is_none")]
    drop: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    iteration: Option<IterationRow>,
    start: usize,
    end: usize,
    premises: Box<[usize]>,
}

#[derive(Serialize, Deserialize)]
struct IterationRow {
    stack: StackRef,
    bodies_of: usize,
}
