//! Runs stored cases on an interpreter.

use std::ops::Range;
use std::time::Duration;

use super::plan::{Cases, Plan};
use super::settings::{Progress, RunError, Settings};
use super::{Results, TRACING_TIME, in_words, run};
use crate::corpus::{Case, Choice, Selection, built_in_cases, is_built_in};
use crate::driver::Target;
use crate::protocol::Interpreter;
use crate::report::{CaseResult, Report, Summary};
use crate::verdict::Outcome;

/// Runs the selected cases, shrinks the failures, and reports.
pub fn test(
    target: &Target<'_>,
    cases: &[Case],
    selection: &Selection,
    settings: &Settings,
) -> Result<Report, RunError> {
    let choices = selection.choices(cases)?;
    let mut chosen: Vec<usize> =
        (0..cases.len()).filter(|&index| choices[index] == Choice::Chosen).collect();
    // The core goes first, so that a run which has to stop has covered what matters most.
    chosen.sort_by_key(|&index| cases[index].section());
    let numbered = |numbers: Range<u64>| -> Cases<'_> {
        Box::new(numbers.map(|number| (number, cases[chosen[number as usize]].read_forwards())))
    };
    let plan = Plan {
        count: chosen.len() as u64,
        manner: target.manner(),
        cases: &numbered,
        deadline: None,
        tracing_time: TRACING_TIME.saturating_add(settings.timeout),
        generated: false,
    };
    (settings.progress)(Progress::Started(Some(plan.count)));
    let Results { mut report, outcomes, finding_of } = run(target, &plan, settings)?;

    let mut listed = Vec::new();
    let mut numbers = vec![None; cases.len()];
    (0u64..).zip(&chosen).for_each(|(number, &index)| numbers[index] = Some(number));
    for ((case, choice), number) in cases.iter().zip(&choices).zip(numbers) {
        if *choice == Choice::Unselected {
            continue;
        }
        let (outcome, time) =
            number.and_then(|number| outcomes.get(&number).copied()).unwrap_or_else(|| {
                report.add(
                    case.section(),
                    Summary { skipped: 1, ..Summary::default() },
                    Duration::ZERO,
                );
                (Outcome::Skipped, Duration::ZERO)
            });
        let finding = number.and_then(|number| finding_of.get(&number).copied());
        listed.push(CaseResult {
            name: case.name.clone(),
            section: case.section(),
            clause: case.clause.clone(),
            reverse: plan.manner.reverses(&case.request)
                || case.reverse && case.request.state().is_some(),
            outcome,
            finding,
            time,
        });
    }

    report.notes.extend(selection.quick.then(|| {
        "--quick runs only a sample of the core. Leave it out for a full verdict.".into()
    }));
    let strays = settings.known.strays(cases);
    if let Some(first) = strays.first() {
        report.notes.push(format!(
            "{} of the known failures name no case, such as `{first}`.",
            strays.len()
        ));
    }
    let passes =
        listed.iter().filter(|case| case.outcome == Outcome::Passed).map(CaseResult::entry);
    let unexpected_passes =
        passes.filter(|entry| settings.known.contains(entry)).map(String::from).collect();
    let scope = match listed.len() {
        all if all == cases.len() => format!("{all} cases"),
        some => format!("{some} selected of {} cases", cases.len()),
    };
    let scope = scope + &in_words(plan.manner);
    let partial = listed.len() < cases.len();
    let own_cases = !is_built_in(cases);
    Ok(Report { cases: listed, unexpected_passes, partial, own_cases, scope, ..report })
}

/// Runs the built-in corpus on an interpreter in this process. Call it from a `#[test]`.
///
/// # Panics
///
/// With the text of the report, if the interpreter does not conform.
#[track_caller]
pub fn assert_conforms<I: Interpreter + 'static>(new: impl Fn() -> I + Sync) {
    match test(
        &Target::embedded(new),
        &built_in_cases(),
        &Selection::default(),
        &Settings::default(),
    ) {
        Ok(report) => assert!(report.passed(), "{report}"),
        Err(error) => panic!("{error}"),
    }
}
