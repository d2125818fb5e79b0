//! `--each` and `--quick`: an ordinary command-line interpreter, started once for each case.

use std::os::unix::process::ExitStatusExt;
use std::thread::sleep;
use std::time::Duration;

use rustix::process::{Pid, Signal, kill_process};
use serde_json::{Value, json};

use crate::support::{Desk, ROW_3_RAISES, names, only_finding};

/// Program and state as files, the program alone, and the program on standard input.
const WAYS: [&str; 3] = ["{program} {state}", "{program}", ""];
const FORNO_RUN: [&str; 3] =
    ["forno run {program} --state={state} --json", "forno run {program}", "forno run -"];

fn mutant(edit: (&str, &str), way: &str) -> (Desk, String) {
    let command = format!("python3 -S \"$COMMAND_LINE\" 'my forno.py' {way}");
    (Desk::with_mutant("my forno.py", &[edit]), command)
}

fn rules(report: &Value) -> Vec<&Value> {
    report["findings"].as_array().unwrap().iter().map(|finding| &finding["rule"]).collect()
}

#[track_caller]
fn assert_is_empty(desk: &Desk, folder: &str) {
    assert_eq!(desk.sh(&format!("find '{folder}' -mindepth 1")).exits(0).stdout, "");
}

#[test]
fn a_right_interpreter_passes_in_each_way_and_leaves_no_file() {
    for command in FORNO_RUN {
        let desk = Desk::new();
        let line = "mkdir -p 'a b'; export TMPDIR=\"$PWD/a b\"; forno";
        let quick = desk.sh(&format!("{line} test --quick --each --json -- {command}"));
        let summary = &quick.exits(0).json()["summary"];
        assert!(summary["passed"].as_u64() > Some(250) && summary["skipped"] == 0, "{summary}");
        let fuzz = desk.sh(&format!("{line} fuzz --each --seed 1 --cases 200 --json -- {command}"));
        assert!(fuzz.exits(0).json()["summary"]["passed"].as_u64() > Some(100));
        assert_is_empty(&desk, "a b");
    }
}

#[test]
fn only_a_whole_core_conforms_and_skipped_cases_are_explained() {
    let desk = Desk::new();
    desk.sh("forno test --each -- forno run --raw {program} --state {state}")
        .exits(0)
        .says("core    conforms")
        .says("because --each sends only `run` cases");
    desk.sh("forno test --each --filter run/counter -- forno run {program}")
        .exits(0)
        .says("commands that build their start state would pass the core's sizes");
}

#[test]
fn quick_is_a_sample_of_the_core_and_never_says_conforms() {
    let desk = Desk::new();
    let report = desk.sh("forno test --quick --json").exits(0).json();
    let listed = include_str!("../../conformance/quick.txt").lines();
    assert_eq!(names(&report, "passed"), listed.collect::<Vec<_>>());
    let cases = report["cases"].as_array().unwrap();
    assert!(cases.len() <= 300 && cases.iter().all(|case| case["section"] == "core"));
    let views =
        desk.sh("forno test --quick --html out.html").exits(0).stdout + &desk.read("out.html");
    assert!(views.contains("only a sample") && !views.contains("conforms"), "{views:.2000}");
}

#[test]
fn a_fault_is_traced_in_each_way_and_its_commands_work() {
    for way in WAYS {
        let (desk, command) = mutant(ROW_3_RAISES, way);
        let line = "forno test --each --filter run/pop --json --junit out.xml --html out.html";
        let report = desk.sh(&format!("{line} -- {command}")).exits(1).json();
        let finding = only_finding(&report);
        let title = "`pop` is wrong when the counter is above 0 and the top matches";
        assert_eq!(finding["title"], title, "{way}");
        assert_eq!(finding["request"]["source"], "POP[0] x");
        assert_eq!(finding["request"]["state"], json!({"store": {"x": [0]}, "counter": 1}));
        assert_eq!(finding["sent"].is_string(), !way.contains("{state}"));
        assert!(desk.read("out.xml").contains("<failure") && desk.read("out.html").contains("POP"));

        desk.sh(finding["rerun"].as_str().unwrap()).exits(1).says("FAIL: 1 failed");
        let replayed = desk.sh(finding["replay"].as_str().unwrap()).exits(0).stdout;
        assert!(
            replayed.contains("counter 2") || replayed.contains(r#""counter":2"#),
            "{replayed}"
        );
    }
}

#[test]
fn a_fault_in_the_prefix_is_blamed_on_its_own_rule() {
    let push_goes_under = ("stack.append(value)", "stack.insert(0, value)");
    let miss_counts_twice = ("return counter + 1  # pop", "return counter + 2  # pop");
    let seq_stops_when_unsound = (
        "            run(part, state)\n",
        "            run(part, state)\n            if state.counter: break\n",
    );
    for (edit, rule) in
        [(push_goes_under, "push"), (miss_counts_twice, "pop"), (seq_stops_when_unsound, "seq")]
    {
        let (desk, command) = mutant(edit, "{program}");
        let line = format!("forno test --each --filter run/if --json -- {command}");
        assert_eq!(rules(&desk.sh(&line).exits(1).json()), [rule]);
    }
}

#[test]
fn fuzzing_finds_and_saves_a_fault() {
    let rof_is_for = (r#"stack[::-1] if kind == "for" else stack[:]"#, "stack[::-1]");
    let (desk, command) = mutant(rof_is_for, "{program}");
    let line = format!("forno fuzz --each --seed 1 --cases 100 --save found --json -- {command}");
    let report = desk.sh(&line).exits(1).json();
    assert_eq!(rules(&report), ["rof"]);
    desk.sh(only_finding(&report)["rerun"].as_str().unwrap()).exits(1).says("`rof`");
    desk.sh(&format!("forno test --each --corpus found -- {command}")).exits(1).says("`rof`");
}

#[test]
fn unreadable_output_gets_one_message() {
    let ran = Desk::new().sh("forno test --each -- sh -c 'echo Result: x is 0:1' {program}");
    let ran = ran.exits(1).says("Finding 1 of 1").says("Result: x is 0:1").says("counter 0");
    assert_eq!(ran.stdout.matches("Standard output must hold").count(), 1);
}

#[test]
fn a_forgotten_each_is_suggested() {
    let desk = Desk::new();
    for job in ["test", "fuzz"] {
        desk.sh(&format!("forno {job} -- forno run {{program}}")).exits(2).says("--each");
    }
    desk.sh("forno test --timeout 1 -- forno run -").exits(1).says("add --each");
    desk.sh("forno test --each -- forno serve").exits(1).says("leave out --each");
}

#[test]
fn files_are_removed_after_a_signal() {
    for sent in [Signal::INT, Signal::TERM, Signal::QUIT] {
        let desk = Desk::new();
        desk.write("pids", "").write("hangs", "echo $$ >>pids; exec sleep 600");
        let line = "mkdir tmp; ulimit -c 0; TMPDIR=$PWD/tmp exec forno test --each -- sh hangs {program} >report";
        let mut runner = desk.command(line).spawn().unwrap();
        while desk.read("pids").is_empty() {
            assert!(runner.try_wait().unwrap().is_none(), "{}", desk.read("report"));
            sleep(Duration::from_millis(20));
        }
        kill_process(Pid::from_child(&runner), sent).unwrap();
        assert_eq!(runner.wait().unwrap().signal(), Some(sent.as_raw()));
        assert_is_empty(&desk, "tmp");
        desk.assert_none_is_left();
    }
}
