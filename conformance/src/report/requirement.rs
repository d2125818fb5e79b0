//! The clause of the definition that an example breaks, and what it demands.

use forno_oracle::Rule;
use forno_spec::{Row, Term};

use crate::protocol::Request;

pub(super) fn requirement(rule: Rule, request: &Request) -> &'static str {
    match (rule, row(request)) {
        (Rule::Pop, Some(Row::SoundMatch)) => {
            "table-row-1: POP removes the top, and the counter stays 0"
        }
        (Rule::Pop, Some(Row::SoundMismatch)) => {
            "table-row-2: POP leaves the stack, and the counter becomes 1"
        }
        (Rule::Pop, Some(Row::UnsoundMatch)) => {
            "table-row-3: POP changes neither the stack nor the counter"
        }
        (Rule::Pop, _) => "table-row-4: POP leaves the stack, and adds 1 to the counter",
        (Rule::Push, Some(Row::SoundMatch)) => {
            "table-row-1: PUSH adds the value, and the counter stays 0"
        }
        (Rule::Push, Some(Row::SoundMismatch)) => {
            "table-row-2: PUSH adds the value, and the counter stays 0"
        }
        (Rule::Push, Some(Row::UnsoundMatch)) => {
            "table-row-3: PUSH changes neither the stack nor the counter"
        }
        (Rule::Push, _) => "table-row-4: PUSH leaves the stack, and takes 1 from the counter",
        (Rule::Skip, _) => "rule-skip: SKIP changes nothing",
        (Rule::Seq, _) => {
            "rule-seq: each command starts where the one before ended, whatever the counter is"
        }
        (Rule::IfEq, _) => {
            "rule-if-eq: the body runs once if the top is the value, whatever the counter is"
        }
        (Rule::IfNeq, _) => "rule-if-neq: nothing changes if the stack is empty or has another top",
        (Rule::For, _) => {
            "rule-for: FOR reads the stack once, and takes every value from the top down"
        }
        (Rule::Rof, _) => {
            "rule-rof: ROF reads the stack once, and takes every value from the bottom up"
        }
        (Rule::N, _) => "rule-n: NORMAL runs its body, and does nothing else",
        (Rule::Base, _) => "rule-base: an iteration over no values changes nothing",
        (Rule::Step, _) => {
            "rule-step: the value i runs body number i, from 0, or the last one if there is none such; the leading stack stays"
        }
    }
}

fn row(request: &Request) -> Option<Row> {
    match request {
        Request::Run {
            term: Term::Push { value, register } | Term::Pop { value, register },
            state,
            ..
        } => Some(Row::of(value, state.store.get(register), &state.counter)),
        _ => None,
    }
}
