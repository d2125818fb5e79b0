//! Real child processes that misbehave.

use std::thread::sleep;
use std::time::Duration;

use rustix::process::{Pid, Signal, kill_process, test_kill_process};
use serde_json::Value;

use crate::support::{Desk, names, only_finding};

const CASES: usize = 150;
const VICTIM: &str = "case/70";

fn desk() -> Desk {
    Desk::with_cases(
        (0..CASES)
            .map(|n| if n == 70 { "PUSH[7] victim".into() } else { format!("POP[{}] x", n % 5) }),
    )
}

/// The report, once no process is seen to be left.
fn run(mode: &str, flags: &str, status: i32) -> Value {
    let desk = desk();
    let report = desk
        .sh(&format!("forno test --corpus cases --json {flags} -- python3 \"$UNRULY\" {mode} pids"))
        .exits(status)
        .json();
    assert_none_is_left(&desk);
    report
}

fn assert_none_is_left(desk: &Desk) {
    for pid in desk.read("pids").lines() {
        assert!(
            test_kill_process(Pid::from_raw(pid.parse().unwrap()).unwrap()).is_err(),
            "process {pid} is left"
        );
    }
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
    let desk = desk();
    desk.sh("forno test --corpus cases -- no-such-interpreter")
        .exits(2)
        .says("no-such-interpreter")
        .says("not found");
    desk.sh("forno test --corpus cases -- 'python3 mine.py'").exits(2).says("one by one");
    desk.sh("forno fuzz -- cases/own.json").exits(2).says("executable");
}

#[test]
fn an_interrupted_coq_check_leaves_no_scratch_folder() {
    let desk = Desk::new();
    let coqc =
        "#!/bin/sh\ncase \"$*\" in *.v) kill -INT $PPID; exec sleep 600;; esac\nexec coqc \"$@\"\n";
    desk.write("interrupting-coqc", coqc).sh("chmod +x interrupting-coqc && mkdir tmp").exits(0);
    let ran = desk
        .sh("TMPDIR=$PWD/tmp forno coq check --tag raw --coqc $PWD/interrupting-coqc")
        .exits(130);
    assert_eq!((ran.stdout.as_str(), desk.sh("ls -A tmp").stdout.as_str()), ("", ""));
}

#[test]
fn a_signal_leaves_no_process_and_no_verdict() {
    for (signal, status) in [(Signal::INT, 130), (Signal::TERM, 143)] {
        let desk = desk();
        desk.write("pids", "");
        let line = "exec forno test --corpus cases -j1 --timeout 600 -- python3 \"$UNRULY\" stubborn pids >report 2>&1";
        let mut runner = desk.command(line).spawn().unwrap();
        while desk.read("pids").lines().count() < 3 && runner.try_wait().unwrap().is_none() {
            sleep(Duration::from_millis(20));
        }
        kill_process(Pid::from_child(&runner), signal).unwrap();
        assert_eq!(runner.wait().unwrap().code(), Some(status));
        assert_eq!(desk.read("report").trim(), "interrupted: there is no verdict");
        assert_none_is_left(&desk);
    }
}
