//! `forno test`: verdicts, selection, known failures and users' own cases.

use crate::support::{Desk, ROW_3_RAISES, names, savings};

#[test]
fn right_interpreters_conform() {
    for command in ["", "-- forno serve --engine fast", "-- python3 \"$PYTHON\""] {
        let ran = Desk::new().sh(&format!("forno test --strict --timeout 60 {command}")).exits(0);
        assert_eq!(ran.stdout.matches(" conforms ").count(), 7, "{}", ran.stdout);
    }
}

#[test]
fn only_the_whole_built_in_corpus_earns_the_word_conforms() {
    let desk = Desk::with_cases(["SKIP", "POP[0] x"].map(String::from));
    let saved = "forno test --corpus cases --json | sed 's/\"own_cases\":true,//' | forno report -";
    for line in ["forno test --corpus cases", "forno test --filter run/pop", saved] {
        assert!(!desk.sh(line).exits(0).says("no failure").stdout.contains("conforms"), "{line}");
    }
}

#[test]
fn unsupported_outside_the_core_fails_only_under_strict() {
    let desk = Desk::new();
    let line =
        |flags| format!("forno test --filter '*/paper/*' {flags} -- python3 \"$UNRULY\" core-only");
    desk.sh(&line("")).exits(0).says("check   unsupported").says("core    no failure");
    desk.sh(&line("--strict")).exits(1).says("`check` is unsupported");
}

#[test]
fn selections_combine() {
    let desk = Desk::with_cases(
        ["SKIP", "PUSH[4294967296] x", "FOR x {SKIP}", "POP[0] x"].map(String::from),
    );
    for (flags, passed, skipped) in [
        ("--filter case/0 --filter '*3'", "case/0 case/3", ""),
        ("--filter case --skip 'case/[12]'", "case/0 case/3", "case/1 case/2"),
        ("--tag raw,bignum --op run", "case/1 case/2", ""),
        ("--tag core", "case/0 case/3", ""),
        ("--skip-tag raw", "case/0 case/1 case/3", "case/2"),
    ] {
        let report = desk.sh(&format!("forno test --corpus cases --json {flags}")).exits(0).json();
        assert_eq!(
            [names(&report, "passed").join(" "), names(&report, "skipped").join(" ")],
            [passed, skipped],
            "{flags}"
        );
    }
    for flags in [
        "--filter nothing",
        "--filter case/0 --filter misspelt",
        "--skip '*'",
        "--tag large",
        "--tag raw --op check",
    ] {
        desk.sh(&format!("forno test --corpus cases {flags}")).exits(2).says("matches no case");
    }
    desk.sh("forno test --corpus cases --filter '['").exits(2).says("glob");
}

#[test]
fn fail_fast_stops_at_the_first_failure() {
    let desk = Desk::with_mutant("bad.py", &[ROW_3_RAISES]);
    let report = desk.sh("forno test --json --fail-fast -j1 -- python3 bad.py").exits(1).json();
    assert!(
        report["summary"]["failed"] == 1 && report["summary"]["skipped"].as_u64() > Some(1_000)
    );
}

#[test]
fn known_failures_pass_the_run_until_they_are_mended() {
    let desk = Desk::with_mutant("bad.py", &[ROW_3_RAISES]);
    let test = |flags: &str| desk.sh(&format!("forno test --filter run/pop {flags}"));
    desk.write("known.txt", "# Ours.\nrun/skip/not-selected  # why\n");
    let failed = names(
        &test("--json --write-known-failures known.txt -- python3 bad.py").exits(1).json(),
        "failed",
    );
    let list = desk.read("known.txt");
    assert!(
        list.starts_with(
            "# forno known failures, format 1\n# Ours.\nrun/skip/not-selected  # why\n"
        ),
        "{list}"
    );
    for saved in savings(&list) {
        desk.write("saved.txt", saved);
        assert_eq!(
            names(
                &test("--json --known-failures saved.txt -- python3 bad.py").exits(0).json(),
                "known"
            ),
            failed
        );
    }
    test("--known-failures known.txt").exits(1).says("passes: take it off the known failures");
    test("--write-known-failures known.txt").exits(0);
    assert_eq!(desk.read("known.txt").lines().count(), 3);
    desk.write("later.txt", "# forno known failures, format 2\n");
    test("--known-failures later.txt").exits(2).says("format 2");
}

