use forno_conformance::{Case, Op, Request, Selection, Settings, test};
use forno_spec::{Nat, State};

use super::{DESIGNS, Design, Slip};
use crate::mistake::Mistake;
use crate::python::BACKWARD_EDITS;
use crate::trial::{Fuzzing, Subject, on_corpus, on_generated};

/// Spells out each `<count|text>`.
fn expand(text: &str) -> String {
    let Some((before, rest)) = text.split_once('<') else { return text.into() };
    let (count, rest) = rest.split_once('|').unwrap();
    let (copied, after) = rest.split_once('>').unwrap();
    let copies = (0..count.parse().unwrap()).map(|at: usize| copied.replace('#', &at.to_string()));
    format!("{before}{}{}", copies.collect::<String>(), expand(after))
}

fn run_request(request: &str) -> Request {
    let (source, parts) = request.split_once(" from ").unwrap_or((request, ""));
    let mut state = State::default();
    for (name, values) in parts.split(',').filter_map(|part| part.trim().split_once(' ')) {
        let mut values = values.split_whitespace().map(|value| value.parse::<Nat>().unwrap());
        match name {
            "counter" => state.counter = values.next().unwrap(),
            _ => state.store.set(&name.parse().unwrap(), values.collect()),
        }
    }
    Request::of(Op::Run, source.parse().unwrap(), state)
}

/// Reads one request of a witness.
pub fn case(request: &str) -> Case {
    let request = expand(request);
    let of = |op, source: &str| Request::of(op, source.parse().unwrap(), State::default());
    let request = match request.split_once(": ") {
        Some(("invert", source)) => of(Op::Invert, source),
        Some(("check", source)) => of(Op::Check, source),
        Some(("parse", source)) => Request::Parse { source: source.into() },
        _ => run_request(&request),
    };
    Case::new("witness", request).unwrap()
}

fn core_case(request: &str) -> Case {
    let case = case(request);
    assert!(case.tags.is_empty(), "not a core request: {request}");
    case
}

/// Whether a fresh optimiser with these slips gets the last request of the witness right.
fn passes(design: &'static Design, slips: &[&'static Slip], witness: &[&str]) -> bool {
    let mut cases: Vec<Case> = witness.iter().map(|request| core_case(request)).collect();
    let mut last = cases.pop().unwrap();
    last.history = cases.into_iter().map(|case| case.request).collect();
    let target = Subject::Optimiser(design, slips).target();
    test(&target, &[last], &Selection::default(), &Settings::default()).unwrap().passed()
}

#[test]
fn each_witness_shows_its_slip_and_nothing_else() {
    for &design in DESIGNS {
        let shows = |slip: &&'static Slip| {
            passes(design, &[], slip.witness) && !passes(design, &[slip], slip.witness)
        };
        let unshown: Vec<String> = design.slips().filter(|it| !shows(it)).map(Slip::name).collect();
        assert!(unshown.is_empty(), "{unshown:?}");
    }
}

#[test]
fn no_slip_makes_no_finding() {
    for &design in DESIGNS {
        let right = Subject::Optimiser(design, &[]);
        for report in [on_corpus(right), on_generated(right, Fuzzing::default())] {
            let report = report.unwrap();
            assert!(report.passed() && report.summary.unsupported == 0, "{report}");
        }
    }
}

#[test]
fn each_backward_slip_is_shown_by_its_core_witness() {
    for edit in &*BACKWARD_EDITS {
        // A reversed target is given the inverse of a case's term.
        let mut cases = edit.witness.iter().map(|text| {
            let given = run_request(&expand(text));
            let (term, start) = (given.term().unwrap().inverse(), given.state().unwrap().clone());
            Case::new("witness", Request::of(Op::Run, term, start)).unwrap()
        });
        let mut last = cases.next_back().unwrap();
        last.history = cases.map(|case| case.request).collect();
        assert!(last.tags.is_empty(), "{}", edit.name);
        // A known failure is not traced, which saves time.
        let mut settings = Settings::default();
        settings.known = ["reverse: witness"].into_iter().collect();
        let mistakes = [Mistake::Python(edit)];
        let report =
            test(&Subject::Plain(&mistakes).target(), &[last], &Selection::default(), &settings);
        assert_eq!(report.unwrap().summary.known, 1, "{}", edit.name);
    }
}
