//! Naturals as 32-bit words, or as bytes where they are all small.
//!
//! A program computes nothing with values. It compares them with its own numerals, and caps them
//! to choose a body. So a small natural stands for itself, and a large one is a number in a list.

use std::collections::HashMap;

use forno_spec::{Nat, Stack};

use crate::pile::Cell;

const FIRST_LISTED: u32 = 1 << 30;

#[derive(Default)]
pub struct Values {
    listed: Vec<Nat>,
    /// The listed naturals that the program names.
    numerals: HashMap<Nat, u32>,
    highest_numeral: u32,
}

impl Values {
    /// The word for a numeral of the program. All come before the first stack.
    pub fn encode_numeral(&mut self, numeral: &Nat) -> u32 {
        let word = self.encode(numeral);
        if word >= FIRST_LISTED {
            self.numerals.insert(numeral.clone(), word);
        }
        self.highest_numeral = self.highest_numeral.max(word);
        word
    }

    /// Whether every numeral so far fits a byte cell.
    pub fn fit_bytes(&self) -> bool {
        self.highest_numeral < u8::EMPTY.word()
    }

    /// The words, bottom first.
    pub fn encode_stack(&mut self, stack: &Stack) -> Vec<u32> {
        let mut words: Vec<u32> = stack.iter().map(|value| self.encode(value)).collect();
        words.reverse();
        words
    }

    pub fn decode_stack(&self, words: &[u32]) -> Stack {
        if words.iter().all(|&word| word <= u8::MAX.into()) {
            return Stack::from_bytes(words.iter().map(|&word| word as u8).collect());
        }
        words.iter().rev().map(|&word| self.decode(word)).collect()
    }

    pub fn decode(&self, word: u32) -> Nat {
        match word.checked_sub(FIRST_LISTED) {
            Some(index) => self.listed[index as usize].clone(),
            None => Nat::from(u64::from(word)),
        }
    }

    /// Equal values that are no numeral may get different words: nothing compares them.
    fn encode(&mut self, value: &Nat) -> u32 {
        if let Some(small) = value.to_u64().filter(|&small| small < FIRST_LISTED.into()) {
            return small as u32;
        }
        self.numerals.get(value).copied().unwrap_or_else(|| {
            self.listed.push(value.clone());
            let past = u32::try_from(FIRST_LISTED as usize + self.listed.len());
            past.expect("fewer than three billion large values") - 1
        })
    }
}

/// The values, bottom first, if each fits a byte cell.
pub fn to_bytes(stack: &Stack) -> Option<Vec<u8>> {
    let bytes = match stack.as_bytes() {
        Some(bytes) => bytes.to_vec(),
        None => {
            let byte = |value: &Nat| u8::try_from(value.to_u64()?).ok();
            let mut bytes: Vec<u8> = stack.iter().map(byte).collect::<Option<_>>()?;
            bytes.reverse();
            bytes
        }
    };
    (!bytes.contains(&u8::EMPTY)).then_some(bytes)
}
