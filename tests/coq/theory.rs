//! Which theorems a check takes, and that it notices an axiom.

use std::fs;
use std::process::Command;

use serde_json::json;

use crate::support::{
    CACHES, PROGRAM, ROOT, SHARED, check_cases, forno, forno_command, run, term_case,
};

const MACHINE: [&str; 4] = ["--machine", "examples/errata/write-one.txt", "--bound", "n"];

/// `coqc` fails on `files`, which only a machine or the whole corpus must bring in.
fn assert_only_large_checks_compile(coqc: &str, files: &str) {
    let check = |flags| forno(&[&["coq", "check", "--coqc", coqc], flags]);
    let case = term_case("right", "check", "SKIP", json!({"valid": true}));
    check_cases(coqc, &[case], &[]).exits(0);
    check(&["--report", "tests/stored/format-1/report.json"]).exits(0);
    for flags in [&MACHINE[..], &[]] {
        check(flags).exits(2).says(&format!("could not check the theory, in theories/{files}"));
    }
}

#[test]
fn only_a_machine_or_the_whole_corpus_brings_in_the_compiler() {
    assert_only_large_checks_compile(&SHARED.compilerless_coqc, "Definitions/Compiler");
}

#[test]
fn only_a_machine_or_the_whole_corpus_brings_in_the_proof_of_theorem_3() {
    assert_only_large_checks_compile(&SHARED.no_theorem_3_coqc, "Proofs/Soundness/");
}

#[test]
fn every_theorem_of_the_theory_is_counted() {
    let mut grep = Command::new("grep");
    grep.args(["-r", "^ *Theorem ", "coq-export/theories"]).current_dir(ROOT);
    let theorems = run(&mut grep).exits(0).stdout.lines().count();
    let ended = forno(&[&["coq", "check", "--coqc", &SHARED.quick_coqc], &MACHINE]).exits(0);
    assert_eq!(ended.certified("theory"), theorems);
}

#[test]
fn the_lemmas_of_the_tactics_are_not_counted_but_may_have_no_axiom_either() {
    let read = |path| fs::read_to_string(SHARED.project.join(path)).unwrap();
    assert!(!read("theories/Certify.v").contains("\nTheorem "));
    let asked = read("exported/Assumptions.v");
    assert!(asked.contains(".decides_eval)") && asked.contains(".counterexample_refutes)"));
}

#[test]
fn a_theorem_without_a_proof_stops_the_check() {
    let caches = CACHES.join("admitted");
    let mut check = forno_command(&[&["coq", "check", "--coqc", &SHARED.admitting_coqc], &PROGRAM]);
    let ended = run(check.env("XDG_CACHE_HOME", &caches)).exits(2);
    ended.says("not every theorem is closed").says("pop_after_push");
    assert!(!caches.exists(), "a later check would take it from the cache");
}
