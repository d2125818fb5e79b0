//! `forno fuzz --laws`: reversibility alone, judged on the interpreter's own answers.

use serde_json::{Value, json};

use crate::support::{Desk, ROW_3_RAISES, only_finding};

type Edits = &'static [(&'static str, &'static str)];

/// On a matching top, push and pop both exchange the counters 1 and 2, 3 and 4, and so on.
const OTHER_ROW_3: Edits = &[
    ("return counter  # push, table-row-3", "return ((counter - 1) ^ 1) + 1"),
    ("return counter  # pop, table-row-3", "return ((counter - 1) ^ 1) + 1"),
];
/// Push and pop work at the bottom of the stack, while `IF` still reads the top.
const AT_THE_BOTTOM: Edits = &[
    ("stack.append(value)", "stack.insert(0, value)"),
    ("    stack.pop()\n", "    stack.pop(0)\n"),
    ("    if top_matches(stack, value):", "    if stack[:1] == [value]:"),
    ("    if not top_matches(stack, value):", "    if stack[:1] != [value]:"),
];
const ROF_IS_FOR: Edits = &[(r#"stack[::-1] if kind == "for" else stack[:]"#, "stack[::-1]")];
const LAWS: &str = "forno fuzz --laws --seed 1 --json";

fn titles(report: &Value) -> Vec<&str> {
    let findings = report["findings"].as_array().unwrap().iter();
    let mut titles: Vec<_> = findings.map(|finding| finding["title"].as_str().unwrap()).collect();
    titles.sort_unstable();
    titles
}

#[test]
fn a_reversible_variant_obeys_the_laws_and_does_not_conform() {
    for edits in [OTHER_ROW_3, AT_THE_BOTTOM] {
        let desk = Desk::with_mutant("v.py", edits);
        desk.sh("forno test --quick --fail-fast -- python3 v.py").exits(1);
        for way in [
            "--cases 2000 -- python3 v.py",
            "--cases 1000 --reverse -- python3 v.py",
            "--cases 30 --each -- python3 -S \"$COMMAND_LINE\" v.py {program} {state}",
            "--cases 30 --each -- python3 -S \"$COMMAND_LINE\" v.py {program}",
        ] {
            let ran =
                desk.sh(&format!("forno fuzz --laws --seed 1 --html out.html {way}")).exits(0);
            let views = ran.says("changed the state on the way").stdout + &desk.read("out.html");
            assert!(!views.contains("conform"), "{views:.2000}");
        }
    }
}

#[test]
fn a_wrong_table_is_traced_to_push_and_pop_alone() {
    let desk = Desk::with_mutant("v.py", &[ROW_3_RAISES]);
    for way in [
        "--cases 2000 -- python3 v.py",
        "--cases 64 --each -- python3 -S \"$COMMAND_LINE\" v.py {program} {state}",
    ] {
        let report = desk.sh(&format!("{LAWS} {way}")).exits(1).json();
        let both = [
            "not reversible: `POP` does not undo `PUSH`",
            "not reversible: `PUSH` does not undo `POP`",
        ];
        assert_eq!(titles(&report), both);
        let findings = report["findings"].as_array().unwrap();
        let finding = findings.iter().find(|it| it["law"]["name"] == "pop-undoes-push").unwrap();
        let state = |counter: u64| json!({"store": {"x": [0]}, "counter": counter});
        let law = &finding["law"];
        assert_eq!(law["program"], "PUSH[0] x");
        assert_eq!([&law["start"], &law["middle"], &law["end"]], [&state(1), &state(1), &state(2)]);
        desk.sh(finding["rerun"].as_str().unwrap()).exits(1).says("middle    x = [0], counter 1");
        desk.sh(finding["replay"].as_str().unwrap()).exits(0).says(r#""counter":2"#);
    }
}

#[test]
fn a_command_without_a_start_state_is_asked_for_all_three_states() {
    let desk = Desk::with_mutant("v.py", &[ROW_3_RAISES]);
    let line = format!("{LAWS} --cases 48 --each -- python3 -S \"$COMMAND_LINE\" v.py {{program}}");
    let report = desk.sh(&line).exits(1).json();
    assert_eq!(report["findings"][0]["law"]["start"], json!({"store": {"x": [0]}, "counter": 1}));
}

#[test]
fn a_wrong_loop_is_traced_to_the_loops() {
    let desk = Desk::with_mutant("v.py", ROF_IS_FOR);
    let report = desk.sh(&format!("{LAWS} --cases 1000 -- python3 v.py")).exits(1).json();
    assert!(
        titles(&report).iter().all(|title| title.ends_with("`FOR`") || title.ends_with("`ROF`"))
    );
    assert_eq!(report["findings"][0]["law"]["name"], "inverse-undoes-program");
}

#[test]
fn the_way_back_is_the_backward_mode_only_on_request() {
    let desk = Desk::with_mutant("v.py", &[("term[\"terms\"][::-1]:", "term[\"terms\"]:")]);
    desk.sh(&format!("{LAWS} --cases 500 -- python3 v.py")).exits(0);
    let report = desk.sh(&format!("{LAWS} --cases 500 --reverse -- python3 v.py")).exits(1).json();
    let finding = only_finding(&report);
    assert_eq!(finding["title"], "not reversible: running backwards does not undo a sequence");
    assert_eq!([&finding["history"][0]["op"], &finding["request"]["op"]], ["run", "reverse"]);
    assert_eq!(finding["request"]["source"], finding["law"]["program"]);
    desk.sh(&format!("{LAWS} --reverse --each -- forno run -")).exits(2).says("needs the protocol");
}

#[test]
fn an_interpreter_that_does_nothing_is_told_so() {
    let desk = Desk::with_mutant("v.py", &[("        run(term, state)\n", "")]);
    desk.sh("forno fuzz --laws --cases 200 -- python3 v.py")
        .exits(0)
        .says("No run ever changed a state");

    // Only the round trips that change nothing get to their end here.
    let no_change_back = (
        "        undo(term, undone)\n",
        "        if term['kind'] != 'skip':\n            return {'error': 'no'}\n",
    );
    let desk = Desk::with_mutant("v.py", &[no_change_back]);
    let ran = desk.sh("forno fuzz --laws --reverse --exhaustive 1 -- python3 v.py").exits(1);
    assert!(!ran.says("0 changed the state").stdout.contains("No run ever"));
}

#[test]
fn a_crash_or_a_leak_is_not_called_a_broken_law() {
    let crash = ("    stack.pop()\n", "    stack.pop()\n    stack[-1]\n");
    let desk = Desk::with_mutant("v.py", &[crash]);
    let report = desk.sh(&format!("{LAWS} --cases 40 -- python3 v.py")).exits(1).json();
    assert_eq!(only_finding(&report)["title"], "a round trip crashes");

    let tires = "        answer.runs = getattr(answer, 'runs', 0) + 1\n        state.counter += answer.runs > 50\n";
    let desk = Desk::with_mutant("v.py", &[("        run(term, state)\n", tires)]);
    let report = desk.sh(&format!("{LAWS} --cases 200 -- python3 v.py")).exits(1).json();
    assert_eq!(only_finding(&report)["repeats"], false);
}
