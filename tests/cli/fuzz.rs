//! `forno fuzz`: which cases it sends, and what it saves.

use std::collections::BTreeMap;

use forno_spec::{Term, from_json};
use serde_json::Value;

use crate::support::{Desk, ROW_3_RAISES, only_finding};

/// The requests that a run sends, by id. Each process logs its own.
fn requests(flags: &str) -> BTreeMap<u64, Value> {
    let desk = Desk::new();
    desk.sh(&format!("forno fuzz --skip-tag large {flags} -- sh -c 'tee log.$$ | forno serve'"))
        .exits(0);
    let log = desk.sh("cat log.*").stdout;
    let requests: BTreeMap<_, _> = log
        .lines()
        .map(|line| from_json::<Value>(line).unwrap())
        .map(|request| (request["id"].as_u64().unwrap(), request))
        .collect();
    assert_eq!(requests.len(), log.lines().count());
    requests
}

#[test]
fn a_seed_gives_the_same_cases_whatever_the_jobs_and_shards() {
    let whole = requests("--seed 7 --cases 501 --jobs 1");
    assert_eq!(whole.len(), 501);
    assert!(requests("--seed 7 --cases 501 --jobs 3") == whole);
    assert!(requests("--seed 8 --cases 501") != whole);
    let shards =
        [1, 2, 3].map(|shard| requests(&format!("--seed 7 --cases 501 --shard {shard}/3")));
    assert_eq!(shards.iter().map(BTreeMap::len).sum::<usize>(), 501);
    assert!(shards.into_iter().flatten().collect::<BTreeMap<_, _>>() == whole);
    assert_eq!(requests("--seed 7 --only 33")[&1]["source"], whole[&34]["source"]);
}

#[test]
fn a_run_is_followed_by_its_undoing_or_a_twin_or_an_earlier_run() {
    let sent = requests("--seed 1 --cases 400 --tag core");
    let term = |id| sent[&id]["source"].as_str().unwrap().parse::<Term>().unwrap();
    let same = |field, one, other| sent[&one][field] == sent[&other][field];
    let count = |holds: &dyn Fn(_) -> bool| (1..400).step_by(2).filter(|&id| holds(id)).count();
    assert!(count(&|id| term(id + 1) == term(id).inverse()) >= 75);
    assert!(count(&|id| same("term", id, id + 1) && !same("state", id, id + 1)) >= 25);
    assert!(count(&|id| !same("term", id, id + 1) && same("state", id, id + 1)) >= 10);
    assert!(
        count(&|id| (1..id).any(|old| same("term", old, id + 1) && same("state", old, id + 1)))
            >= 4
    );
}

#[test]
fn only_the_selected_cases_are_sent() {
    let sent = requests("--seed 1 --cases 100 --tag bignum --op run,invert");
    assert_eq!(sent.len(), 100);
    assert!(
        sent.values()
            .all(|request| request["tags"].to_string().contains("bignum")
                && request["op"] != "check")
    );
    Desk::new().sh("forno fuzz --tag core --op parse").exits(2).says("matches no case");
    Desk::new().sh("forno fuzz --shard 0/2").exits(2).says("I from 1 to N");
}

#[test]
fn it_can_run_for_a_time() {
    let report = Desk::new().sh("forno fuzz --seconds 0.3 --json").exits(0).json();
    assert!(report["summary"]["passed"].as_u64() > Some(0) && report["seed"].is_u64());
}

#[test]
fn an_exhaustive_run_says_what_it_covered() {
    Desk::new()
        .sh("forno fuzz --exhaustive 2 -- forno serve --engine fast")
        .exits(0)
        .says("registers");
    Desk::new().sh("forno fuzz --exhaustive 99").exits(2);
    let desk = Desk::with_mutant("bad.py", &[ROW_3_RAISES]);
    let report = desk.sh("forno fuzz --exhaustive 1 --json -- python3 bad.py").exits(1).json();
    desk.sh(only_finding(&report)["rerun"].as_str().unwrap()).exits(1).says("FAIL: 1 failed");
}

#[test]
fn saved_findings_replay() {
    let desk = Desk::with_mutant("bad.py", &[ROW_3_RAISES]);
    let report = desk
        .sh("forno fuzz --seed 3 --cases 300 --json --save found -- python3 bad.py")
        .exits(1)
        .json();
    desk.sh(only_finding(&report)["rerun"].as_str().unwrap()).exits(1).says("FAIL: 1 failed");
    desk.sh("forno test --corpus found -- python3 bad.py").exits(1).says("FAIL: 1 failed");
    desk.sh("forno test --corpus found").exits(0);
}

#[test]
fn a_saved_leak_keeps_its_history() {
    let leak = (
        "        run(term, state)\n",
        "        state.counter += answer.__dict__.get('c', 0)\n        run(term, state)\n        answer.c = min(state.counter, 1)\n",
    );
    let desk = Desk::with_mutant("bad.py", &[leak]);
    desk.sh("forno fuzz --seed 3 --cases 100 --save found -- python3 bad.py")
        .exits(1)
        .says("state leaks");
    desk.sh("forno test --corpus found -- python3 bad.py").exits(1).says("state leaks");
    desk.sh("forno test --corpus found").exits(0);
}
