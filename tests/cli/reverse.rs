//! `--reverse`: the interpreter's own backward mode.

use serde_json::{Value, json};

use crate::support::{Desk, names, only_finding};

/// Backwards, a `FOR` still starts at the top. A `ROF` is right.
const FOR_IS_UNFLIPPED: (&str, &str) = (r#"leader.copy() if kind == "for" else "#, "");
const WAYS: [&str; 3] = [
    "-- python3 v.py",
    "--each -- python3 -S \"$COMMAND_LINE\" --backwards v.py {program} {state}",
    "--each -- python3 -S \"$COMMAND_LINE\" --backwards v.py {program}",
];

#[test]
fn a_right_backward_mode_passes_the_same_cases_in_each_way() {
    let desk = Desk::new();
    let forwards = desk.sh("forno test --strict --json").exits(0).json();
    assert!(!forwards.to_string().contains("\"reverse\""));
    for command in ["forno serve --engine fast", "python3 \"$PYTHON\""] {
        let report =
            desk.sh(&format!("forno test --reverse --strict --json -- {command}")).exits(0).json();
        assert_eq!(
            (&report["sections"], &report["reverse"]),
            (&forwards["sections"], &json!(true))
        );
        assert_eq!(names(&report, "passed"), names(&forwards, "passed"));
    }
    desk.sh("forno test --reverse")
        .exits(0)
        .says("core    conforms backwards")
        .says("check   conforms  ");
    desk.sh("forno fuzz --reverse --strict --seed 1 --cases 2000 -- python3 \"$PYTHON\"").exits(0);
    for files in ["{program} --state {state}", "{program}", "-"] {
        let line = format!("forno test --quick --each --reverse -- forno run --reverse {files}");
        desk.sh(&line).exits(0).says("PASS: 300 passed");
    }
}

#[test]
fn only_the_flag_sends_reverse_and_then_no_run_goes_forwards() {
    for (flag, sent, unsent) in [("", "run", "reverse"), ("--reverse", "reverse", "run")] {
        let desk = Desk::new();
        desk.sh(&format!("forno test -j 1 {flag} -- sh -c 'tee -a log | forno serve'")).exits(0);
        let has = |op| desk.read("log").contains(&format!(r#""op":"{op}""#));
        assert!(has(sent) && !has(unsent));
    }
}

#[test]
fn declining_a_core_case_fails() {
    let desk = Desk::with_mutant("v.py", &[(r#""reverse", "invert""#, r#""invert""#)]);
    desk.sh("forno test --quick -- python3 v.py").exits(0);
    desk.sh("forno test --quick --reverse -- python3 v.py")
        .exits(1)
        .says("needs the protocol's operation `reverse`");
}

#[test]
fn a_finding_is_in_terms_of_the_program_that_was_given() {
    let desk = Desk::with_mutant("v.py", &[FOR_IS_UNFLIPPED]);
    desk.sh("forno test --quick -- python3 v.py").exits(0);
    for way in WAYS {
        let line = format!(
            "forno test --reverse --quick --filter run/idioms/cancelling --json --html out.html {way}"
        );
        let report = desk.sh(&line).exits(1).json();
        let finding = only_finding(&report);
        assert_eq!([&finding["rule"], &finding["request"]["op"]], ["for", "reverse"]);
        assert!(
            finding["title"].as_str().unwrap().starts_with("running backwards, `for` is wrong")
        );
        let told = ["title", "requirement", "condition", "request", "sent", "replay"]
            .map(|key| &finding[key]);
        assert!(!json!(told).to_string().to_lowercase().contains("rof"), "{finding:#}");
        assert!(desk.read("out.html").contains("backwards"));

        desk.sh(finding["rerun"].as_str().unwrap()).exits(1).says("direction backwards");
        let replayed = desk.sh(finding["replay"].as_str().unwrap()).exits(0).stdout;
        let y = &finding["actual"]["state"]["store"]["y"];
        assert!(replayed.replace(' ', "").contains(&y.to_string()), "{y} in {replayed}");
    }
}

#[test]
fn undoing_a_push_is_blamed_on_push() {
    let push_only_drops =
        ("opposite = pop if", "opposite = (lambda n, s, c: pop(s[-1] if s else n, s, c)) if");
    let desk = Desk::with_mutant("v.py", &[push_only_drops]);
    let report = desk.sh("forno test --reverse --quick --json -- python3 v.py").exits(1).json();
    for finding in report["findings"].as_array().unwrap() {
        assert_eq!(finding["rule"], "push");
        assert!(
            finding["requirement"].as_str().unwrap().contains("backwards, PUSH leaves the stack")
        );
    }
}

#[test]
fn a_saved_case_keeps_its_direction() {
    let desk = Desk::with_mutant("v.py", &[FOR_IS_UNFLIPPED]);
    let line = "forno fuzz --reverse --seed 1 --cases 300 --save found --json -- python3 v.py";
    let found = desk.sh(line).exits(1).json();
    let saved: Value = serde_json::from_str(&desk.sh("cat found/for-*.json").stdout).unwrap();
    assert_eq!(saved["cases"][0]["op"], "reverse");
    assert_eq!(saved["cases"][0]["source"], only_finding(&found)["request"]["source"]);

    let again =
        desk.sh("forno test --reverse --corpus found --json -- python3 v.py").exits(1).json();
    assert_eq!(only_finding(&again)["request"]["source"], saved["cases"][0]["source"]);
    desk.sh("forno test --reverse --corpus found").exits(0);
    desk.sh("forno test --corpus found -- python3 v.py").exits(2).says("needs --reverse");
    desk.sh("forno corpus export out --corpus found && forno test --reverse --corpus out").exits(0);
}

#[test]
fn a_known_failure_holds_in_one_direction() {
    let desk = Desk::with_mutant("v.py", &[FOR_IS_UNFLIPPED]);
    let test = |flags: &str| desk.sh(&format!("forno test --quick {flags} -- python3 v.py"));
    test("--reverse --write-known-failures known").exits(1);
    let listed = desk.read("known");
    assert!(listed.lines().skip(1).all(|line| line.starts_with("reverse: run/")), "{listed}");
    test("--reverse --known-failures known").exits(0).says("known failures");
    let forwards = test("--known-failures known --write-known-failures known").exits(0);
    assert!(!forwards.stdout.contains("known"), "{}", forwards.stdout);
    assert_eq!(desk.read("known"), listed);

    desk.write("forwards", listed.replace("reverse: ", ""));
    test("--reverse --known-failures forwards").exits(1).says("Finding 1");
    desk.sh("forno test --quick --reverse --known-failures known").exits(1).says("reverse: run/");
}

#[test]
fn a_comparison_tells_the_directions_apart() {
    let desk = Desk::new();
    desk.sh("forno test --quick --json >a.json; forno test --quick --reverse --json >b.json")
        .exits(0);
    let table = desk.sh("forno report a.json b.json").exits(0).stdout;
    let head = table.lines().skip_while(|line| *line != "By section").nth(1).unwrap();
    assert_eq!(head.split_whitespace().collect::<Vec<_>>(), ["a.json", "b.json", "(backwards)"]);
}

#[test]
fn serve_runs_a_term_backwards() {
    let request = json!({"id": 1, "op": "reverse", "source": "POP[1] x; POP[2] x", "state": {"store": {}, "counter": 0}});
    let answer =
        Desk::new().sh_with_input("forno serve", request.to_string().as_bytes()).exits(0).json();
    assert_eq!(answer["state"], json!({"store": {"x": [1, 2]}, "counter": 0}));
}
