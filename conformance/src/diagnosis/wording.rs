//! Findings in words: what is wrong, under which condition, and what the rule demands.

use forno_oracle::Rule;
use forno_oracle::render::abridged;
use forno_spec::{Row, Term};

use super::cause::{Cause, Nature, Traced};
use super::features::Extreme;
use super::localise::{blame, focus};
use super::prober::{Evidence, Symptom};
use super::{Diagnosed, Failure};
use crate::expectation::Sizes;
use crate::{Finding, Op, Request, Response};

pub(super) fn finding(diagnosed: Diagnosed, failures: &[Failure]) -> Finding {
    let Diagnosed { cause, evidence, history, mut seen_in, failures: places, .. } = diagnosed;
    let condition = condition(&evidence);
    seen_in.retain(|seen| Some(seen) != condition.as_ref());
    let op = evidence.message.request.op();
    let (rule, requirement) = match &cause {
        Cause::Traced(Traced { op: Op::Parse, .. }) => (Some("parse"), None),
        Cause::Traced(Traced { rule: Some(rule), .. }) => {
            (Some(rule.name()), Some(requirement(*rule, row(&evidence))))
        }
        Cause::Traced(_) | Cause::Unsupported(_) if op != Op::Run => (Some(op.name()), None),
        _ => (None, None),
    };
    let case = places.first().map(|&place| &failures[place].case);
    Finding {
        rule: rule.map(String::from),
        condition: condition.filter(|_| requirement.is_some()),
        also_in: if requirement.is_some() { seen_in } else { Vec::new() },
        requirement: requirement.map(String::from),
        history,
        repeats: !matches!(cause, Cause::History | Cause::Flaky),
        failures: places.len() as u64,
        case: case.map(|case| case.name.clone()),
        catches: case.map(|case| case.catches.clone()).filter(|sentence| !sentence.is_empty()),
        ..Finding::new(
            title(&cause, &evidence),
            evidence.message,
            evidence.expected,
            evidence.reply,
        )
    }
}

fn title(cause: &Cause, evidence: &Evidence) -> String {
    let fails = match (evidence.symptom, &evidence.reply) {
        (Symptom::BadAnswer, Ok(Response::Error(_))) => "gives an error",
        (Symptom::BadAnswer, Err(_)) => "gives a malformed response",
        (Symptom::BadAnswer, _) => "is wrong",
        (Symptom::Unsupported, _) => "is answered `unsupported`, which the core does not allow,",
        (Symptom::Crash, _) => "crashes",
        (Symptom::Timeout, _) => "hangs",
        (Symptom::Noise | Symptom::Surplus, _) => "breaks the protocol",
    };
    let op = evidence.message.request.op();
    let Traced { op: at_fault, rule, nature } = match cause {
        Cause::Traced(traced) => traced,
        Cause::Unsupported(section) => {
            return format!("`{}` is unsupported, which --strict does not allow", section.name());
        }
        Cause::Surplus => return "the interpreter prints more lines than it gets requests".into(),
        Cause::History => {
            return format!(
                "`{op}` {fails} after earlier requests, and not in a fresh process: state leaks between requests"
            );
        }
        Cause::Flaky => {
            return format!(
                "`{op}` {fails} on one request, but the failure does not repeat in a fresh process, even after the same requests"
            );
        }
        Cause::Untraced => return format!("`{op}` {fails} on a request that could not be shrunk"),
    };
    let subject = rule.map_or(at_fault.name(), Rule::name);
    let when = match nature {
        Nature::Extreme(extreme, _) => extreme_circumstance(*extreme, evidence),
        Nature::Spelling => "on this spelling of a term that passes in its usual spelling".into(),
        Nature::Transport if evidence.symptom == Symptom::BadAnswer => {
            "even where nothing changes: look at how states are read and written".into()
        }
        Nature::Transport => "even on a term that does nothing".into(),
        Nature::InverseOf(part) => format!("on {part}"),
        Nature::Membership(Some(clause)) | Nature::Oversight(clause) => {
            format!("on a term that breaks the clause {}", clause.name())
        }
        Nature::Membership(None) | Nature::Parsing(true) => "on a program".into(),
        Nature::Parsing(false) => "on a text that is no term".into(),
        Nature::Atom(..) | Nature::SelectionDepth | Nature::BothDirections | Nature::Rule => {
            circumstance(evidence).unwrap_or_default()
        }
    };
    format!("`{subject}` {fails} {when}").trim_end_matches([' ', ',']).into()
}

