//! Alphabets, and the encoding ⟪·⟫ of Definition 1.

use std::collections::HashMap;
use std::fmt;

use forno_spec::{Nat, Stack};

use crate::quoted;
use crate::terms::nat;

/// Distinct symbols in an order. The code of a symbol is its place, from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alphabet {
    symbols: Vec<char>,
    codes: HashMap<char, usize>,
}

impl Alphabet {
    /// The symbols, in the order of their codes.
    pub fn symbols(&self) -> &[char] {
        &self.symbols
    }

    /// ⟪w⟫, with the first symbol on top; or else a symbol of `word` that the alphabet lacks.
    pub fn encode(&self, word: impl IntoIterator<Item = char>) -> Result<Stack, char> {
        word.into_iter().map(|symbol| self.code(symbol).map(nat).ok_or(symbol)).collect()
    }

    /// The word that a stack encodes, unless one of its values is no symbol's code.
    pub fn decode(&self, stack: &Stack) -> Option<String> {
        stack.iter().map(|code| self.symbol(code)).collect()
    }

    pub(crate) fn len(&self) -> usize {
        self.symbols.len()
    }

    pub(crate) fn code(&self, symbol: char) -> Option<usize> {
        self.codes.get(&symbol).copied()
    }

    pub(crate) fn symbol(&self, code: &Nat) -> Option<char> {
        self.symbols.get(code.at_most(self.len())).copied()
    }

    /// Every word, by length and then alphabetically, which is the order of bijective numeration.
    pub(crate) fn words(&self) -> impl Iterator<Item = String> {
        let word = |mut rank: usize| {
            let mut backwards = Vec::new();
            while rank > 0 {
                backwards.push(self.symbols[(rank - 1) % self.len()]);
                rank = (rank - 1) / self.len();
            }
            backwards.into_iter().rev().collect()
        };
        (0..if self.symbols.is_empty() { 1 } else { usize::MAX }).map(word)
    }

    /// A line for each symbol, with its code.
    pub(crate) fn legend(&self) -> impl Iterator<Item = String> {
        self.symbols
            .iter()
            .enumerate()
            .map(|(code, symbol)| format!("  {code} = {}", quoted(symbol)))
    }
}

/// A repeated symbol keeps its first place.
impl FromIterator<char> for Alphabet {
    fn from_iter<I: IntoIterator<Item = char>>(all: I) -> Alphabet {
        let (mut symbols, mut codes) = (Vec::new(), HashMap::new());
        for symbol in all {
            codes.entry(symbol).or_insert_with(|| {
                symbols.push(symbol);
                symbols.len() - 1
            });
        }
        Alphabet { symbols, codes }
    }
}

/// The symbols side by side, in backticks.
impl fmt::Display for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&quoted(self.symbols.iter().collect::<String>()))
    }
}
