//! Polynomials as sums and products that share their parts.

use std::collections::HashMap;

use forno_spec::Register;

/// The place of an operation in its circuit. An operation uses only earlier ones.
pub type Gate = usize;

pub const ZERO: Gate = 0;
pub const ONE: Gate = 1;

#[derive(Clone, Debug)]
pub enum Operation {
    One,
    StartLength(Register),
    Product(Gate, Gate),
    /// Each gate with its coefficient.
    Sum(Vec<(Gate, u64)>),
}

#[derive(Clone, Debug)]
pub struct Circuit {
    pub operations: Vec<Operation>,
    products: HashMap<(Gate, Gate), Gate>,
}

impl Circuit {
    pub fn new() -> Circuit {
        let operations = vec![Operation::Sum(Vec::new()), Operation::One];
        Circuit { operations, products: HashMap::new() }
    }

    pub fn start_length(&mut self, register: &Register) -> Gate {
        self.add(Operation::StartLength(register.clone()))
    }

    pub fn product(&mut self, a: Gate, b: Gate) -> Gate {
        match (a.min(b), a.max(b)) {
            (ZERO, _) => ZERO,
            (ONE, other) => other,
            (a, b) => *self.products.entry((a, b)).or_insert_with(|| {
                self.operations.push(Operation::Product(a, b));
                self.operations.len() - 1
            }),
        }
    }

    pub fn sum(&mut self, mut terms: Vec<(Gate, u64)>) -> Gate {
        terms.retain(|&(gate, coefficient)| gate != ZERO && coefficient > 0);
        match terms[..] {
            [] => ZERO,
            [(gate, 1)] => gate,
            _ => self.add(Operation::Sum(terms)),
        }
    }

    /// The value of each gate, or `u64::MAX` if that is less.
    pub fn values(&self, length: impl Fn(&Register) -> u64) -> Vec<u64> {
        self.fold(|operation, values| match operation {
            Operation::One => 1,
            Operation::StartLength(register) => length(register),
            Operation::Product(a, b) => values[*a].saturating_mul(values[*b]),
            Operation::Sum(terms) => {
                let terms = terms.iter().map(|&(gate, times)| values[gate].saturating_mul(times));
                terms.fold(0, u64::saturating_add)
            }
        })
    }

    /// The degree of each gate, or `u64::MAX` if that is less. Nothing cancels, so it is exact.
    pub fn degrees(&self) -> Vec<u64> {
        self.fold(|operation, degrees| match operation {
            Operation::One => 0,
            Operation::StartLength(_) => 1,
            Operation::Product(a, b) => degrees[*a].saturating_add(degrees[*b]),
            Operation::Sum(terms) => {
                terms.iter().map(|&(gate, _)| degrees[gate]).max().unwrap_or(0)
            }
        })
    }

    fn fold(&self, result: impl Fn(&Operation, &[u64]) -> u64) -> Vec<u64> {
        let mut results = Vec::with_capacity(self.operations.len());
        for operation in &self.operations {
            results.push(result(operation, &results));
        }
        results
    }

    fn add(&mut self, operation: Operation) -> Gate {
        self.operations.push(operation);
        self.operations.len() - 1
    }
}
