//! What a user is told about a real interpreter with a bug in it.

use serde_json::{Value, json};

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

/// The reports of `test` and of `fuzz` on the Python interpreter with these edits, each made on demand.
fn findings(edits: &[(&str, &str)]) -> impl DoubleEndedIterator<Item = Value> + use<> {
    let desk = Desk::with_mutant("bad.py", edits);
    ["test", "fuzz --seed 2 --cases 600"].into_iter().map(move |job| {
        let line = format!("forno {job} --skip-tag large --json --timeout 3 -- python3 bad.py");
        desk.sh(&line).exits(1).json()
    })
}

const BODY_CHOICE: &str = "bodies[min(value, len(bodies) - 1)]";

#[test]
fn a_slip_in_code_that_for_and_rof_share_is_one_finding() {
    let turn = format!("            run({BODY_CHOICE}, state)\n");
    for report in findings(&[(&turn, &format!("{turn}            if state.counter: break\n"))]) {
        let title = only_finding(&report)["title"].as_str().unwrap();
        assert!(["`for`", "`rof`", "counter"].iter().all(|word| title.contains(word)), "{title}");
    }
}

#[test]
fn a_title_gives_the_condition_of_the_bug_and_not_of_its_example() {
    for report in findings(&[(BODY_CHOICE, "bodies[value % len(bodies)]")]) {
        assert_eq!(
            only_finding(&report)["title"],
            "`step` is wrong when the value is past the last body and the iteration has several bodies"
        );
    }
}

#[test]
fn a_parser_is_blamed_even_if_only_run_is_answered() {
    let edits = [
        ("int(self.take())", "int(self.take()[0])"),
        (r#"("run", "reverse", "invert", "check", "parse")"#, r#"("run",)"#),
    ];
    for report in findings(&edits) {
        assert_eq!(only_finding(&report)["rule"], "parse");
    }
}

#[test]
fn a_random_failure_is_one_finding_with_no_rule_and_hides_no_bug() {
    let with_chance = |chance| {
        format!(
            "        run(term, state)\n        state.counter += __import__('random').random() < {chance}\n"
        )
    };
    let run = "        run(term, state)\n";
    let rarely = findings(&[(run, &with_chance(0.03))]).next();
    for report in rarely.into_iter().chain(findings(&[(run, &with_chance(0.5))]).next_back()) {
        let finding = only_finding(&report);
        assert!(finding["title"].as_str().unwrap().contains("at random"), "{finding:#}");
        assert!(finding["rule"].is_null() && finding["history"].is_null());
    }
    let report = findings(&[(run, &with_chance(0.03)), ROW_3_RAISES]).next().unwrap();
    assert_eq!(sorted(&report, "rule"), [r#""pop""#, "null"]);
}

fn sorted(report: &Value, field: &str) -> Vec<String> {
    let findings = report["findings"].as_array().unwrap().iter();
    let mut values: Vec<_> = findings.map(|finding| finding[field].to_string()).collect();
    values.sort();
    values
}

#[test]
fn two_crashes_in_one_rule_are_two_findings() {
    let die = |condition, words, status| {
        format!(
            "    if {condition}: print('{words}', file=sys.stderr, flush=True); __import__('os')._exit({status})\n"
        )
    };
    let test = "    if not top_matches(stack, value):\n";
    let crashes = die("not stack", "underflow", 3)
        + &die("counter and stack[-1] != value", "broken twice", 4)
        + test;
    for report in findings(&[(test, &crashes)]) {
        assert_eq!(sorted(&report, "stderr"), [r#""broken twice""#, r#""underflow""#]);
    }
}

#[test]
fn a_crash_or_a_hang_that_follows_from_a_bug_is_no_second_finding() {
    let goes_negative = ("return counter - 1  # push, table-row-4", "return counter - 2");
    let start = "    \"\"\"Evaluates `term`, changing `state` in place.\"\"\"\n";
    for then in
        ["assert state.counter >= 0", "while state.counter < 0: __import__('time').sleep(1)"]
    {
        for report in findings(&[goes_negative, (start, &format!("    {then}\n"))]) {
            assert_eq!(only_finding(&report)["rule"], "push", "{then}");
        }
    }
}

#[test]
fn giving_up_on_optional_requests_is_one_finding_with_a_hint() {
    let error = "return dict(error='no')";
    for (tag, gives_up) in [("raw", error), ("bignum", error), ("large", error), ("raw", "1 / 0")] {
        let op = "    op = request[\"op\"]\n";
        let refusal = format!("    if '{tag}' in request['tags']: {gives_up}\n{op}");
        let desk = Desk::with_mutant("bad.py", &[(op, &refusal)]);
        let report = desk.sh("forno test --json --timeout 60 -- python3 bad.py").exits(1).json();
        assert!(!report["notes"].to_string().contains("not traced"));
        let finding = only_finding(&report);
        assert!(finding["rule"].is_null());
        assert_eq!(
            finding["hint"],
            format!("`{tag}` requests are optional, and may be answered `unsupported`.")
        );
    }
}

#[test]
fn an_error_in_a_rule_is_not_put_down_to_a_parse_that_always_errs() {
    let test = "    if not top_matches(stack, value):\n";
    let op = "    op = request[\"op\"]\n";
    let edits = [
        (test, &*format!("    if not stack: raise ValueError('empty')\n{test}")),
        (op, &*format!("{op}    if op == 'parse': raise ValueError('not written')\n")),
    ];
    let report = findings(&edits).next().unwrap();
    assert_eq!(sorted(&report, "rule"), [r#""parse""#, r#""pop""#]);
}

#[test]
fn a_narrow_type_that_rounds_and_then_overflows_is_one_finding() {
    let edit = ("[int(value) for value", "[int(float(int(value))) for value");
    let report = findings(&[edit]).next().unwrap();
    assert_eq!(
        only_finding(&report)["title"],
        "`run` is wrong on a value as large as 9007199254740993"
    );
}
