//! Polynomials multiplied out, for showing. A variable is a gate.

use std::cmp::Reverse;

use super::circuit::Gate;

/// Variables in increasing order, each with its exponent.
type Monomial = Vec<(Gate, u64)>;

/// Distinct monomials in order, each with its coefficient.
#[derive(Clone)]
pub struct Polynomial(Vec<(Monomial, u64)>);

impl Polynomial {
    pub fn one() -> Polynomial {
        Polynomial(vec![(Vec::new(), 1)])
    }

    pub fn variable(gate: Gate) -> Polynomial {
        Polynomial(vec![(vec![(gate, 1)], 1)])
    }

    pub fn sum(parts: impl Iterator<Item = (Polynomial, u64)>) -> Polynomial {
        let scaled = |(part, times): (Polynomial, u64)| {
            part.0.into_iter().map(move |(monomial, coefficient)| (monomial, coefficient * times))
        };
        Polynomial(collect_like(parts.flat_map(scaled).collect()))
    }

    pub fn times(&self, other: &Polynomial) -> Polynomial {
        let mut terms = Vec::new();
        for (ours, a) in &self.0 {
            for (theirs, b) in &other.0 {
                terms.push((collect_like([&ours[..], theirs].concat()), a * b));
            }
        }
        Polynomial(collect_like(terms))
    }

    pub fn terms(&self) -> usize {
        self.0.len()
    }

    /// How many times a variable is written.
    pub fn factors(&self) -> usize {
        self.0.iter().map(|(monomial, _)| monomial.len()).sum()
    }

    /// The greatest coefficient or exponent.
    pub fn greatest_number(&self) -> u64 {
        let exponents = self.0.iter().flat_map(|(monomial, _)| monomial).map(|&(_, power)| power);
        self.0.iter().map(|&(_, coefficient)| coefficient).chain(exponents).max().unwrap_or(0)
    }

    /// The text, highest degree first.
    pub fn show(&self, name: &impl Fn(Gate) -> String) -> String {
        let mut terms: Vec<_> = self.0.iter().collect();
        terms.sort_by_key(|(monomial, _)| Reverse(monomial.iter().map(|(_, e)| e).sum::<u64>()));
        let show_term = |(monomial, coefficient): &(Monomial, u64)| {
            let number = (*coefficient > 1 || monomial.is_empty()).then(|| coefficient.to_string());
            let powers = monomial.iter().map(|&(gate, exponent)| match exponent {
                1 => name(gate),
                _ => format!("{}^{exponent}", name(gate)),
            });
            number.into_iter().chain(powers).collect::<Vec<_>>().join(" ")
        };
        let terms: Vec<String> = terms.into_iter().map(show_term).collect();
        if terms.is_empty() { "0".into() } else { terms.join(" + ") }
    }
}

/// Sorts by key, and adds up the numbers of equal keys.
fn collect_like<K: Ord>(mut items: Vec<(K, u64)>) -> Vec<(K, u64)> {
    items.sort_unstable();
    items.dedup_by(|later, kept| {
        let is_like = later.0 == kept.0;
        kept.1 += if is_like { later.1 } else { 0 };
        is_like
    });
    items.shrink_to_fit();
    items
}
