//! `--report`: Coq confirms honest findings, and refutes others.

use std::fs;
use std::sync::LazyLock;

use serde_json::{Value, json};

use crate::support::{Ended, ROOT, SHARED, forno, term_case, text_of, write_cases};

const VICTIM: &str = "PUSH[7] victim";

fn with_report(command: &[&str], bytes: &[u8]) -> Ended {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, bytes).unwrap();
    forno(&[&["coq"], command, &["--report", text_of(file.path())]])
}

fn check(findings: &[Value]) -> Ended {
    let report = json!({"format": 1, "findings": findings}).to_string();
    with_report(&["check", "--coqc", &SHARED.quick_coqc], report.as_bytes())
}

fn stored() -> String {
    fs::read_to_string(format!("{ROOT}/tests/stored/format-1/report.json")).unwrap()
}

fn findings_of(judge: &[&str], interpreter: &[&str]) -> Vec<Value> {
    let ended = forno(&[judge, &["--json", "--", "python3"], interpreter]).exits(1);
    let report: Value = serde_json::from_str(&ended.stdout).unwrap();
    report["findings"].as_array().unwrap().clone()
}

fn findings_on(cases: &[Value], interpreter: &[&str]) -> Vec<Value> {
    let file = write_cases(cases);
    let timeout = if interpreter.contains(&"hangs") { "2" } else { "60" };
    let corpus = text_of(file.path());
    findings_of(&["test", "--jobs", "1", "--timeout", timeout, "--corpus", corpus], interpreter)
}

/// What real runs report, with every kind of finding and every kind of answer.
static HONEST: LazyLock<Vec<Value>> = LazyLock::new(|| {
    let case = |op: &str, source: &str| {
        let state = json!({"store": {}, "counter": 0});
        json!({"name": format!("{op} {source}"), "op": op, "source": source, "state": state})
    };
    let contrary = ["tests/coq/contrary.py"];
    let mut findings = findings_of(&["fuzz", "--seed", "1", "--cases", "20"], &contrary);
    for case in [
        case("invert", "PUSH[1] x"),
        case("check", "SKIP"),
        case("check", "FOR x {SKIP}"),
        case("parse", "PUSH[1] x"),
        case("parse", "SKIP;; SKIP"),
    ] {
        findings.extend(findings_on(&[case], &contrary));
    }
    findings.extend(findings_on(&[case("parse", "POP[1] x")], &[contrary[0], "rejects"]));
    let runs = [case("run", VICTIM), case("run", "SKIP")];
    for mode in ["crashes", "hangs", "broken-json", "markup", "unsupported", "leaks"] {
        findings.extend(findings_on(&runs, &["tests/interpreters/unruly.py", mode]));
    }

    for kind in ["wrong", "crash", "timeout", "protocol"] {
        assert!(findings.iter().any(|it| it["kind"] == kind), "no {kind}");
    }
    for field in RESULTS.into_iter().chain(["error", "unsupported"]) {
        assert!(findings.iter().any(|it| it["actual"].get(field).is_some()), "no {field}");
    }
    assert!(findings.iter().any(|it| it.get("history").is_some()));
    findings
});

const RESULTS: [&str; 4] = ["state", "term", "valid", "rejected"];

fn has_result(finding: &Value) -> bool {
    RESULTS.iter().any(|field| finding["actual"].get(field).is_some())
}

fn names<'a>(ended: &'a Ended, mark: &str) -> Vec<&'a str> {
    ended.marked(mark).iter().map(|line| line.split(':').next().unwrap()).collect()
}

#[test]
fn honest_findings_of_every_kind_are_confirmed() {
    let ended = check(&HONEST).exits(0).says("none to prove wrong");
    let certified = ["run", "invert", "check", "parse"].map(|op| ended.certified(op));
    assert_eq!(certified.iter().sum::<usize>(), HONEST.len());
    assert_eq!(ended.certified("source"), HONEST.len() - certified[3]);
    assert_eq!(ended.certified("actual"), HONEST.iter().filter(|it| has_result(it)).count());
}

#[test]
fn each_finding_is_rejected_with_its_answers_swapped() {
    let (mut swapped, mut rejected, mut unchecked) = (HONEST.clone(), Vec::new(), Vec::new());
    for (number, finding) in (1..).zip(&mut swapped) {
        let expected = if has_result(finding) { &mut rejected } else { &mut unchecked };
        expected.push(format!("finding {number} expected"));
        rejected.push(format!("finding {number} actual"));
        (finding["expected"], finding["actual"]) =
            (finding["actual"].take(), finding["expected"].take());
    }
    let ended = check(&swapped).exits(1).prints("actual: Coq proves that this answer is right");
    assert_eq!(names(&ended, "REJECTED "), rejected);
    assert_eq!(names(&ended, "UNCHECKED "), unchecked);
}

fn stored_findings(file: &str) -> Vec<Value> {
    let text = fs::read_to_string(format!("{ROOT}/tests/stored/format-1/{file}")).unwrap();
    serde_json::from_str::<Value>(&text).unwrap()["findings"].as_array().unwrap().clone()
}

