//! The sizes of a request that a fault may need.

use forno_generate::simplify::{is_plain_name, nesting};
use forno_spec::{Nat, Term};

use super::example::Question;
use crate::protocol::Sizes;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Measure {
    Bodies,
    Listed,
    Registers,
    Depth,
    Commands,
    Stack,
    Nodes,
    Counter,
    Value,
    /// The length of a name that is not plain.
    Name,
    Bytes,
}

/// The most that is ordinary. If an example that cannot be shrunk has more, the fault is about that
/// size. The first that applies counts.
pub(super) const ORDINARY: [(Measure, u64); 11] = [
    (Measure::Bodies, 7),
    (Measure::Listed, 7),
    (Measure::Registers, 7),
    (Measure::Depth, 5),
    (Measure::Commands, 15),
    (Measure::Stack, 7),
    (Measure::Nodes, 500),
    (Measure::Counter, 9),
    (Measure::Value, 9),
    (Measure::Name, 0),
    (Measure::Bytes, 250),
];

impl Measure {
    pub(super) fn of(self, asked: &Question) -> Nat {
        let term = asked.term().unwrap_or(&Term::Skip);
        let sizes = || Sizes::of(&asked.request, &asked.expected, &asked.usage);
        let most = |count: fn(&Term) -> usize| term.commands().map(count).max().unwrap_or(0);
        let stacks = asked.request.state().map(|state| state.store.entries()).unwrap_or_default();
        let mut registers = term.registers();
        registers.extend(stacks.into_iter().map(|(register, _)| register));
        let odd_names = registers.iter().filter(|name| !is_plain_name(name));
        let count = match self {
            Measure::Bodies => most(|command| command.children().len()),
            Measure::Listed => most(|command| command.own_registers().len()),
            Measure::Registers => registers.len(),
            Measure::Depth => nesting(term),
            Measure::Commands => asked.commands(),
            Measure::Stack => sizes().longest_stack,
            Measure::Nodes => return asked.usage.nodes.into(),
            Measure::Counter => return asked.usage.highest_counter.clone(),
            Measure::Value => return sizes().highest_value,
            Measure::Name => odd_names.map(|name| name.as_str().len()).max().unwrap_or(0),
            Measure::Bytes => asked.request.source().len(),
        };
        Nat::from(count as u64)
    }
}
