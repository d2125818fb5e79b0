//! `--evaluator`: a user's own semantics is tested, and called proved only if it is.

use std::fs;
use std::path::Path;
use std::process::Command;

use forno_oracle::{Limits, evaluate};
use forno_spec::Term;
use serde_json::json;
use tempfile::TempDir;

use crate::support::{Ended, ROOT, SHARED, forno, run, run_case, text_of, write_cases};

const DIRECT: &str = include_str!("Direct.v");
const OURS: &str = "From Forno Require Import Plain.\nDefinition evaluate := fig1.\n";

fn check(text: impl AsRef<[u8]>, flags: &[&str]) -> Ended {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("my semantics.v");
    fs::write(&file, text).unwrap();
    forno(&[&["coq", "check", "--coqc", &SHARED.quick_coqc, "--evaluator", text_of(&file)], flags])
}

fn with_slip(right: &str, wrong: &str) -> String {
    assert_eq!(DIRECT.matches(right).count(), 1, "{right}");
    DIRECT.replace(right, wrong)
}

/// The rest of the one line with this label.
fn line<'a>(ended: &'a Ended, label: &str) -> &'a str {
    let [line] = ended.marked(&format!("  {label} "))[..] else { panic!("{ended:?}") };
    line.trim_start()
}

/// The example's development, compiled as the library `Lib`, and its glue.
fn example() -> (TempDir, String) {
    let (folder, source) = (tempfile::tempdir().unwrap(), Path::new(ROOT).join("examples/coq"));
    fs::copy(source.join("Development.v"), folder.path().join("Development.v")).unwrap();
    let mut coqc = Command::new("coqc");
    run(coqc.args(["-Q", ".", "Lib", "Development.v"]).current_dir(&folder)).exits(0);
    let glue = fs::read_to_string(source.join("Glue.v")).unwrap();
    (folder, glue.replace("Require Import Development", "From Lib Require Import Development"))
}

#[test]
fn a_right_evaluator_is_worded_as_tested_however_it_is_saved() {
    let saved = format!("\u{FEFF}{}", DIRECT.replace('\n', "\r\n"));
    let ended =
        check(saved, &["--filter", "run/loops", "--generate", "10", "--seed", "1"]).exits(0);
    assert!(ended.certified("evaluator") > 300, "{ended:?}");
    assert!(line(&ended, "evaluator").contains("all agree"));
    assert!(line(&ended, "agreement").starts_with("only tested"));
    assert!(!ended.stdout.contains("proved"));
}

#[test]
fn the_examples_proof_is_reported_as_proved() {
    let (development, glue) = example();
    let ended = check(&glue, &["--load-path", text_of(development.path()), "--filter", "run/skip"]);
    let ended = ended.exits(0).prints("all agree");
    assert!(line(&ended, "agreement").starts_with("proved for all inputs"));
    check(&glue, &["--no-cases"]).exits(2).says("line 4").says("--load-path");
}

#[test]
fn each_slip_is_rejected_with_a_small_example_and_its_rule() {
    let slips = [
        ("skip", "| Skip => w", "| Skip => (f, 0)"),
        ("push", "then w else (f, c - 1)", "then w else (f, c)"),
        ("pop", "0) else w) else (f, S c)", "0) else (f, S c)) else (f, S c)"),
        ("seq", "evaluate u (evaluate t w)", "evaluate t (evaluate u w)"),
        ("if-eq", "if starts n (f x) then ev", "if andb (starts n (f x)) (Nat.eqb c 0) then ev"),
        ("if-neq", "if starts n (f x) then ev", "if Nat.eqb (hd 0 (f x)) n then ev"),
        ("n", "=> evaluate body w", "=> evaluate body (f, 0)"),
        ("step", "Nat.min i (length bodies - 1)", "Nat.modulo i (length bodies)"),
        ("for", "ps)) (f x) w", "ps)) (rev (f x)) w"),
        ("rof", "(rev (f x))", "(f x)"),
    ];
    let runs = [
        "POP[1] y; SKIP",
        "POP[1] y; PUSH[0] y",
        "POP[1] y; POP[2] x",
        "PUSH[0] y; PUSH[1] y",
        "POP[1] y; IF x = 2 {PUSH[0] y}",
        "IF y = 0 {PUSH[0] z}",
        "POP[1] y; NORMAL x {SKIP}",
        "NORMAL x {FOR x {PUSH[0] y} {PUSH[1] y}}",
        "NORMAL x {ROF x {PUSH[0] y} {PUSH[1] y}}",
    ];
    // Coq supplies the expected ends.
    let cases = write_cases(&runs.map(|it| run_case(it, it, json!({"x": [2, 0]}), json!({}))));
    for (rule, right, wrong) in slips {
        let ended = check(with_slip(right, wrong), &["--corpus", text_of(cases.path())]).exits(1);
        let ended = ended.prints(&format!("differs from Fig. 1, in rule `{rule}`"));
        let example: Term = line(&ended, "program").parse().unwrap();
        assert!(example.commands().count() <= 4 && line(&ended, "start").len() < 30, "{ended:?}");
        assert_ne!(line(&ended, "expected"), line(&ended, "actual"));
        assert_eq!(line(&ended, "agreement"), "refuted");
    }
}