#[test]
fn any_name_survives_a_known_failures_file_and_a_rerun_line() {
    let desk = Desk::with_mutant("bad.py", &[ROW_3_RAISES]);
    let case = r#"{"name": "-it's #1 [$(a)] \\", "op": "run", "source": "POP[0] x", "state": {"store": {"x": [0]}, "counter": 1}}"#;
    desk.write("my cases/a.json", format!(r#"{{"format": 1, "cases": [{case}]}}"#));
    let report = desk
        .sh("forno test --corpus 'my cases' --json --write-known-failures known -- python3 bad.py")
        .exits(1)
        .json();
    desk.sh(report["findings"][0]["rerun"].as_str().unwrap()).exits(1).says("1 failed");
    desk.sh("forno test --corpus 'my cases' --known-failures known -- python3 bad.py")
        .exits(0)
        .says("1 known");
}

#[test]
fn case_files_read_the_same_however_they_are_saved() {
    let file = r#"{"format": 1, "cases": [
        {"name": "é", "op": "run", "source": "pop[0] x; // lenient", "state": {}, "expect": {"state": {"counter": 1}}}]}"#;
    for saved in savings(file) {
        let report = Desk::new()
            .write("cases/a.json", saved)
            .sh("forno test --corpus cases --json -- python3 \"$PYTHON\"")
            .exits(0)
            .json();
        assert_eq!(names(&report, "passed"), ["é"]);
    }
}

#[test]
fn a_case_that_would_give_a_wrong_verdict_is_refused() {
    for (fields, cause) in [
        (
            r#""op": "check", "source": "SKIP", "expect": {"valid": false}"#,
            "the rules give valid: true",
        ),
        (r#""op": "run", "source": "FOR x {SKIP}", "state": {}, "tags": []"#, "must include [raw]"),
        (r#""op": "parse", "source": "skip""#, "portable"),
        (r#""op": "parse", "source": "FOR x {SKIP}""#, "no program"),
        (r#""op": "check", "source": "SKIP", "expcet": {}"#, "unknown field `expcet`"),
        (r#""op": "check", "source": "POP[0] x", "term": {"kind": "skip"}"#, "different terms"),
        (
            r#""op": "run", "source": "SKIP""#,
            "the case at line 2, column 1: `mine`: it has no `state`",
        ),
    ] {
        let desk = Desk::new();
        desk.write(
            "cases/a.json",
            format!("{{\"format\": 1, \"cases\": [\n{{\"name\": \"mine\", {fields}}}]}}"),
        );
        desk.sh("forno test --corpus cases").exits(2).says(cause);
    }
    let legacy = b"{\"format\": 1,\n\"cases\": [{\"name\": \"\xE9\"}]}";
    Desk::new()
        .write("a.json", legacy)
        .sh("forno test --corpus .")
        .exits(2)
        .says("line 2 is in an unknown code page");
    Desk::new().sh("forno test --corpus .").exits(2).says("no case");
    Desk::new().sh("forno test --corpus missing").exits(2).says("missing");
}

#[test]
fn the_exported_corpus_is_the_built_in_one() {
    let desk = Desk::new();
    desk.sh("forno corpus export out").exits(0);
    let listing =
        |flags| desk.sh(&format!("forno corpus list --long {flags} | sort")).exits(0).stdout;
    assert_eq!(listing("--corpus out"), listing(""));
    desk.sh("forno test --corpus out --strict --timeout 60").exits(0);
    desk.write("out/run/pop.json", "mine").sh("forno corpus export out").exits(2).says("--force");
    assert_eq!(desk.read("out/run/pop.json"), "mine");
}
