//! Reads a state in its plain spelling, as nearly all are, straight from the text.
//!
//! Serde hands over the registers in the order of the text, and wants an error at once. With the
//! whole text at hand they are made in the order of the store, so that building, walking and
//! dropping a large one each pass through memory once. Whatever is unusual or wrong is left to
//! the reader in `state.rs`, which alone gives messages.

use crate::limits::{MAX_STATE_REGISTERS, MAX_STATE_VALUES};
use crate::locality::{fetched_ahead, touch};
use crate::register::is_word_byte;
use crate::{Nat, Register, Stack, State, Store};

/// The state, unless the text has an escape, a float, another field, or any fault.
pub(super) fn read(text: &str, may_leave_out: bool) -> Option<State> {
    let mut scanner = Scanner { text, at: 0 };
    let (mut store, mut counter) = (None, None);
    scanner.object(|scanner| {
        let is_new = match scanner.key()? {
            "store" => store.replace(scanner.store()?).is_none(),
            "counter" => counter.replace(scanner.nat()?).is_none(),
            _ => false,
        };
        is_new.then_some(())
    })?;
    let is_whole = may_leave_out || (store.is_some() && counter.is_some());
    (is_whole && scanner.peek().is_none())
        .then(|| State { store: store.unwrap_or_default(), counter: counter.unwrap_or_default() })
}

struct Scanner<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Scanner<'a> {
    fn store(&mut self) -> Option<Store> {
        let mut places = Vec::new();
        self.object(|scanner| {
            let start = scanner.at;
            places.push((Store::place_of(scanner.key()?), start));
            scanner.at += scanner.text[scanner.at..].find(']')? + 1;
            (places.len() <= MAX_STATE_REGISTERS).then_some(())
        })?;
        places.sort_unstable_by_key(|&(place, _)| place);
        if places.windows(2).any(|pair| pair[0].0 == pair[1].0) {
            return None;
        }
        let (text, mut room) = (self.text, MAX_STATE_VALUES);
        let entry = |(_, at)| {
            let mut scanner = Scanner { text, at };
            let (register, stack) =
                (scanner.key()?.parse::<Register>().ok()?, scanner.stack(room)?);
            room -= stack.len();
            Some((register, stack))
        };
        fetched_ahead(places, |batch| touch(batch, |(_, at)| text.as_bytes()[at].into()))
            .map(entry)
            .collect()
    }

    fn stack(&mut self, room: usize) -> Option<Stack> {
        self.expect(b'[')?;
        let mut is_closed = self.expect(b']').is_some();
        if !is_closed && let Some(mut bytes) = self.bytes(room) {
            bytes.reverse();
            return Some(Stack::from_bytes(bytes));
        }
        let values = std::iter::from_fn(|| {
            let value = if is_closed { None } else { self.nat() }?;
            is_closed = self.is_closed_by(b']')?;
            Some(value)
        });
        let stack = values.take(room).collect();
        is_closed.then_some(stack)
    }

    /// The rest of a list, if it is on one line and all its values are bytes. Else it takes nothing.
    fn bytes(&mut self, room: usize) -> Option<Vec<u8>> {
        let digit = |byte: u8| u16::from(byte - b'0');
        let (mut rest, mut bytes) = (&self.text.as_bytes()[self.at..], Vec::new());
        while bytes.len() < room {
            let (value, after) = match *rest {
                [a @ b'0'..=b'9', b',' | b']', ..] => (digit(a), 1),
                [a @ b'1'..=b'9', b @ b'0'..=b'9', b',' | b']', ..] => {
                    (10 * digit(a) + digit(b), 2)
                }
                [a @ b'1'..=b'9', b @ b'0'..=b'9', c @ b'0'..=b'9', b',' | b']', ..] => {
                    (100 * digit(a) + 10 * digit(b) + digit(c), 3)
                }
                [b' ', ..] => {
                    rest = &rest[1..];
                    continue;
                }
                _ => return None,
            };
            bytes.push(value.try_into().ok()?);
            let is_last = rest[after] == b']';
            rest = &rest[after + 1..];
            if is_last {
                self.at = self.text.len() - rest.len();
                return Some(bytes);
            }
        }
        None
    }

    #[inline]
    fn nat(&mut self) -> Option<Nat> {
        let first = self.peek()?;
        if first == b'"' {
            return self.word()?.parse().ok();
        }
        match self.run_of(|byte| byte.is_ascii_digit()) {
            digits if digits.len() == 1 => Some(u64::from(first - b'0').into()),
            _ if first == b'0' => None,
            digits => digits.parse().ok(),
        }
    }

    fn key(&mut self) -> Option<&'a str> {
        let key = self.word()?;
        self.expect(b':').map(|()| key)
    }

    fn word(&mut self) -> Option<&'a str> {
        self.expect(b'"')?;
        let word = self.run_of(is_word_byte);
        (self.run_of(|byte| byte == b'"').len() == 1).then_some(word)
    }

    fn object(&mut self, mut field: impl FnMut(&mut Self) -> Option<()>) -> Option<()> {
        self.expect(b'{')?;
        let mut is_closed = self.expect(b'}').is_some();
        while !is_closed {
            field(self)?;
            is_closed = self.is_closed_by(b'}')?;
        }
        Some(())
    }

    /// Takes the comma or the bracket after an item.
    #[inline]
    fn is_closed_by(&mut self, close: u8) -> Option<bool> {
        self.expect(b',').map(|()| false).or_else(|| self.expect(close).map(|()| true))
    }

    #[inline]
    fn expect(&mut self, byte: u8) -> Option<()> {
        (self.peek()? == byte).then(|| self.at += 1)
    }

    /// The next byte that is not white space.
    #[inline]
    fn peek(&mut self) -> Option<u8> {
        loop {
            match *self.text.as_bytes().get(self.at)? {
                b' ' | b'\t' | b'\n' | b'\r' => self.at += 1,
                byte => return Some(byte),
            }
        }
    }

    #[inline]
    fn run_of(&mut self, belongs: impl Fn(u8) -> bool) -> &'a str {
        let start = self.at;
        self.at += self.text.as_bytes()[start..].iter().take_while(|&&byte| belongs(byte)).count();
        &self.text[start..self.at]
    }
}

#[cfg(test)]
mod tests {
    use quickcheck::Gen;

    use super::*;
    use crate::from_json;

    #[test]
    fn it_reads_a_damaged_text_as_serde_does_or_not_at_all() {
        let text = r#" {"store": {"x": [0, 10,"007"], "e": [ ], "b": [7,25, 255], "y":[300 ,18446744073709551616]}, "counter": 2} "#;
        assert_eq!(read(text, false), Some(from_json(text).unwrap()));
        let mut random = Gen::from_size_and_seed(1, 1);
        let (places, mut read_back) = (Vec::from_iter(0..text.len() - 3), 0);
        for _ in 0..20_000 {
            let mut damaged = text.to_owned();
            for _ in 0..*random.choose(&[1, 2]).unwrap() {
                let place = *random.choose(&places).unwrap();
                let pieces = ["", " ", ",", ":", "\"", "[", "]", "{", "}", "0", "x", "e", ".", "-"];
                let end = place + random.choose(&[0, 1]).unwrap();
                damaged.replace_range(place..end, random.choose(&pieces).unwrap());
            }
            if let Some(state) = read(&damaged, false) {
                assert_eq!(from_json(&damaged).ok(), Some(state), "{damaged}");
                read_back += 1;
            }
        }
        assert!(read_back > 1_000);
    }
}
