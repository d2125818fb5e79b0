//! Real child processes that misbehave.

use serde_json::Value;

use crate::support::{CASES, Desk, VICTIM, names, only_finding};

/// The report, once no process is seen to be left.
fn run(mode: &str, flags: &str, status: i32) -> Value {
    let desk = Desk::with_victim();
    let report = desk
        .sh(&format!("forno test --corpus cases --json {flags} -- python3 \"$UNRULY\" {mode} pids"))
        .exits(status)
        .json();
    desk.assert_none_is_left();
    report
}

#[track_caller]
fn assert_finding(report: &Value, kind: &str, cause: &str) {
    let finding = only_finding(report);
    assert!(finding["kind"] == kind && finding.to_string().contains(cause), "{finding:#}");
}

#[test]
fn a_fault_on_one_case_is_blamed_on_that_case_alone() {
    for (mode, flags, kind, cause) in [
        ("crashes", "", "crash", "last words"),
        ("crashes", "--jobs 1", "crash", "exit status: 1"),
        ("hangs", "--timeout 3", "timeout", "hangs"),
        ("floods-for-ever", "--timeout 3", "timeout", "noise"),
        ("buffers", "--jobs 1", "crash", "lost the victim"),
        ("buffers-and-hangs", "--jobs 1 --timeout 3", "timeout", "hangs"),
        ("endless-line", "", "protocol", "endless line"),
        ("broken-json", "", "protocol", "broken JSON"),
        ("crashes-once", "", "crash", "does not repeat in a fresh process"),
    ] {
        let report = run(mode, flags, 1);
        assert_eq!(
            (names(&report, "failed"), names(&report, "passed").len()),
            (vec![VICTIM.into()], CASES - 1),
            "{mode}"
        );
        assert_finding(&report, kind, cause);
        assert!(only_finding(&report)["actual"].is_null());
        assert!(only_finding(&report)["stderr"].as_str().unwrap().len() <= 2_000);
    }
}

#[test]
fn an_interpreter_that_answers_nothing_stops_the_run_with_the_cause() {
    for (mode, flags, kind, cause) in [
        ("never-flushes", "--timeout 3", "timeout", "does not flush"),
        ("reads-all-first", "--timeout 3", "timeout", "reads all its input first"),
        ("no-line-end", "--timeout 3", "timeout", "line end"),
        ("never-reads", "--timeout 1", "timeout", "has not read"),
        ("exits-at-once", "", "crash", "no such module"),
        ("banner", "", "protocol", "banner"),
        ("pretty", "", "protocol", "several lines"),
    ] {
        let report = run(mode, &format!("--jobs 2 {flags}"), 1);
        assert_finding(&report, kind, cause);
        assert!(names(&report, "skipped").len() >= CASES - 2, "{mode}");
    }
}

#[test]
fn hangs_on_many_cases_do_not_cost_a_time_out_each() {
    let report = run("hangs-on-pop", "--timeout 3 --jobs 3", 1);
    assert!(
        names(&report, "failed").len() < 8 && report["stopped"].is_string(),
        "{:#}",
        report["summary"]
    );
    assert_finding(&report, "timeout", "POP");
}

#[test]
fn answers_that_do_not_match_the_requests_fail() {
    assert_finding(&run("repeats-id", "", 1), "protocol", "wrong id");
    assert_finding(&run("farewell", "", 1), "protocol", "answers no request");
    assert_finding(&run("answers-once", "--fail-fast", 1), "crash", "must answer every line");
}

#[test]
fn unsupported_fails_the_core() {
    let report = run("unsupported", "", 1);
    assert_eq!(names(&report, "failed").len(), CASES);
    assert_finding(&report, "wrong", "which the core does not allow");
}

#[test]
fn leaking_state_is_reported_with_the_request_that_causes_it() {
    let report = run("leaks", "", 1);
    let finding = only_finding(&report);
    assert_eq!(
        (finding["history"].as_array().unwrap().len(), &finding["history"][0]["source"]),
        (1, &"PUSH[7] victim".into())
    );
    assert!(finding["repeats"] == false && finding["rule"].is_null());
}

#[test]
fn json_too_deep_to_read_is_excused_only_if_large_cases_are_declined() {
    let desk = Desk::with_cases([
        "SKIP".into(),
        format!("{}SKIP{}", "IF x = 0 {".repeat(1_000), "}".repeat(1_000)),
    ]);
    let test = |flags, mode| {
        desk.sh(&format!("forno test --corpus cases {flags} -- python3 \"$UNRULY\" {mode}"))
    };
    test("", "core-only")
        .exits(0)
        .says("cannot read the deeply nested ones")
        .says("1 passed, 1 unsupported");
    test("--strict", "core-only").exits(1);
    test("--fail-fast", "shallow").exits(1).says("RecursionError");
}

#[test]
fn harmless_differences_pass() {
    for mode in ["harmless", "floods", "leaves-children"] {
        assert_eq!(names(&run(mode, "", 0), "passed").len(), CASES);
    }
    assert!(run("lingers", "", 0)["notes"][0].as_str().unwrap().contains("did not exit"));
}

#[test]
fn a_command_that_cannot_start_is_no_verdict() {
    let desk = Desk::with_victim();
    desk.sh("forno test --corpus cases -- no-such-interpreter")
        .exits(2)
        .says("no-such-interpreter")
        .says("not found");
    desk.sh("forno test --corpus cases -- 'python3 mine.py'").exits(2).says("one by one");
    desk.sh("forno fuzz -- cases/own.json").exits(2).says("executable");
}

#[test]
fn a_long_trace_keeps_its_first_line_and_its_last() {
    let report = run("java-trace", "", 1);
    let stderr = only_finding(&report)["stderr"].as_str().unwrap();
    assert!(stderr.starts_with("java.lang.StackOverflowError\n"), "{stderr}");
    assert!(stderr.contains("bytes left out") && stderr.ends_with("(Main.java:3)"), "{stderr}");
}

#[test]
fn last_words_after_the_last_answer_are_in_every_view() {
    let desk = Desk::with_victim();
    let test = "forno test --corpus cases --junit out.xml --html out.html";
    let leaky = "-- python3 \"$UNRULY\" leaks-memory";
    let text = desk.sh(&format!("{test} {leaky}")).exits(0).stdout;
    let side_by_side =
        desk.sh(&format!("{test} --json {leaky} > out.json; forno report out.json")).stdout;
    for view in
        [text, side_by_side, desk.read("out.json"), desk.read("out.xml"), desk.read("out.html")]
    {
        assert!(view.contains("exit status: 23") && !view.contains("starting up"), "{view}");
        assert_eq!(view.matches("LeakSanitizer: 24 byte(s) leaked").count(), 1, "{view}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn orphans_are_reaped_while_the_run_lasts() {
    let desk = Desk::with_victim();
    desk.sh("forno test --corpus cases -j1 -- python3 \"$UNRULY\" orphans").exits(0);
    let most = desk.read("children").lines().map(|count| count.parse::<usize>().unwrap()).max();
    assert!(most.unwrap() < CASES / 2, "{most:?}");
}
