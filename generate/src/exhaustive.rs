//! Every small program, on every small state.

use std::collections::HashMap;
use std::fmt;
use std::rc::Rc;

use forno_spec::{Register, Stack, State, Term};

use crate::terms::{atom, iteration, normal, register};

const MAX_SIZE: usize = 5;
const NAMES: [&str; 2] = ["x", "y"];
const VALUES: [u64; 2] = [0, 1];
/// The last tells the order of a loop, and holds a value past the last of two bodies.
const STACKS: [&[u64]; 4] = [&[], &[0], &[1], &[0, 1, 2]];
const COUNTERS: [u64; 3] = [0, 1, 2];

/// Every program up to a number of commands, each with every one of a set of states.
///
/// `Display` says exactly what is covered.
#[derive(Clone, Debug)]
pub struct Exhaustive {
    size: usize,
    programs: Vec<Term>,
    states: Vec<State>,
}

/// There are too many programs of that size to try them all.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("an exhaustive search of size {size} is past the limit of {MAX_SIZE} commands")]
pub struct TooMany {
    size: usize,
}

impl Exhaustive {
    /// The programs of 1 to `size` commands, a command being any term but a sequence.
    pub fn up_to(size: usize) -> Result<Exhaustive, TooMany> {
        if size > MAX_SIZE {
            return Err(TooMany { size });
        }
        let mut tables = Tables { registers: NAMES.map(register), terms: HashMap::new() };
        let programs =
            (1..=size).flat_map(|size| tables.terms(size, Place::TOP).to_vec()).collect();
        let [x, y] = &tables.registers;
        let stacks = STACKS.map(|values| values.iter().copied().collect::<Stack>());
        let mut states = Vec::new();
        for counter in COUNTERS {
            for (first, second) in stacks.iter().flat_map(|s| stacks.iter().map(move |t| (s, t))) {
                let store = [(x.clone(), second.clone()), (y.clone(), first.clone())];
                states.push(State { store: store.into_iter().collect(), counter: counter.into() });
            }
        }
        Ok(Exhaustive { size, programs, states })
    }

    /// The programs, smallest first.
    pub fn programs(&self) -> &[Term] {
        &self.programs
    }

    /// The number of cases: programs times states.
    pub fn len(&self) -> u64 {
        self.programs.len() as u64 * self.states.len() as u64
    }

    /// Whether there is no case, as for size 0.
    pub fn is_empty(&self) -> bool {
        self.programs.is_empty()
    }

    /// Case number `index`, smallest program first.
    ///
    /// # Panics
    /// If `index` is not below [`len`](Exhaustive::len).
    pub fn get(&self, index: u64) -> (Term, State) {
        let states = self.states.len() as u64;
        let (program, state) = ((index / states) as usize, (index % states) as usize);
        (self.programs[program].clone(), self.states[state].clone())
    }
}

impl fmt::Display for Exhaustive {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ([x, y], [zero, one]) = (NAMES, VALUES);
        write!(
            f,
            "all {} programs of up to {} command{} over the registers {x} and {y} and the values \
             {zero} and {one} (a NORMAL lists `{x}`, `{y}` or `{x}, {y}`), each from all {} states \
             where each register is one of {STACKS:?} and the counter is one of {COUNTERS:?}: {} runs",
            self.programs.len(),
            self.size,
            if self.size == 1 { "" } else { "s" },
            self.states.len(),
            self.len(),
        )
    }
}

/// What the enclosing blocks allow, as sets of registers with a bit for each.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    locked: u8,
    normal: u8,
}

impl Place {
    const TOP: Place = Place { locked: 0, normal: 0 };
}

struct Tables {
    registers: [Register; 2],
    terms: HashMap<(usize, Place), Rc<[Term]>>,
}

impl Tables {
    /// The terms of exactly `size` commands.
    fn terms(&mut self, size: usize, place: Place) -> Rc<[Term]> {
        if let Some(known) = self.terms.get(&(size, place)) {
            return known.clone();
        }
        let mut terms = self.commands(size, place);
        for first_size in 1..size {
            let rests = self.terms(size - first_size, place);
            for first in self.commands(first_size, place) {
                terms.extend(rests.iter().map(|rest| Term::seq([first.clone(), rest.clone()])));
            }
        }
        self.terms.entry((size, place)).or_insert(terms.into()).clone()
    }

    /// Those among them that are not sequences.
    fn commands(&mut self, size: usize, place: Place) -> Vec<Term> {
        let mut found = if size == 1 { vec![Term::Skip] } else { Vec::new() };
        for (bit, name) in [1, 2].into_iter().zip(self.registers.clone()) {
            if size == 1 {
                if place.locked & bit == 0 {
                    found.extend(
                        VALUES.iter().flat_map(|&n| [true, false].map(|push| atom(push, n, &name))),
                    );
                }
                continue;
            }
            let inside = Place { locked: place.locked | bit, ..place };
            for body in self.terms(size - 1, inside).iter() {
                found.extend(VALUES.map(|value| Term::If {
                    register: name.clone(),
                    value: value.into(),
                    body: body.clone().into(),
                }));
            }
            if place.normal & bit != 0 {
                for bodies in self.body_lists(size - 1, inside) {
                    found.extend([false, true].map(|rof| iteration(rof, &name, bodies.clone())));
                }
            }
        }
        if size > 1 && place.normal == 0 {
            for (bits, listed) in [(1, 0..1), (2, 1..2), (3, 0..2)] {
                let bodies =
                    self.terms(size - 1, Place { locked: place.locked | bits, normal: bits });
                let listed = &self.registers[listed];
                found.extend(bodies.iter().map(|body| normal(listed, body.clone())));
            }
        }
        found
    }

    /// The lists of terms that have `size` commands in all.
    fn body_lists(&mut self, size: usize, place: Place) -> Vec<Vec<Term>> {
        if size == 0 {
            return vec![Vec::new()];
        }
        let mut lists = Vec::new();
        for last_size in 1..=size {
            let lasts = self.terms(last_size, place);
            for list in self.body_lists(size - last_size, place) {
                lists.extend(lasts.iter().map(|last| [&list, std::slice::from_ref(last)].concat()));
            }
        }
        lists
    }
}
