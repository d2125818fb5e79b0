//! From the commands of a running term back to their places in its source.

use std::collections::HashMap;
use std::ops::Range;
use std::ptr;

use forno_spec::{Parsed, Term};

use crate::flags::state::Run;

pub struct Places<'a> {
    parsed: &'a Parsed,
    /// Equal commands stand in many places, so only its address tells which one has run.
    numbers: HashMap<*const Term, usize>,
}

impl<'a> Places<'a> {
    pub fn new(run: &'a Run) -> Places<'a> {
        let mut numbers = HashMap::new();
        let mut pending = vec![&run.term];
        while let Some(term) = pending.pop() {
            let is_sequence = matches!(term, Term::Seq(_));
            if !is_sequence {
                numbers.insert(ptr::from_ref(term), numbers.len());
            }
            // An inverse has its sequences backwards, and all else in the order of the text.
            if is_sequence && run.is_reversed {
                pending.extend(term.children());
            } else {
                pending.extend(term.children().iter().rev());
            }
        }
        Places { parsed: &run.source.parsed, numbers }
    }

    /// The bytes of a command without its bodies, or of the command that it is the inverse of.
    pub fn of(&self, command: &Term) -> Range<usize> {
        self.parsed.head(self.numbers[&ptr::from_ref(command)]).expect("each command has a head")
    }
}
