//! `--each` on commands that print, exit and work in ways of their own.

use serde_json::json;

use crate::support::{Desk, ROW_3_RAISES, only_finding};

const LAYOUTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/interpreters/layouts.py");

/// Runs the command that the only finding proposes, and gives it.
#[track_caller]
fn follow_the_proposal(desk: &Desk, line: &str) -> String {
    let report = desk.sh(line).exits(1).json();
    let finding = only_finding(&report);
    assert!(finding["rule"].is_null(), "{finding:#}");
    let proposed = finding["hint"].as_str().unwrap().lines().last().unwrap();
    assert!(desk.sh(proposed).exits(0).json()["summary"]["passed"].as_u64() > Some(0));
    proposed.into()
}

#[test]
fn flags_are_proposed_for_each_layout_and_they_pass() {
    let desk = Desk::new();
    let names = "colon counter-first quiet paper python python-pair ocaml haskell aligned banner banner-json bottom-first status";
    for (layout, files) in names.split(' ').zip(["{program} {state}", "{program}"].iter().cycle()) {
        let line = format!(
            "forno fuzz --each --seed 1 --cases 24 --tag core --json -- python3 -S {LAYOUTS} {layout} {files}"
        );
        let proposed = follow_the_proposal(&desk, &line);
        assert_eq!(
            proposed.contains("--bottom-first"),
            ["python", "bottom-first"].contains(&layout)
        );
        assert_eq!(proposed.contains("--any-status"), layout == "status");
        assert_eq!(
            proposed.contains("--read-stacks"),
            !["bottom-first", "status"].contains(&layout)
        );
    }
}

#[test]
fn flags_that_misread_are_replaced_and_blame_no_rule() {
    let desk = Desk::new();
    for flags in [
        r"--read-stacks '(\w+) = (.*)' --read-counter 'c = (\d+)'",
        r"--read-stacks='(\w+) -> (.*)' --bottom-first --read-counter 'c = (\d+)'",
        r"--read-stacks '(\w+) -> (.*)'",
    ] {
        let line = format!(
            "forno test --each {flags} --filter run/skip --json -- python3 -S {LAYOUTS} paper {{program}}"
        );
        follow_the_proposal(&desk, &line);
    }
}

#[test]
fn nothing_is_proposed_that_was_not_seen_to_work() {
    let desk = Desk::new();
    let report = desk.sh("forno test --each --json -- echo 'x: 41 52 63'").exits(1).json();
    assert!(!only_finding(&report)["hint"].as_str().unwrap().contains("forno test"));
}

#[test]
fn a_finding_under_the_flags_can_be_run_again() {
    let desk = Desk::with_mutant("v.py", &[ROW_3_RAISES]);
    let flags = r#"--read-stacks "'(\w+)': \[(.*?)\]" --read-counter '(\d+)$' --bottom-first"#;
    let command = format!("env PYTHON=v.py python3 -S {LAYOUTS} python {{program}}");
    let report = desk.sh(&format!(
        "forno test --each {flags} --filter run/pop/unsound-matching-top --json -- {command}"
    ));
    let finding = only_finding(&report.exits(1).json()).clone();
    assert_eq!(finding["rule"], "pop");
    desk.sh(finding["rerun"].as_str().unwrap()).exits(1).says("`pop` is wrong");
}

/// Without time that grows with the command's, this run would have 8 seconds for the tracing.
#[test]
fn a_slow_command_is_traced_to_the_end() {
    let desk = Desk::with_mutant("v.py", &[ROW_3_RAISES]);
    let command =
        r#"sh -c 'sleep 0.3; exec python3 -S "$COMMAND_LINE" v.py "$@"' sh {program} {state}"#;
    let line = format!(
        "forno fuzz --each --seed 1 --seconds 6 --tag core --fail-fast --json -- {command}"
    );
    let title = "`pop` is wrong when the counter is above 0 and the top matches";
    assert_eq!(only_finding(&desk.sh(&line).exits(1).json())["title"], title);
}

#[test]
fn the_patterns_in_the_manual_read_their_examples() {
    let manual = include_str!("../../docs/interpreters.md");
    let rows = manual.lines().skip_while(|line| !line.starts_with("| Your command prints")).skip(2);
    let (desk, case) = (
        Desk::new(),
        json!({"name": "a", "op": "run", "source": "SKIP", "state": {"store": {"x": [0, 1]}, "counter": 2}}),
    );
    desk.write("case.json", json!({"format": 1, "cases": [case]}).to_string());
    let rows: Vec<&str> = rows.take_while(|line| !line.is_empty()).collect();
    assert!(!rows.is_empty());
    for row in rows {
        let quoted: Vec<&str> = row.split('`').skip(1).step_by(2).collect();
        let [printed @ .., stacks, counter] = &quoted[..] else { panic!("{row}") };
        let outputs = if row.contains("and then") {
            vec![printed.join("\n")]
        } else {
            printed.iter().map(|it| it.to_string()).collect()
        };
        for output in outputs {
            let line = format!(
                "forno test --corpus case.json --each --read-stacks {stacks} --read-counter {counter} -- cat out"
            );
            desk.write("out", output).sh(&line).exits(0);
        }
    }
}

#[test]
fn bad_flags_are_refused() {
    let desk = Desk::new();
    for (flags, why) in [
        ("--each --read-stacks '(x'", "no regular expression"),
        ("--each --read-stacks '(x)'", "two groups"),
        ("--each --read-counter x", "a group"),
        ("--bottom-first", "--each"),
        ("--each --op check --any-status", "not for --op check"),
        ("--each --op check,parse", "names one other operation alone"),
    ] {
        desk.sh(&format!("forno test {flags} -- true")).exits(2).says(why);
    }
}

