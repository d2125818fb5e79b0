//! A machine while its file is being read.

use super::source::Place;
use super::warnings::Warnings;
use super::{Format, Machine, MachineError, Rule, dead_rules};
use crate::quoted;

/// The rules of one machine, a list of symbols counting once for each.
const MAX_RULES: usize = 1_000_000;

pub struct Draft<'a> {
    pub machine: Machine,
    pub warnings: &'a mut Warnings,
    /// The file's own start state, which the user may have replaced.
    own_start: String,
    names_its_start: bool,
    rules_read: usize,
}

impl<'a> Draft<'a> {
    pub fn new(
        format: Format,
        blank: char,
        (start, own_start): (Option<&str>, &str),
        warnings: &'a mut Warnings,
    ) -> Draft<'a> {
        let start = start.unwrap_or(own_start).to_owned();
        let (states, numbers) = (vec![start.clone()], [(start, 0)].into());
        let (rules, input) = Default::default();
        let machine = Machine { format, blank, states, numbers, rules, input };
        let own_start = own_start.to_owned();
        Draft { machine, warnings, own_start, names_its_start: false, rules_read: 0 }
    }

    /// The number of a state, which is new if the name is.
    pub fn declare(&mut self, name: &str) -> usize {
        let Machine { states, numbers, .. } = &mut self.machine;
        let number = *numbers.entry(name.to_owned()).or_insert_with(|| {
            states.push(name.to_owned());
            states.len() - 1
        });
        self.names_its_start |= number == 0;
        number
    }

    /// Counts a rule towards the limit, whether or not it can fire.
    pub fn count_rule(&mut self, place: Place) -> Result<(), MachineError> {
        self.rules_read += 1;
        if self.rules_read > MAX_RULES { Err(place.past_limit(MAX_RULES, "rules")) } else { Ok(()) }
    }

    /// As on both sites, a rule replaces one that was added for the same state and symbol.
    pub fn add_rule(
        &mut self,
        (state, read): (Option<usize>, Option<char>),
        rule: Rule,
        place: Place,
    ) -> Result<(), MachineError> {
        self.count_rule(place)?;
        self.names_its_start |= state.is_none();
        let replaced = self.machine.rules.insert((state, read), (rule, place));
        let Some((other, other_place)) = replaced.filter(|&old| old != (rule, place)) else {
            return Ok(());
        };
        let effect = if other == rule { "repeats" } else { "replaces" };
        let why = if other_place > place && read.is_some_and(|read| read.is_ascii_digit()) {
            ", since turingmachine.io takes the keys that are one digit first"
        } else {
            ""
        };
        let state = state.map_or("*", |number| &self.machine.states[number]);
        // A long name would be copied once for each symbol of a list.
        let state = quoted(&state[..state.floor_char_boundary(1_000)]);
        let read = quoted(read.unwrap_or('*'));
        self.warnings.add(
            place,
            format!("this rule of state {state} for {read} {effect} the one on {other_place}{why}"),
        );
        Ok(())
    }

    pub fn finish(self) -> Result<Machine, MachineError> {
        if !self.names_its_start {
            return Err(self.unknown_start());
        }
        dead_rules::report(&self.machine, &self.own_start, self.warnings);
        Ok(self.machine)
    }

    fn unknown_start(&self) -> MachineError {
        const LISTED: usize = 10;
        let (start, others) = (quoted(&self.machine.states[0]), &self.machine.states[1..]);
        let listed: Vec<String> = others.iter().take(LISTED).map(quoted).collect();
        let (listed, more) = (listed.join(", "), if others.len() > LISTED { ", …" } else { "" });
        let message = format!("the machine has no state {start}; its states are {listed}{more}");
        MachineError { unknown_start: true, ..Place::FIRST.error(message) }
    }
}