fn extreme_circumstance(extreme: Extreme, evidence: &Evidence) -> String {
    let sizes = Sizes::of(&evidence.message.request, &evidence.expected, &evidence.usage);
    match extreme {
        Extreme::Bodies => "on an iteration with many bodies".into(),
        Extreme::Registers => "with many registers".into(),
        Extreme::Depth => "on deeply nested blocks".into(),
        Extreme::Commands => format!("on a term of {} commands", sizes.commands),
        Extreme::Stack => format!("with a stack of {} values", sizes.longest_stack),
        Extreme::Steps => format!("on a run of {} derivation nodes", evidence.usage.nodes),
        Extreme::Counter => format!(
            "when the counter is as large as {}",
            abridged(&evidence.usage.highest_counter, 45)
        ),
        Extreme::Value => format!("on a value as large as {}", abridged(&sizes.highest_value, 45)),
        Extreme::Name => "with these register names, and passes with plain ones".into(),
    }
}

fn row(evidence: &Evidence) -> Option<Row> {
    match &evidence.message.request {
        Request::Run {
            term: Term::Push { value, register } | Term::Pop { value, register },
            state,
            ..
        } => Some(Row::of(value, state.store.get(register), &state.counter)),
        _ => None,
    }
}

/// The rule of a run and its side condition.
pub(super) fn condition(evidence: &Evidence) -> Option<String> {
    let Request::Run { term, state, .. } = &evidence.message.request else { return None };
    Some(format!("`{}` {}", blame(term, state), circumstance(evidence)?).trim_end().into())
}

fn circumstance(evidence: &Evidence) -> Option<String> {
    let Request::Run { term, state, .. } = &evidence.message.request else { return None };
    let is_empty = focus(term)
        .own_registers()
        .first()
        .is_some_and(|register| state.store.get(register).is_empty());
    let mismatch = if is_empty { "the stack is empty" } else { "the top differs" };
    let side_condition = match (blame(term, state), row(evidence)) {
        (_, Some(Row::SoundMatch)) => {
            return Some("when the counter is 0 and the top matches".into());
        }
        (_, Some(Row::SoundMismatch)) => {
            return Some(format!("when the counter is 0 and {mismatch}"));
        }
        (_, Some(Row::UnsoundMatch)) => {
            return Some("when the counter is above 0 and the top matches".into());
        }
        (_, Some(Row::UnsoundMismatch)) => {
            return Some(format!("when the counter is above 0 and {mismatch}"));
        }
        (Rule::IfEq, _) => Some("the top matches"),
        (Rule::IfNeq, _) => Some(mismatch),
        (Rule::Base, _) => Some("the leading stack is empty"),
        (Rule::Step, _) => Some("the leading stack has one value"),
        (Rule::For | Rule::Rof, _) => Some("the leading stack has several values"),
        _ => None,
    };
    let unsound =
        (!evidence.usage.highest_counter.is_zero()).then_some("the counter is or gets above 0");
    let conditions: Vec<&str> = side_condition.into_iter().chain(unsound).collect();
    Some(if conditions.is_empty() {
        String::new()
    } else {
        format!("when {}", conditions.join(" and "))
    })
}

fn requirement(rule: Rule, row: Option<Row>) -> &'static str {
    match (rule, row) {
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