#[test]
fn a_signal_is_a_crash_and_a_printed_state_is_judged_on_optional_cases() {
    let desk = Desk::new();
    let otherwise = |flags: &str, then: &str| {
        desk.write(
            "run",
            format!("ulimit -c 0; forno run \"$1\" --state \"$2\" 2>/dev/null || {{ {then}; }}"),
        );
        desk.sh(&format!(
            "forno fuzz --each --seed 1 --cases 6 --tag raw {flags} -- sh run {{program}} {{state}}"
        ))
    };
    otherwise("", "echo no; exit 1").exits(0).says("unsupported");
    otherwise(r"--any-status --read-stacks '(\w+) = (.*)'", "echo no; exit 1")
        .exits(0)
        .says("unsupported");
    otherwise("", "kill -SEGV $$").exits(1).says("crashes").says("SIGSEGV");
    otherwise("--any-status", "sh -c 'kill -SEGV $$'")
        .exits(1)
        .says("how a shell reports signal: 11");
    otherwise("", "echo counter 999; exit 1").exits(1).says("actual    counter 999");
}

#[test]
fn check_and_parse_go_by_the_exit_status() {
    let desk = Desk::new();
    for op in ["check", "parse"] {
        let fuzz = |command: &str| {
            desk.sh(&format!("forno fuzz --each --op {op} --seed 1 --cases 60 --json -- {command}"))
        };
        let right = fuzz("forno check {program}").exits(0).json();
        assert_eq!(
            (&right["summary"]["passed"], &right["summary"]["unsupported"]),
            (&json!(60), &json!(0))
        );
        for (command, fault) in [("true", "accepts a t"), ("false", "rejects a program")] {
            let report = fuzz(command).exits(1).json();
            let finding = &report["findings"][0];
            assert!(
                finding["rule"] == op && finding["title"].as_str().unwrap().contains(fault),
                "{finding:#}"
            );
        }
    }
    let report = desk.sh("forno test --each --op check --fail-fast --json -- true").exits(1).json();
    desk.sh(report["findings"][0]["rerun"].as_str().unwrap()).exits(1).says("FAIL: 1 failed");
    desk.sh("forno test --each --op parse --fail-fast -- sh -c 'kill -KILL $$'")
        .exits(1)
        .says("SIGKILL");
}

#[test]
fn invert_goes_by_the_printed_text() {
    let desk = Desk::new();
    let fuzz = |command: &str| {
        desk.sh(&format!("forno fuzz --each --op invert --seed 1 --cases 60 -- {command}"))
    };
    fuzz("forno invert {program}").exits(0).says("PASS: 60 passed");
    fuzz("sh -c 'forno invert - | sed s/ROF/FOR/g'").exits(1).says("`invert` is wrong");
    fuzz("echo done").exits(1).says("cannot be read as a term");
}

#[test]
fn exported_files_run_to_their_answers() {
    let desk = Desk::new();
    desk.sh("forno corpus export out --files --filter run/pop --filter parse --filter invert")
        .exits(0);
    let index = desk.read("out/index.tsv");
    let rows: Vec<Vec<&str>> =
        index.lines().skip(1).map(|line| line.split('\t').collect()).collect();
    for op in ["run", "invert", "parse"] {
        let path = rows.iter().find(|row| row[1] == op).unwrap()[0];
        let answer: serde_json::Value =
            serde_json::from_str(&desk.read(&format!("out/{path}.answer.json"))).unwrap();
        let source = desk.read(&format!("out/{path}.forno"));
        if op == "run" {
            let line = format!("forno run out/{path}.forno --state out/{path}.start.json --json");
            assert_eq!(desk.sh(&line).exits(0).json(), answer);
        } else {
            let request = json!({"id": 1, "op": op, "source": source}).to_string();
            assert_eq!(
                desk.sh_with_input("forno serve", request.as_bytes()).json()["term"],
                answer["term"]
            );
        }
    }
}

#[test]
fn no_name_of_a_case_leaves_the_folder_or_takes_the_files_of_another() {
    let case = |name| json!({"name": name, "op": "run", "source": "SKIP", "state": {}});
    let desk = Desk::new();
    desk.write(
        "own.json",
        json!({"format": 1, "cases": (["../../up", "a", "A", "run/a"].map(case))}).to_string(),
    );
    let found = desk.sh(
        "forno corpus export x/y/out --files --corpus own.json && find . -name '*.forno' | sort",
    );
    let files =
        ["a", "case_1", "case_3", "case_4"].map(|stem| format!("./x/y/out/run/{stem}.forno\n"));
    assert_eq!(found.exits(0).stdout, files.concat());
}

#[test]
fn fmt_prints_a_syntax_that_a_strict_parser_takes() {
    let desk = Desk::new();
    desk.write(
        "a.forno",
        "\u{FEFF}// copy\r\npush[1] x; // one\r\nnormal x {for x {PUSH[2] y;}};\r\n",
    );
    desk.sh("python3 \"$COMMAND_LINE\" \"$PYTHON\" a.forno").exits(1);
    desk.sh("forno fmt --portable a.forno | python3 \"$COMMAND_LINE\" \"$PYTHON\"")
        .exits(0)
        .says("y = [2]");
    desk.sh("forno fmt --portable --write a.forno").exits(2);
}