#[test]
fn a_long_run_is_shrunk_and_both_ends_are_shown() {
    let program = "PUSH[4] a; NORMAL x {FOR x {PUSH[0] b}; ROF x {PUSH[0] c} {PUSH[1] c} {SKIP}}; \
                   IF a = 4 {POP[1] e}; POP[4] a";
    let ended =
        check(with_slip("(rev (f x))", "(f x)"), &["-e", program, "--set", "x=7,1,1,0,0"]).exits(1);
    let example: Term = line(&ended, "program").parse().unwrap();
    assert_eq!(example.commands().count(), 4, "{ended:?}");
    let (register, values) = line(&ended, "start").split_once(" = ").unwrap();
    let values = values.strip_suffix(", counter 0").unwrap();
    let start = format!(r#"{{"store": {{"{register}": {values}}}, "counter": 0}}"#);
    let start = forno_spec::from_json(&start).unwrap();
    let end = |term: &Term| evaluate(term, &start, Limits::RUN).unwrap().end.to_string();
    assert_eq!(line(&ended, "expected"), end(&example));
    assert_eq!(
        line(&ended, "actual"),
        end(&example.to_string().replace("ROF", "FOR").parse().unwrap())
    );
}

#[test]
fn nothing_but_a_closed_proof_of_the_statement_is_called_proved() {
    let stated = "Theorem evaluate_agrees : agrees evaluate.";
    let attempts = [
        (format!("{stated} Admitted."), "evaluate_agrees :"),
        (format!("Axiom wish : False. {stated} destruct wish. Qed."), "wish"),
        (
            format!(
                "Unset Guard Checking. Fixpoint spin (n : nat) : False := spin n.
                 Set Guard Checking. {stated} destruct (spin 0). Qed."
            ),
            "spin",
        ),
        (
            format!(
                "Definition agrees (e : term -> state -> state) := True. {stated} exact I. Qed."
            ),
            "does not accept",
        ),
        (
            format!("Section S. Hypothesis wish : False. {stated} destruct wish. Qed. End S."),
            "does not accept",
        ),
    ];
    for (attempt, cause) in attempts {
        let ended = check(format!("{OURS}{attempt}"), &["--no-cases"]).exits(2);
        let ended = ended.prints("UNCHECKED evaluate_agrees: ").prints(cause);
        assert!(!ended.stdout.contains("proved"), "{ended:?}");
    }
}

#[test]
fn a_theorem_about_another_function_does_not_save_a_wrong_one() {
    let text = with_slip("| Skip => w", "| Skip => (f, 1)")
        + "Theorem evaluate_agrees : agrees fig1. now split. Qed.";
    let ended = check(text, &["-e", "SKIP"]).exits(1).prints("UNCHECKED evaluate_agrees");
    assert_eq!(line(&ended, "agreement"), "refuted");
}

#[test]
fn a_file_that_coq_cannot_use_gets_the_cause_and_no_verdict() {
    let ended = check(format!("{OURS}\nDefinition oops : nat := Skip."), &["--no-cases"]).exits(2);
    ended.says("my semantics.v\", line 4, characters").says("The term \"Skip\" has type \"term\"");
    check("Definition evaluate := 0.", &["--no-cases"]).exits(2).says("must define `evaluate :");
    let opaque = OURS.replace(" := fig1.", " : term -> state -> state. exact fig1. Qed.");
    check(opaque, &["--filter", "run/skip"]).exits(2).prints("cannot compute with `evaluate`");
}

#[test]
fn a_case_that_does_not_suit_nat_is_counted_and_is_no_test() {
    let case = run_case("big", "PUSH[100001] x", json!({}), json!({"x": [100_001]}));
    let cases = write_cases(&[case]);
    let ended = check(OURS, &["--corpus", text_of(cases.path())]).exits(2);
    assert!(line(&ended, "evaluator").starts_with("0 of 0 cases ran; 1 more left out"));
    assert!(line(&ended, "agreement").starts_with("unknown"));
}

#[test]
fn an_export_has_the_cases_as_a_list_and_the_claims_on_the_evaluator() {
    let (folder, (development, glue)) = (tempfile::tempdir().unwrap(), example());
    let file = development.path().join("Glue.v");
    fs::write(&file, glue).unwrap();
    let case = run_case(
        "copy",
        "NORMAL in {ROF in {PUSH[7] out}}",
        json!({"in": [3]}),
        json!({"in": [3], "out": [7]}),
    );
    let cases = write_cases(&[case]);
    forno(&[
        &["coq", "export", text_of(folder.path()), "--corpus", text_of(cases.path())],
        &["--evaluator", text_of(&file), "--load-path", text_of(development.path())],
    ])
    .exits(0);

    let own = r#"From Forno Require Import Exported.CaseList Exported.Tested Exported.Agreement.
        Local Open Scope string_scope.
        Goal map (fun c => (case_term c, fst (case_start c) "in", fst (case_end c) "out")) cases
          = [(Normal ["in"] (Rof "in" (Push 7 "out") []), [3], [7])].
        reflexivity. Qed. Check (evaluate_passes, agreement)."#;
    fs::write(folder.path().join("Own.v"), own).unwrap();
    let listing = fs::read_to_string(folder.path().join("_CoqProject")).unwrap();
    let exported = listing.lines().filter(|line| line.starts_with("exported/"));
    for path in exported.filter(|path| !path.contains("Assumptions")).chain(["Own.v"]) {
        let mut coqc = Command::new("coqc");
        coqc.arg("-Q").arg(SHARED.project.join("theories")).arg("Forno");
        coqc.arg("-Q").arg(development.path()).args(["Lib", "-Q", "exported", "Forno.Exported"]);
        run(coqc.arg(path).current_dir(&folder)).exits(0);
    }
}
