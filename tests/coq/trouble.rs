//! A failure of Coq is neither a certificate nor a refutation.

use serde_json::{Value, json};

use crate::support::{PROGRAM, SHARED, check_cases, forno, run_case};

fn right_case() -> Value {
    run_case("right", "PUSH[1] x", json!({}), json!({"x": [1]}))
}

#[test]
fn a_missing_coq_says_how_to_install_it() {
    for coqc in ["/nonexistent/coqc", "true"] {
        forno(&[&["coq", "check", "--coqc", coqc], &PROGRAM]).exits(2).says("apt-get install coq");
    }
}

#[test]
fn a_coq_that_is_killed_or_does_nothing_leaves_cases_unchecked() {
    for coqc in [&SHARED.killed_coqc, &SHARED.idle_coqc] {
        let ended = check_cases(coqc, &[right_case()], &[]).exits(2);
        let ended =
            ended.prints("UNCHECKED right: Coq ended").prints("run         0 of 1 certified");
        assert!(ended.marked("REJECTED ").is_empty());
    }
}

/// Given tags, the oracle does not run a case, so Coq is the first to meet it.
fn endless_case(body: &str) -> Value {
    let source = format!("{}{body}{}", "FOR x {".repeat(12), "}".repeat(12));
    let mut case = run_case("endless", &source, json!({"x": vec![0; 100]}), json!({}));
    case["tags"] = json!(["raw", "large"]);
    case
}

#[test]
fn a_case_past_a_limit_is_unchecked_and_the_others_are_certified() {
    let limits = [("SKIP", "--timeout", "3"), ("PUSH[0] x", "--max-memory", "700")];
    for (body, flag, limit) in limits {
        let cases = [endless_case(body), right_case()];
        let ended = check_cases(&SHARED.quick_coqc, &cases, &[flag, limit]).exits(2);
        let ended = ended.prints("run         1 of 2 certified");
        let [unchecked] = ended.marked("UNCHECKED ")[..] else { panic!("{ended:?}") };
        assert!(unchecked.starts_with("endless: ") && unchecked.contains(flag), "{unchecked}");
    }
}

#[test]
fn an_allocation_failure_is_a_lack_of_memory_in_one_case() {
    let cases = [run_case("greedy", "SKIP", json!({}), json!({})), right_case()];
    let ended = check_cases(&SHARED.exhausted_coqc, &cases, &[]).exits(2);
    ended.prints("UNCHECKED greedy: Coq ran out of memory").prints("run         1 of 2 certified");
}
