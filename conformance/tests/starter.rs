//! The starter adapter does what its first lines say.

use std::fs;

use forno_conformance::{
    Outcome, Report, Section, Selection, Settings, Target, built_in_cases, test,
};

const STARTER: &str = include_str!("../adapters/python/starter.py");
const INTERPRETER: &str = include_str!("../adapters/python/forno.py");

/// Tests `starter` on the cases that match `filters`, with `forno.py` beside it to import.
fn report_on(starter: &str, filters: &[&str]) -> Report {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("starter.py");
    fs::write(&path, starter).unwrap();
    fs::write(folder.path().join("forno.py"), INTERPRETER).unwrap();
    let mut selection = Selection::default();
    selection.filters.extend(filters.iter().map(|filter| filter.to_string()));
    let target = Target::command("python3", [path]);
    test(&target, &built_in_cases(), &selection, &Settings::default()).unwrap()
}

#[test]
fn it_is_at_most_30_lines() {
    assert!(STARTER.lines().count() <= 30);
}

#[test]
fn as_it_stands_it_answers_and_passes_nothing() {
    let report = report_on(STARTER, &["run/skip/*", "check/strata/*"]);
    assert!(!report.passed());
    assert_eq!(report.summary.passed, 0);
    assert!(report.summary.unsupported > 0);
}

#[test]
fn with_run_filled_in_it_passes_the_core_and_declines_the_rest() {
    let gap = STARTER.lines().find(|line| line.contains("call your interpreter")).unwrap();
    let call = r#"    import forno; return forno.answer(dict(op="run", source=source, state=state))["state"]"#;
    let report = report_on(&STARTER.replace(gap, call), &[]);
    assert!(report.passed(), "{:?}", report.summary);
    for case in report.cases {
        let is_core = case.section == Section::Core;
        let expected = if is_core { Outcome::Passed } else { Outcome::Unsupported };
        assert_eq!(case.outcome, expected, "{}", case.name);
    }
}
