//! What a request exercises, as a set. A failure that has all that a finding's small example has is
//! probably the same fault.

use forno_oracle::{Rule, Usage};
use forno_spec::{Row, Term};

use crate::expectation::Sizes;
use crate::{Op, Request, Response};

/// The names that shrinking gives to registers.
pub(super) const PLAIN_NAMES: [&str; 7] = ["x", "y", "z", "w", "v", "u", "t"];

/// Something out of the ordinary. If an example that cannot be shrunk still has one, the fault is
/// about that, in whichever rule it shows. The first that applies counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Extreme {
    Bodies,
    Registers,
    Depth,
    Commands,
    Stack,
    Steps,
    Counter,
    Value,
    Name,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Features {
    extremes: u16,
    others: u128,
}

impl Features {
    pub fn of(request: &Request, expected: &Response, usage: &Usage) -> Features {
        let term = request.subject(expected);
        let violations = term.map(Term::violations).unwrap_or_default();
        let commands = || term.into_iter().flat_map(Term::commands);
        let rows = [Row::SoundMatch, Row::SoundMismatch, Row::UnsoundMatch, Row::UnsoundMismatch];
        let flags =
            [Op::Run, Op::Invert, Op::Check, Op::Parse].map(|op| request.op() == op).into_iter();
        let flags = flags
            .chain(Rule::ALL.map(|rule| usage.has_rule(rule)))
            .chain(
                rows.iter()
                    .flat_map(|&row| [Rule::Push, Rule::Pop].map(|rule| usage.has_row(rule, row))),
            )
            .chain(["push", "pop", "if", "normal", "for", "rof"].map(|kind| {
                request.op() != Op::Run && commands().any(|command| command.kind() == kind)
            }))
            .chain([
                term.is_none(),
                !usage.highest_counter.is_zero(),
                request.op() == Op::Check && violations.is_empty(),
                is_oddly_spelt(request, expected),
            ]);
        let mut others = flags.fold(0, |bits, flag| bits << 1 | u128::from(flag));
        for violation in violations {
            others |= 1 << (100 + violation.clause as u8);
        }
        let extremes =
            extremes(request, expected, usage).fold(0, |bits, extreme| bits | 1 << extreme as u8);
        Features { extremes, others }
    }

    pub fn only(extreme: Extreme) -> Features {
        Features { extremes: 1 << extreme as u8, others: 0 }
    }

    pub fn is_subset_of(self, other: Features) -> bool {
        self.extremes & !other.extremes == 0 && self.others & !other.others == 0
    }

    pub fn len(self) -> u32 {
        self.extremes.count_ones() + self.others.count_ones()
    }
}

/// Whether the source differs from the usual spelling of its term.
pub(super) fn is_oddly_spelt(request: &Request, expected: &Response) -> bool {
    request.subject(expected).is_some_and(|term| term.to_string() != request.source())
}

pub(super) fn extremes(
    request: &Request,
    expected: &Response,
    usage: &Usage,
) -> impl Iterator<Item = Extreme> + use<> {
    let sizes = Sizes::of(request, expected, usage);
    let term = request.subject(expected).unwrap_or(&Term::Skip);
    let mut registers = term.registers();
    registers.extend(
        request
            .state()
            .iter()
            .flat_map(|state| state.store.entries())
            .map(|(register, _)| register),
    );
    [
        (Extreme::Bodies, term.commands().any(|command| command.children().len() > 7)),
        (Extreme::Registers, registers.len() > PLAIN_NAMES.len()),
        (Extreme::Depth, sizes.json_depth > 14),
        (Extreme::Commands, sizes.commands > 15),
        (Extreme::Stack, sizes.longest_stack > 7),
        (Extreme::Steps, usage.nodes > 500),
        (Extreme::Counter, usage.highest_counter > 9.into()),
        (Extreme::Value, sizes.highest_value > 9.into()),
        (Extreme::Name, registers.iter().any(|register| !PLAIN_NAMES.contains(&register.as_str()))),
    ]
    .into_iter()
    .filter_map(|(extreme, applies)| applies.then_some(extreme))
}
