//! Small runs, and their packing into one case, which spends fewer bytes on names and fields.

use std::collections::HashMap;

use forno_conformance::{Case, Request, Response, Tag};
use forno_spec::{Register, State, Term};

use crate::draft::term;

/// The most that the counter is moved between two parts.
const LONGEST_BRIDGE: u64 = 3;

/// A run that is neither `large` nor `bignum`.
#[derive(Clone)]
pub struct Part {
    pub term: Term,
    pub start: State,
    pub end: State,
}

impl Part {
    pub fn new((term, start): (Term, State)) -> Option<Part> {
        let request = Request::Run { source: "".into(), term: term.clone(), state: start.clone() };
        match Case::new("", request).ok()? {
            Case { expect: Response::State(end), tags, .. }
                if tags.iter().all(|tag| tag == Tag::Raw) =>
            {
                Some(Part { term, start, end })
            }
            _ => None,
        }
    }

    /// The text with no space but those between words, which fits a fifth more commands in a file.
    pub fn source(&self) -> String {
        let tight = [("; ", ";"), (", ", ","), ("] ", "]"), (" {", "{"), (" = ", "=")];
        tight.iter().fold(self.term.to_string(), |text, (loose, tight)| text.replace(loose, tight))
    }

    /// What the source and the two states take in a file.
    pub fn bytes(&self) -> usize {
        let json = |state: &State| state.to_string().replace(", ", ",").len() - "counter 0".len();
        self.source().len() + json(&self.start) + json(&self.end)
    }

    /// This run on short names, numbered from `first`, and how many it takes.
    pub fn renamed(&self, first: usize) -> (Part, usize) {
        let mut names: HashMap<Register, Register> = HashMap::new();
        for register in self.term.commands().flat_map(Term::own_registers) {
            let next = short_name(first + names.len());
            names.entry(register.clone()).or_insert(next);
        }
        let rename = |state: &State| {
            let entries = state.store.entries().into_iter();
            let stacks =
                entries.filter_map(|(x, stack)| Some((names.get(x)?.clone(), stack.clone())));
            State { store: stacks.collect(), counter: state.counter.clone() }
        };
        let term = self.term.rename(&|register| names[register].clone());
        (Part { term, start: rename(&self.start), end: rename(&self.end) }, names.len())
    }
}

/// `a` to `y`, then `a1` to `y1`, and so on. `z` stays empty, to move the counter with.
fn short_name(number: usize) -> Register {
    let (letter, round) = (char::from(b'a' + (number % 25) as u8), number / 25);
    let name = if round == 0 { letter.into() } else { format!("{letter}{round}") };
    name.parse().expect("this is a name")
}

/// Runs of up to `most` parts each, on registers of their own. Each part meets the counter that it
/// was drawn with, so it does what it would do alone.
pub fn pack(mut parts: Vec<Part>, most: usize) -> Vec<Part> {
    let counter = |state: &State| state.counter.to_u64().expect("it is in the core");
    let mut packs = Vec::new();
    while !parts.is_empty() {
        let (mut pack, mut names) = parts.remove(0).renamed(0);
        for _ in 1..most {
            let now = counter(&pack.end);
            let gaps = parts.iter().map(|part| counter(&part.start).abs_diff(now)).zip(0..);
            let Some((gap @ ..=LONGEST_BRIDGE, place)) = gaps.min() else { break };
            let (next, more) = parts.remove(place).renamed(names);
            let step = term(if counter(&next.start) < now { "PUSH[0] z" } else { "POP[0] z" });
            let bridge = vec![step; gap as usize];
            for (register, stack) in next.start.store.entries() {
                pack.start.store.set(register, stack.clone());
            }
            let whole = Term::seq([pack.term].into_iter().chain(bridge).chain([next.term]));
            pack = Part::new((whole, pack.start)).expect("a few small runs are in the core");
            names += more;
        }
        packs.push(pack);
    }
    packs
}
