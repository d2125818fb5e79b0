//! How runs end: on time, with the true verdict, and with what they found.

use std::os::unix::process::ExitStatusExt;
use std::process::Child;
use std::thread::sleep;
use std::time::Duration;

use rustix::process::{Pid, Signal, kill_process};
use serde_json::Value;

use crate::support::{CASES, Desk, ROW_3_RAISES, names, only_finding};

const ANSWER: &str = "            response.update(answer(request))\n";
const NOTES_START: (&str, &str) = (
    "def serve() -> None:\n",
    "def serve() -> None:\n    print(__import__('os').getpid(), file=open('pids', 'a'))\n",
);

/// Undoes a `nohup` around the tests, which the runner would inherit and respect.
const HEEDING_HANGUPS: &str = "python3 -c 'import os, signal, sys
signal.signal(signal.SIGHUP, signal.SIG_DFL)
os.execvp(sys.argv[1], sys.argv[1:])'";

/// An edit that has the interpreter note each request in the file `requests`, and then do this.
fn before_answering(then: &str) -> String {
    format!("            print(request['id'], file=open('requests', 'a')); {then}\n{ANSWER}")
}

fn start(desk: &Desk, line: &str) -> Child {
    desk.write("pids", "").write("requests", "").write("messages", "");
    desk.command(&format!("exec {line} >report 2>messages")).spawn().unwrap()
}

fn await_lines(desk: &Desk, runner: &mut Child, file: &str, count: usize) {
    while desk.read(file).lines().count() < count {
        assert!(runner.try_wait().unwrap().is_none(), "{}", desk.read("report"));
        sleep(Duration::from_millis(20));
    }
}

fn signal(runner: &Child, signal: Signal) {
    kill_process(Pid::from_child(runner), signal).unwrap();
}

fn report(desk: &Desk) -> Value {
    serde_json::from_str(&desk.read("report")).unwrap()
}

#[test]
fn nothing_after_the_dashes_is_a_usage_error() {
    for job in ["test", "fuzz"] {
        let ran =
            Desk::new().sh(&format!("forno {job} -- $UNSET")).exits(2).says("no command follows");
        assert_eq!(ran.stdout, "");
    }
}

#[test]
fn a_deadline_covers_queued_requests_and_bounds_the_diagnosis() {
    let slowly = before_answering("__import__('time').sleep(0.2)");
    let desk = Desk::with_mutant("bad.py", &[ROW_3_RAISES, (ANSWER, &slowly)]);
    let report =
        desk.sh("forno fuzz --seed 1 --seconds 2 -j1 --json -- python3 bad.py").exits(1).json();
    // Two seconds of cases and eight of diagnosis hold 50 requests, and a few are cut off.
    assert!(desk.read("requests").lines().count() <= 60);
    assert!(report["stopped"].is_null() && !only_finding(&report)["request"].is_null());
}

#[test]
fn a_deadline_does_not_let_a_hang_pass() {
    let desk = Desk::new();
    desk.sh("forno fuzz --seconds 0.1 --timeout 2 -- python3 \"$UNRULY\" never-reads").exits(1);
}

#[test]
fn a_signal_keeps_the_report_and_every_file() {
    for sent in [Signal::INT, Signal::TERM, Signal::HUP] {
        let desk = Desk::with_mutant(
            "bad.py",
            &[ROW_3_RAISES, NOTES_START, (ANSWER, &before_answering("pass"))],
        );
        let line = "forno fuzz --seconds 600 -j1 --json --junit out.xml --html out.html --save found -- python3 bad.py";
        let mut runner = start(&desk, &format!("{HEEDING_HANGUPS} {line}"));
        await_lines(&desk, &mut runner, "requests", 400);
        signal(&runner, sent);
        assert_eq!(runner.wait().unwrap().signal(), Some(sent.as_raw()));
        let report = report(&desk);
        assert!(
            report["stopped"].as_str().unwrap().contains("interrupted") && report["seed"].is_u64()
        );
        assert!(
            desk.read("out.xml").contains("<error")
                && desk.read("out.html").contains("interrupted")
        );
        desk.sh("forno test --corpus found -- python3 bad.py").exits(1);
        desk.assert_none_is_left();
    }
}

#[test]
fn a_signal_ends_a_wait_leaves_no_process_and_passes_nothing() {
    let desk = Desk::with_victim();
    let line = "forno test --corpus cases -j1 --timeout 600 --junit out.xml --write-known-failures known -- python3 \"$UNRULY\" stubborn pids";
    let mut runner = start(desk.write("known", "case/3\n"), line);
    await_lines(&desk, &mut runner, "pids", 3);
    signal(&runner, Signal::INT);
    assert_eq!(runner.wait().unwrap().signal(), Some(Signal::INT.as_raw()));
    assert!(desk.read("report").ends_with(&format!("STOPPED: {CASES} skipped\n")));
    assert!(
        desk.read("out.xml").contains("<error")
            && desk.read("known").ends_with("format 1\ncase/3\n")
    );
    desk.assert_none_is_left();
}

