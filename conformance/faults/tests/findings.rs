//! What the suite says of faulty interpreters that run as processes.

use std::num::NonZeroUsize;
use std::time::Duration;

use forno_conformance::{Campaign, Extent, Finding, FindingKind, Settings, Target, fuzz};

fn findings_with(faults: &[&str], mut settings: Settings) -> Vec<Finding> {
    let target = Target::command(env!("CARGO_BIN_EXE_forno-faults"), [&["serve"], faults].concat());
    settings.jobs = NonZeroUsize::MIN;
    fuzz(&target, &Campaign::new(0, Extent::Cases(1_000)), &settings).unwrap().findings
}

fn findings(faults: &[&str]) -> Vec<Finding> {
    findings_with(faults, Settings::default())
}

fn rules(findings: &[Finding]) -> Vec<&str> {
    findings.iter().map(|finding| finding.rule.as_deref().unwrap_or("-")).collect()
}

#[test]
fn no_fault_makes_no_finding() {
    assert!(findings(&[]).is_empty());
}

#[test]
fn one_wrong_comparison_in_four_rows_is_one_finding() {
    assert_eq!(rules(&findings(&["pop-compares-bottom"])), ["pop"]);
}

#[test]
fn two_bugs_are_two_findings_even_in_one_table() {
    assert_eq!(rules(&findings(&["pop-row-3-removes", "rof-starts-at-top"])), ["pop", "rof"]);
    assert_eq!(rules(&findings(&["pop-row-3-removes", "pop-failed-is-silent"])), ["pop", "pop"]);
}

#[test]
fn a_core_example_is_preferred_to_a_shorter_raw_one() {
    let found = findings(&["rof-leaves-stack-reversed"]);
    assert_eq!(rules(&found), ["rof"]);
    assert!(found[0].request.tags.is_empty());
}

#[test]
fn a_parser_that_spoils_every_operation_is_blamed_once() {
    assert_eq!(rules(&findings(&["parse-keeps-two-bodies"])), ["parse"]);
}

#[test]
fn a_crash_shrinks_to_one_command() {
    let found = findings(&["pop-empty-crashes"]);
    assert_eq!((rules(&found), found[0].kind), (vec!["pop"], FindingKind::Crash));
    assert_eq!(found[0].request.request.source(), "POP[0] x");
}

#[test]
fn a_hang_names_its_rule() {
    let mut settings = Settings::default();
    (settings.timeout, settings.fail_fast) = (Duration::from_secs(2), true);
    let found = findings_with(&["if-loops"], settings);
    assert_eq!((rules(&found), found[0].kind), (vec!["if-eq"], FindingKind::Timeout));
}

#[test]
fn a_leak_comes_with_the_request_that_causes_it() {
    let found = findings(&["counter-leaks"]);
    assert_eq!((found.len(), found[0].repeats, found[0].history.len()), (1, false, 1));
}
