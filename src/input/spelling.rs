//! Registers that a user gives and the program never names.

use std::collections::BTreeSet;

use forno_spec::{Register, Term};

use super::program::Source;
use crate::output::say;

/// Comparing two names takes the product of their lengths, and nobody types a longer one.
const LONGEST_TYPED: usize = 100;

/// Prints a note for each register of `--set` that the program lacks. It is no error, as a state
/// may hold more than a program uses.
pub fn note_unnamed<'a>(source: &Source, set: impl Iterator<Item = &'a Register>) {
    let mut unnamed: BTreeSet<&Register> = set.collect();
    let mut mentions = source.term().commands().flat_map(Term::own_registers);
    while !unnamed.is_empty()
        && let Some(register) = mentions.next()
    {
        unnamed.remove(register);
    }
    if unnamed.is_empty() {
        return;
    }
    let named = source.term().registers();
    for register in unnamed {
        let offer = nearest(register, &named).map(|near| format!("; did you mean `{near}`?"));
        say(format_args!(
            "note: --set gives `{register}`, which {} never names{}",
            source.input.name,
            offer.unwrap_or_default()
        ));
    }
}

/// The nearest of the names that differ in about a third of their letters at most, case apart.
fn nearest<'a>(typed: &Register, names: &BTreeSet<&'a Register>) -> Option<&'a Register> {
    let typed = typed.as_str().to_ascii_lowercase();
    let slips = |name: &Register| {
        let name = name.as_str();
        let longer = name.len().max(typed.len());
        let distance = || strsim::osa_distance(&typed, &name.to_ascii_lowercase());
        (longer <= LONGEST_TYPED).then(distance).filter(|&slips| slips <= (longer + 1) / 3)
    };
    names.iter().filter_map(|&name| Some((slips(name)?, name))).min().map(|(_, name)| name)
}
