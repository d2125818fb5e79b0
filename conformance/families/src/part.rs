//! Small runs from the generators, written in as few bytes as they allow.

use std::collections::HashMap;

use forno_conformance::{Case, Request, Response, Tag};
use forno_generate::{Idiom, stays_sound};
use forno_spec::{Register, State, Term};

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

    /// Whether an optimiser can still tell after it that the state is sound.
    pub fn is_calm(&self) -> bool {
        self.start.counter.is_zero() && stays_sound(&self.term)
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

/// Single parts of an idiom, without end.
pub fn drawn_parts(idiom: &str, seed: u64, raw: bool) -> impl Iterator<Item = Part> {
    let idiom = Idiom::named(idiom).expect("it is an idiom");
    let parts = (0..).filter_map(move |index| Part::new(idiom.sample(seed, index, raw)));
    parts.map(|part| part.renamed(0).0)
}
