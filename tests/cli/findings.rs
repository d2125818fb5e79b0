//! What a user is told about a real interpreter with a bug in it.

use serde_json::json;

use crate::support::{Desk, ROW_3_RAISES, only_finding};

#[test]
fn a_changed_third_row_is_one_finding_that_shows_the_bug() {
    let desk = Desk::with_mutant("bad.py", &[ROW_3_RAISES]);
    let report = desk.sh("forno test --json --timeout 60 -- python3 bad.py").exits(1).json();
    assert!(report["summary"]["failed"].as_u64() > Some(100));
    let finding = only_finding(&report);
    assert_eq!(finding["title"], "`pop` is wrong when the counter is above 0 and the top matches");
    assert_eq!(
        (&finding["rule"], &finding["request"]["source"]),
        (&json!("pop"), &json!("POP[0] x"))
    );
    assert_eq!(finding["expected"]["state"], json!({"store": {"x": [0]}, "counter": 1}));
    assert_eq!(finding["actual"]["state"], json!({"store": {"x": [0]}, "counter": 2}));

    desk.sh(finding["rerun"].as_str().unwrap())
        .exits(1)
        .says("the counter is 2 and should be 1")
        .says("FAIL: 1 failed");
    assert_eq!(desk.sh(finding["replay"].as_str().unwrap()).exits(0).json(), finding["actual"]);
}

#[test]
fn two_bugs_are_two_findings() {
    let push_keeps_counter = ("return counter - 1  # push, table-row-4", "return counter");
    let desk = Desk::with_mutant("bad.py", &[ROW_3_RAISES, push_keeps_counter]);
    let report =
        desk.sh("forno fuzz --seed 1 --cases 1500 --json -- python3 bad.py").exits(1).json();
    let mut rules: Vec<_> = report["findings"]
        .as_array()
        .unwrap()
        .iter()
        .map(|finding| finding["rule"].as_str().unwrap())
        .collect();
    rules.sort_unstable();
    assert_eq!(rules, ["pop", "push"]);
}

#[test]
fn a_crash_is_shrunk() {
    let source =
        "PUSH[3] a; PUSH[1] a; NORMAL a, b {FOR a {PUSH[2] c; ROF a {POP[2] c} {SKIP}}}; POP[1] a";
    let desk = Desk::with_cases([source.to_owned()]);
    let report = desk
        .sh("forno test --corpus cases --json -- python3 \"$UNRULY\" crashes-on-rof")
        .exits(1)
        .json();
    let finding = only_finding(&report);
    assert_eq!(
        (&finding["kind"], &finding["request"]["source"]),
        (&json!("crash"), &json!("NORMAL x {ROF x {SKIP}}"))
    );
    assert_eq!(finding["request"]["tags"], json!([]));
}
