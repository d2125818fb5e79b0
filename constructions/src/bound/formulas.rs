//! Multiplies a circuit out as far as stays readable, and names the rest.

use std::collections::{BTreeMap, HashMap};
use std::mem;

use super::circuit::{Gate, Operation};
use super::polynomial::Polynomial;
use super::{Bound, Formulas};

/// A part past any of these three gets a name where it is used. The third also keeps the numbers of
/// a product or a sum of parts below 2^64.
const MAX_TERMS: usize = 12;
const MAX_FACTORS: usize = 32;
const MAX_NUMBER: u64 = 1_000_000_000;
/// The terms of a product, before like ones are collected.
const MAX_PRODUCT_TERMS: usize = 36;
/// Once this many terms have been copied every part gets a name, so the work stays linear.
const COPY_BUDGET: usize = 200_000;

#[derive(Default)]
struct Expansion {
    /// By gate.
    polynomials: Vec<Polynomial>,
    named: BTreeMap<Gate, Polynomial>,
    copied: usize,
}

pub fn of(bound: &Bound) -> Formulas {
    let operations = &bound.circuit.operations;
    let mut expansion = Expansion::default();
    for operation in operations {
        let polynomial = expansion.expand(operation);
        expansion.polynomials.push(polynomial);
    }
    let numbers: HashMap<Gate, usize> = expansion.named.keys().copied().zip(1..).collect();
    let name = |gate: Gate| match &operations[gate] {
        Operation::StartLength(register) => format!("|{register}|"),
        _ => format!("t{}", numbers[&gate]),
    };
    let definitions = expansion.named.iter().map(|(&gate, value)| (name(gate), value.show(&name)));
    let bounds = bound.gates.map(|&gate| expansion.polynomials[gate].show(&name));
    Formulas { definitions: definitions.collect(), bounds }
}

impl Expansion {
    fn expand(&mut self, operation: &Operation) -> Polynomial {
        match *operation {
            Operation::One => Polynomial::one(),
            Operation::StartLength(_) => Polynomial::variable(self.polynomials.len()),
            Operation::Product(a, b) => {
                if self.part(a).terms() * self.part(b).terms() > MAX_PRODUCT_TERMS {
                    self.name(a);
                    self.name(b);
                }
                self.polynomials[a].times(&self.polynomials[b])
            }
            Operation::Sum(ref terms) => {
                Polynomial::sum(terms.iter().map(|&(gate, times)| (self.part(gate), times)))
            }
        }
    }

    /// What stands for a gate inside a later one.
    fn part(&mut self, gate: Gate) -> Polynomial {
        let whole = &self.polynomials[gate];
        self.copied += whole.terms();
        if whole.terms() > MAX_TERMS
            || whole.factors() > MAX_FACTORS
            || whole.greatest_number() > MAX_NUMBER
            || self.copied > COPY_BUDGET
        {
            self.name(gate);
        }
        self.polynomials[gate].clone()
    }

    /// Names a gate, unless it is a variable or 1 already.
    fn name(&mut self, gate: Gate) {
        let whole = &mut self.polynomials[gate];
        if whole.terms() > 1 || whole.factors() > 1 || whole.greatest_number() > 1 {
            self.named.insert(gate, mem::replace(whole, Polynomial::variable(gate)));
        }
    }
}