#[test]
fn a_second_signal_ends_the_run_at_once() {
    let desk = Desk::with_victim();
    // Nobody reads this pipe, so after the first signal the run would never end.
    desk.sh("mkfifo page").exits(0);
    let line = "forno test --corpus cases -j1 --timeout 600 --html page -- python3 \"$UNRULY\" stubborn pids";
    let mut runner = start(&desk, line);
    await_lines(&desk, &mut runner, "pids", 3);
    signal(&runner, Signal::INT);
    await_lines(&desk, &mut runner, "report", 1);
    sleep(Duration::from_millis(200));
    signal(&runner, Signal::TERM);
    assert_eq!(runner.wait().unwrap().signal(), Some(Signal::TERM.as_raw()));
    desk.assert_none_is_left();
}

#[test]
fn an_interrupted_coq_check_leaves_no_scratch_folder_and_no_cache() {
    let desk = Desk::new();
    let coqc =
        "#!/bin/sh\ncase \"$*\" in *.v) kill -INT $PPID; exec sleep 600;; esac\nexec coqc \"$@\"\n";
    desk.write("interrupting-coqc", coqc).sh("chmod +x interrupting-coqc && mkdir tmp").exits(0);
    let ran = desk
        .sh("TMPDIR=$PWD/tmp XDG_CACHE_HOME=$PWD/tmp forno coq check --tag raw --coqc $PWD/interrupting-coqc")
        .exits(130);
    assert_eq!((ran.stdout.as_str(), desk.sh("ls -A tmp").stdout.as_str()), ("", ""));
}

/// Starts a run on a right interpreter that answers nothing until there is a file `go`.
fn start_held(desk: &Desk, prefix: &str) -> Child {
    let held = "sh -c 'echo $$ >> pids; until test -e go; do sleep 0.02; done; exec forno serve'";
    let mut runner =
        start(desk, &format!("{prefix} forno test --corpus cases -j1 --timeout 4 -- {held}"));
    await_lines(desk, &mut runner, "pids", 1);
    runner
}

#[test]
fn under_nohup_a_hangup_changes_nothing() {
    let desk = Desk::with_victim();
    let mut runner = start_held(&desk, "nohup");
    signal(&runner, Signal::HUP);
    desk.write("go", "");
    assert!(runner.wait().unwrap().success(), "{}", desk.read("report"));
}

#[test]
fn a_suspension_is_no_time_out() {
    let desk = Desk::with_victim();
    let mut runner = start_held(&desk, "");
    signal(&runner, Signal::STOP);
    sleep(Duration::from_secs(5));
    signal(&runner, Signal::CONT);
    sleep(Duration::from_millis(200));
    desk.write("go", "");
    assert!(runner.wait().unwrap().success(), "{}", desk.read("report"));
}

#[test]
fn cases_that_an_explained_crash_predicts_are_skipped_unless_a_flag_runs_them() {
    let test = "    if not top_matches(stack, value):\n";
    let desk =
        Desk::with_mutant("bad.py", &[NOTES_START, (test, &format!("    stack[-1]\n{test}"))]);
    let report = desk.sh("forno test --json --timeout 60 -- python3 bad.py").exits(1).json();
    assert!(desk.read("pids").lines().count() <= 150);
    assert_eq!(only_finding(&report)["title"], "`pop` crashes when the stack is empty");
    let skipped = names(&report, "skipped");
    let note = report["notes"][0].as_str().unwrap();
    assert!(
        note.starts_with(&format!("{} cases were skipped", skipped.len()))
            && note.contains("--every-case")
    );

    let sample =
        skipped.iter().step_by(skipped.len() / 40).map(|name| format!("--filter '{name}' "));
    let line =
        format!("forno test --json --every-case {} -- python3 bad.py", sample.collect::<String>());
    let summary = &desk.sh(&line).exits(1).json()["summary"];
    assert!(
        summary["failed"].as_u64() >= Some(40) && summary["passed"] == 0 && summary["skipped"] == 0
    );
}

#[test]
fn known_failures_are_written_and_accepted_however_many_hang_or_crash() {
    for (mode, source, count) in
        [("hangs-on-pop", "POP[0] x", 7), ("crashes-on-rof", "NORMAL x {ROF x {SKIP}}", 45)]
    {
        let desk = Desk::with_cases(["SKIP", source].repeat(count).into_iter().map(String::from));
        let test = |flag| {
            desk.sh(&format!(
                "forno test --corpus cases --timeout 2.5 {flag} known -- python3 \"$UNRULY\" {mode}"
            ))
        };
        test("--write-known-failures").exits(1).says(&format!("wrote {count} known failures"));
        test("--known-failures").exits(0).says(&format!("PASS: {count} passed, {count} known"));
    }
}