#[test]
fn a_backward_run_and_a_round_trip_are_judged_as_what_they_are() {
    let [backward, trip] =
        ["reverse-report.json", "laws-report.json"].map(|it| stored_findings(it).remove(0));
    let mut forward = backward.clone();
    forward["request"]["op"] = json!("run");
    let ended = check(&[backward, trip, forward]).exits(1);
    assert_eq!(names(&ended, "REJECTED "), ["finding 3 expected"]);
}

#[test]
fn the_frozen_report_is_confirmed_however_it_is_saved() {
    let text = format!("\u{FEFF}{}", stored().replace(",\"", ",\r\n\""));
    let text = text.replace(r#""format":1"#, r#""format":1.0"#);
    let utf_16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let ended = [stored().into_bytes(), utf_16]
        .map(|bytes| with_report(&["check", "--coqc", &SHARED.quick_coqc], &bytes).exits(0));
    assert_eq!(ended[0].stdout, ended[1].stdout);
    assert_eq!(["run", "source", "actual"].map(|label| ended[0].certified(label)), [1, 1, 1]);
}

fn finding(op: &str, source: &str, expected: Value, actual: Value) -> Value {
    let request = json!({"id": 1, "op": op, "source": source});
    json!({"kind": "wrong", "request": request, "expected": expected, "actual": actual})
}

#[test]
fn a_right_actual_or_a_source_that_is_another_term_is_rejected() {
    let answer = |source| json!({"source": source});
    let mut two_terms = finding("check", "PUSH[1] X", json!({"valid": true}), Value::Null);
    two_terms["request"]["term"] = json!({"kind": "push", "value": 1, "register": "x"});
    let findings = [
        finding("invert", "PUSH[1] x", answer("POP[1] x"), answer("POP[2] x")),
        finding("invert", "PUSH[1] x", answer("POP[1] x"), answer("POP[01]x")),
        finding("invert", "PUSH[1] x", answer("POP[1] x"), json!({"valid": true})),
        two_terms,
    ];
    let ended = check(&findings).exits(1).says("finding 3 has no result in `actual`");
    let rejected = [
        "finding 2 actual: Coq proves that this answer is right",
        "finding 4: Coq proves that the source does not spell the term",
    ];
    assert_eq!(ended.prints("actual      1 of 2 proved wrong").marked("REJECTED "), rejected);
}

#[test]
fn an_answer_that_a_parser_is_free_to_give_is_not_proved_wrong() {
    let (skip, refusal) = (json!({"kind": "skip"}), json!({"rejected": "no"}));
    let raw = json!({"kind": "for", "register": "x", "bodies": [skip]});
    let findings = [
        finding("parse", "skip", refusal.clone(), json!({"term": skip})),
        finding("parse", "FOR x {SKIP}", json!({"term": raw}), refusal),
        finding("check", "SKIP;", json!({"valid": true}), Value::Null),
    ];
    let ended = check(&findings).exits(2).prints("actual      0 of 2 proved wrong");
    let unchecked = ["finding 1 expected", "finding 1 actual", "finding 2 actual", "finding 3"];
    assert_eq!(names(&ended, "UNCHECKED "), unchecked);
}

#[test]
fn a_report_without_findings_is_not_replaced_by_the_corpus() {
    let file = write_cases(&[term_case("right", "check", "SKIP", json!({"valid": true}))]);
    let report = forno(&[&["test", "--json", "--corpus", text_of(file.path())]]).exits(0).stdout;
    let ended = with_report(&["check", "--coqc", &SHARED.quick_coqc], report.as_bytes());
    assert!(!ended.exits(0).says("has no findings").stdout.contains("certified"));
}

#[test]
fn a_damaged_report_is_refused_with_the_cause_and_the_place() {
    for (from, to, cause) in [
        (r#""counter":2"#, r#""counter":-2"#, "finding 1: in `actual`: in `state`: "),
        (r#""actual":{"id":2,"state""#, r#""actual":{"id":2,"stat""#, "finding 1: in `actual`: "),
        (r#""request":"#, r#""question":"#, "finding 1: it has no `request`"),
        (r#""format":1"#, r#""format":2"#, "it has format 2"),
        (r#""findings":"#, r#""found":"#, "not a report: it has no `findings`"),
        (r#""notes":[]"#, r#""notes":["#, "not a report: invalid JSON"),
    ] {
        with_report(&["check"], stored().replace(from, to).as_bytes()).exits(2).says(cause);
    }
}

#[test]
fn an_export_states_both_answers() {
    let folder = tempfile::tempdir().unwrap();
    with_report(&["export", text_of(folder.path())], stored().as_bytes()).exits(0);
    let text = fs::read_to_string(folder.path().join("exported/Cases001.v")).unwrap();
    let run = "eval (Pop 0 r_x) (bind r_x (0 :: []) empty, 1) (bind r_x (0 :: []) empty";
    assert!(text.contains(&format!("case_finding_1_expected :\n  {run}, 1).")), "{text}");
    assert!(text.contains(&format!("case_finding_1_actual :\n  ~ ({run}, 2)).")), "{text}");
}
