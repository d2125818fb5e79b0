//! `--machine`: the program of `tm compile` simulates its machine on all inputs.

use std::fs;
use std::process::Command;

use crate::support::{Ended, ROOT, SHARED, check_file, forno, run, text_of};

fn check(file: &str, flags: &str) -> Ended {
    let flags: Vec<_> = flags.split(' ').collect();
    forno(&[&["coq", "check", "--coqc", &SHARED.quick_coqc, "--machine", file], &flags])
}

fn check_text(machine: &str, flags: &str) -> Ended {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, machine).unwrap();
    check(text_of(file.path()), flags)
}

/// `exported/TheMachine.v`
fn exported(file: &str, flags: &str) -> String {
    let (folder, flags) = (tempfile::tempdir().unwrap(), flags.split(' ').collect::<Vec<_>>());
    forno(&[&["coq", "export", text_of(folder.path()), "--machine", file], &flags]).exits(0);
    fs::read_to_string(folder.path().join("exported/TheMachine.v")).unwrap()
}

#[track_caller]
fn assert_certified(ended: Ended) {
    let ended = ended.exits(0);
    assert_eq!(["source", "compiler", "machine"].map(|label| ended.certified(label)), [1, 1, 1]);
    assert!(ended.marked("  run ").is_empty(), "{ended:?}");
}

#[test]
fn every_example_is_certified_and_every_flag_is_covered() {
    let mut flags = [
        "--bound 3n^2",
        "--bound 2n+1 --tape semi-infinite",
        "--bound 105n^3+20 --rewind",
        "--bound 0 --alphabet 1z",
        "--bound 18446744073709551615n^100 --tape semi-infinite --rewind --input xy",
    ]
    .into_iter()
    .cycle();
    let listing = run(Command::new("find").arg("examples").current_dir(ROOT)).exits(0).stdout;
    let mut files: Vec<_> =
        listing.lines().filter(|it| it.ends_with(".txt") || it.ends_with(".yaml")).collect();
    files.sort_unstable();
    assert!(files.len() >= 13, "{files:?}");
    for file in files {
        assert_certified(check(file, flags.next().unwrap()));
    }
}

#[test]
fn odd_machines_are_certified_and_their_names_stay_text() {
    let names = "0 \" ( * a\"*)(*\na\"*)(* * é l Qed.\nQed. \\ _ r halt\n";
    assert_certified(check_text(names, "--bound n --input \"(*é"));
    assert_certified(check_text("blank: ' '\nstart state: a\ntable:\n  a:\n", "--bound n"));
}

#[test]
fn the_papers_compiler_is_rejected_with_the_witness_of_each_erratum() {
    for (file, counterexample) in [
        (
            "examples/errata/flip-first.txt",
            "`00` is a counterexample: the machine halts with the output `10`, but the program \
             ends with the output `00`",
        ),
        (
            "examples/errata/write-one.txt",
            "the empty word is a counterexample: the machine halts in state `halt`, but the \
             program ends in state `0`",
        ),
    ] {
        let ended = check(file, "--bound n --tape semi-infinite --as-printed").exits(1);
        assert_eq!(ended.marked("REJECTED "), [format!("{file}: {counterexample}")]);
        assert_eq!(["compiler", "machine"].map(|label| ended.certified(label)), [1, 0]);
    }
}

#[test]
fn a_counterexample_on_which_the_machine_runs_on_says_so() {
    let ended = check_text("0 * 1 r 0", "--bound 2 --as-printed").exits(1);
    ended.prints("the machine reaches the bound with the left part `11`, but the program ends");
}

/// On a two-way tape the head halts on a blank, for which the stale state has no rule.
#[test]
fn the_papers_compiler_is_unchecked_where_it_is_not_refuted() {
    let ended = check("examples/errata/flip-first.txt", "--bound n --as-printed").exits(2);
    let ended = ended.prints("machine     0 of 1 certified");
    let [unchecked] = ended.marked("UNCHECKED ")[..] else { panic!("{ended:?}") };
    assert!(unchecked.contains("does not cover --as-printed"), "{unchecked}");
}

#[test]
fn coq_refuses_another_text_program_machine_or_bound() {
    let honest = exported("examples/errata/write-one.txt", "--bound 2n");
    check_file(&honest).exits(0);
    let theorems = ["program_source", "program_is_compiled", "program_simulates"];
    // Each is tried alone, since Coq stops at the first that fails.
    let only = |kept: &str| {
        let others = theorems.iter().filter(|name| **name != kept);
        others.fold(honest.clone(), |text, name| {
            let start = text.find(&format!("Theorem {name}")).unwrap();
            let end = start + text[start..].find("Qed.").unwrap() + "Qed.".len();
            [&text[..start], &text[end..]].concat()
        })
    };
    for (from, to, refuted) in [
        ("PUSH[1] p", "PUSH[0] p", &theorems[..1]),
        ("Push 0 r_rgt", "Push 1 r_rgt", &theorems[..]),
        ("Action 1 0 Left", "Action 1 0 Right", &theorems[1..]),
        ("[(2, 1)]", "[(3, 1)]", &theorems[1..]),
    ] {
        for theorem in refuted {
            check_file(&only(theorem).replacen(from, to, 1)).exits(1).says("expected to have type");
        }
    }
}

#[test]
fn coq_refuses_a_counterexample_that_is_none() {
    let flags = "--bound n --tape semi-infinite --as-printed";
    let refutation = exported("examples/errata/flip-first.txt", flags);
    check_file(&refutation).exits(0);
    let harmless = refutation.replace("refute_machine (0 :: 0 :: [])", "refute_machine (0 :: [])");
    check_file(&harmless).exits(1).says("expected to have type");
}

#[test]
fn the_witnesses_of_the_errata_are_the_example_files() {
    for name in ["flip_first", "write_one", "walk_right", "blank_first"] {
        let file = format!("examples/errata/{}.txt", name.replace('_', "-"));
        // flip_first has a rule for the blank too, as the paper wants.
        let symbols = if name == "flip_first" { "blank M" } else { "blank M + 1" };
        let same = format!(
            "From Forno Require Import Definitions.Errata.
             Definition view M := (states M, inputs M, blank M,
               map (fun q => map (delta M q) (codes ({symbols}))) (codes (states M))).
             Goal view the_machine = view {name}. reflexivity. Qed."
        );
        check_file(&(exported(&file, "--bound n --input 1") + &same)).exits(0);
    }
}

#[test]
fn the_flags_need_a_machine_and_a_machine_needs_a_bound() {
    for flags in [&["--bound", "n"][..], &["--as-printed"], &["--rewind"], &["--tape", "two-way"]] {
        forno(&[&["coq", "check"], flags]).exits(2).says("--machine");
    }
    forno(&[&["coq", "check", "--machine", "examples/machines/sort.txt"]]).exits(2).says("--bound");
    check_text("0 1 1 r 0\n0 1 1 up 0\n", "--bound n").exits(1).says("line 2");
}
