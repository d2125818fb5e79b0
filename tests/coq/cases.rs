//! Right cases are certified, and wrong ones are rejected by name.

use serde_json::{Value, json};

use crate::support::{PROGRAM, SHARED, check_cases, forno, run_case, term_case};

#[test]
fn a_program_its_derivation_and_generated_cases_are_certified() {
    let flags = ["--derivation", "--generate", "300", "--seed", "4"];
    let ended = forno(&[&["coq", "check", "--coqc", &SHARED.quick_coqc], &flags, &PROGRAM]);
    let ended = ended.exits(0).prints("derivation  1 of 1 certified").says("files");
    let certified = ["run", "invert", "check", "parse"].map(|op| ended.certified(op));
    assert_eq!(certified.iter().sum::<usize>(), 300 + 4);
    assert_eq!(ended.certified("source"), 300 - certified[3]);
}

#[test]
fn each_wrong_case_is_rejected_and_the_others_are_certified() {
    let huge = |first: char| format!("{first}{}", "0".repeat(9_999));
    let push_huge = format!("PUSH[{}] x", huge('1'));
    let long = |bottom: u32| json!({"x": (1..3_000).map(|n| n / 40 % 3).chain([bottom]).collect::<Vec<_>>()});
    let deep = |atom: &str| format!("{}{atom}{}", "IF x = 0 {".repeat(1_000), "}".repeat(1_000));
    let mut counted = run_case("wrong counter", "POP[0] x", json!({}), json!({}));
    let wrong_counter = counted.clone();
    counted["name"] = json!("right counter");
    counted["expect"]["state"]["counter"] = json!(1);
    let cases = [
        run_case("wrong value", "PUSH[1] x", json!({}), json!({"x": [2]})),
        run_case("right value", "PUSH[1] x", json!({}), json!({"x": [1]})),
        run_case("wrong register", "PUSH[1] x", json!({}), json!({"X": [1]})),
        wrong_counter,
        counted,
        run_case("wrong numeral", &push_huge, json!({}), json!({"x": [huge('2')]})),
        run_case("right numeral", &push_huge, json!({}), json!({"x": [huge('1')]})),
        run_case("wrong bottom", "SKIP", long(7), long(8)),
        run_case("right bottom", "SKIP", long(7), long(7)),
        term_case(
            "wrong order",
            "invert",
            "PUSH[0] x; POP[1] y",
            json!({"source": "POP[0] x; PUSH[1] y"}),
        ),
        term_case(
            "right order",
            "invert",
            "PUSH[0] x; SKIP; POP[1] y",
            json!({"source": "PUSH[1] y; SKIP; POP[0] x"}),
        ),
        term_case("wrong yes", "check", &deep("POP[0] x"), json!({"valid": true})),
        term_case("wrong no", "check", &deep("POP[0] y"), json!({"valid": false})),
        term_case("right no", "check", "FOR x {SKIP}", json!({"valid": false})),
    ];
    let ended = check_cases(&SHARED.quick_coqc, &cases, &[])
        .exits(1)
        .prints("run         4 of 9 certified")
        .prints("invert      1 of 2 certified")
        .prints("check       1 of 3 certified")
        .prints("source      14 of 14 certified");
    let rejected: Vec<_> =
        ended.marked("REJECTED ").iter().map(|line| line.split(':').next().unwrap()).collect();
    let names = cases.iter().map(|case| case["name"].as_str().unwrap());
    assert_eq!(rejected, names.filter(|name| name.starts_with("wrong")).collect::<Vec<_>>());
}

#[test]
fn any_name_gives_valid_coq_and_stays_apart_from_the_others() {
    let long = "n".repeat(300);
    let (long_a, long_b) = (format!("{long}a"), format!("{long}b"));
    let registers = ["_", "__", "fun", "Qed", "Skip", "empty", "x", "r_x", &long_a, &long_b];
    let pushes = registers.iter().enumerate().map(|(n, x)| format!("PUSH[{n}] {x}"));
    let source = pushes.collect::<Vec<_>>().join("; ");
    let end: Value = registers.iter().enumerate().map(|(n, x)| (*x, json!([n]))).collect();
    let names = [
        "a/b",
        "a-b",
        "a_b'1",
        "*) Abort. (*",
        "(*",
        "say \"",
        "(",
        "7",
        "変数 é",
        &long_a,
        &long_b,
    ];
    let cases = names.map(|name| run_case(name, &source, json!({}), end.clone()));
    check_cases(&SHARED.quick_coqc, &cases, &[]).exits(0).prints("run         11 of 11 certified");
}

/// Coq's arithmetic says what the literal means: the counter passes a multiple of 2^256.
#[test]
fn a_long_numeral_keeps_its_value() {
    let power = "11579208923731619542357098500868790785326998466564056403945758400791312963993";
    let state = |last: u32| json!({"store": {}, "counter": format!("{power}{last}")});
    let case = json!({"name": "carry", "op": "run", "source": "POP[0] x; POP[0] x",
        "state": state(5), "expect": {"state": state(7)}});
    check_cases(&SHARED.quick_coqc, &[case], &[]).exits(0).prints("run         1 of 1 certified");
}
