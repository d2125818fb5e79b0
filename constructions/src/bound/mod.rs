//! Theorem 3: polynomials, in the lengths of the start stacks, that no run of a program exceeds.

mod analysis;
mod circuit;
mod feedback;
mod formulas;
mod polynomial;

use std::collections::BTreeMap;

use forno_spec::{Register, Term};

use self::circuit::{Circuit, Gate};
pub use self::feedback::NoBound;

/// Bounds on the size of a program's derivation and on the lengths of its final stacks.
///
/// Multiplied out, such a polynomial can be exponentially longer than the program, so it is kept as
/// sums and products that share their parts.
#[derive(Clone, Debug)]
pub struct Bound {
    circuit: Circuit,
    gates: Measures<Gate>,
}

/// Something for the derivation, and something for each register that the program mentions.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Measures<T> {
    /// For the number of nodes of the derivation.
    pub size: T,
    /// For the length of each final stack.
    pub lengths: BTreeMap<Register, T>,
}

/// The polynomials as text, such as `2 |x|^2 + t1 + 4`, where `|x|` is a length at the start.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Formulas {
    /// The names and values of the parts too long to multiply out. Each uses only earlier ones.
    pub definitions: Vec<(String, String)>,
    /// The bounds.
    pub bounds: Measures<String>,
}

impl Bound {
    /// The bounds for any start state.
    pub fn of(program: &Term) -> Result<Bound, NoBound> {
        Bound::with_inputs(program, |_| true)
    }

    /// The bounds for start states in which every register that is no input is empty.
    pub fn with_inputs(
        program: &Term,
        is_input: impl Fn(&Register) -> bool,
    ) -> Result<Bound, NoBound> {
        if !program.is_program() {
            return Err(NoBound::of(program));
        }
        Ok(analysis::bound(program, is_input))
    }

    /// The values for these start lengths; `None` from 2^64 - 1 on.
    pub fn at(&self, length: impl Fn(&Register) -> u64) -> Measures<Option<u64>> {
        self.read_off(&self.circuit.values(length))
    }

    /// The total degrees; `None` from 2^64 - 1 on.
    pub fn degrees(&self) -> Measures<Option<u64>> {
        self.read_off(&self.circuit.degrees())
    }

    /// The polynomials, in text no more than a constant times as long as the program.
    pub fn formulas(&self) -> Formulas {
        formulas::of(self)
    }

    fn read_off(&self, saturated: &[u64]) -> Measures<Option<u64>> {
        self.gates.map(|&gate| Some(saturated[gate]).filter(|&value| value < u64::MAX))
    }
}

impl<T> Measures<T> {
    fn map<U>(&self, convert: impl Fn(&T) -> U) -> Measures<U> {
        let lengths = self.lengths.iter().map(|(x, value)| (x.clone(), convert(value))).collect();
        Measures { size: convert(&self.size), lengths }
    }
}
