//! `parse` cases, and the sources of the other cases.

use std::fs;
use std::process::Command;

use serde_json::{Value, json};

use crate::support::{SHARED, check_cases, forno, run, term_case, text_of, write_cases};

fn accepted(name: &str, source: &str, term: Value) -> Value {
    term_case(name, "parse", source, json!({"term": term}))
}

fn refused(name: &str, source: &str) -> Value {
    term_case(name, "parse", source, json!({"rejected": ""}))
}

fn push(value: u32, register: &str) -> Value {
    json!({"kind": "push", "value": value, "register": register})
}

#[test]
fn each_wrong_parse_case_is_rejected_and_the_others_are_certified() {
    let skip = || json!({"kind": "skip"});
    let seq = |terms: &[Value]| json!({"kind": "seq", "terms": terms});
    let normal = |xs: &[&str]| json!({"kind": "normal", "registers": xs, "body": skip()});
    let rof = |bodies: &[Value]| json!({"kind": "rof", "register": "for", "bodies": bodies});
    let long = |last: char| format!("{}{last}", "n".repeat(5_000));
    let cases = [
        accepted("wrong base", "PUSH[010]x", push(8, "x")),
        accepted("right base", "PUSH[010]x", push(10, "x")),
        accepted("wrong case", "PUSH[1] X", push(1, "x")),
        accepted("right spaces", "\r\n PUSH\t[\n1 ]FORx\n", push(1, "FORx")),
        accepted("wrong end of a name", &format!("PUSH[1] {}", long('a')), push(1, &long('b'))),
        accepted("right end of a name", &format!("PUSH[1] {}", long('a')), push(1, &long('a'))),
        accepted("wrong order", "NORMAL x, y {SKIP}", normal(&["y", "x"])),
        accepted("right order", "NORMAL x, y {SKIP}", normal(&["x", "y"])),
        accepted("wrong bodies", "ROF for {SKIP}{SKIP}", rof(&[seq(&[skip(), skip()])])),
        accepted("right bodies", "ROF for {SKIP}{SKIP}", rof(&[skip(), skip()])),
        accepted("right grouping", "SKIP;SKIP;SKIP", seq(&[seq(&[skip(), skip()]), skip()])),
        accepted("wrong acceptance", "SKIP SKIP", skip()),
        refused("wrong refusal", "POP[0]x"),
        refused("right refusal of nothing", ""),
        refused("right refusal of a keyword", "PUSH[1] FOR"),
        refused("right refusal of a word", "FORx {SKIP}"),
        refused("right refusal of a numeral", "PUSH[1x] y"),
        refused("right refusal of an empty block", "IF x = 0 {}"),
        refused("right refusal of a letter", "PUSH[1] é"),
    ];
    let ended = check_cases(&SHARED.quick_coqc, &cases, &[]).exits(1);
    let ended = ended.prints("REJECTED wrong refusal: Coq proves that the text is a term");
    let rejected: Vec<_> =
        ended.marked("REJECTED ").iter().map(|line| line.split(':').next().unwrap()).collect();
    let names = cases.iter().map(|case| case["name"].as_str().unwrap());
    assert_eq!(rejected, names.filter(|name| name.starts_with("wrong")).collect::<Vec<_>>());
    assert_eq!(ended.certified("parse"), cases.len() - rejected.len());
}

#[test]
fn a_text_that_only_the_lenient_reader_takes_gets_no_verdict() {
    let skip = || json!({"kind": "skip"});
    let too_deep = format!("{}skip{}", "IF x = 0 {".repeat(2_001), "}".repeat(2_001));
    let mut too_deep = refused("too deep to tell", &too_deep);
    too_deep["tags"] = json!(["large"]);
    let cases = [
        accepted("comment", "SKIP // so", skip()),
        accepted("no-break space", "\u{A0}SKIP", skip()),
        refused("lower case", "skip"),
        refused("semicolon", "SKIP;"),
        too_deep,
        // Interpreters are sent this one in the portable syntax.
        term_case("respelt", "check", "skip; // so", json!({"valid": true})),
    ];
    let ended = check_cases(&SHARED.quick_coqc, &cases, &[]).exits(2);
    let ended = ended.prints("parse       0 of 5 certified").prints("source      1 of 1 certified");
    assert_eq!(ended.prints("not in the portable syntax").marked("UNCHECKED ").len(), 5);

    let (file, folder) = (write_cases(&cases), tempfile::tempdir().unwrap());
    let export = ["coq", "export", text_of(folder.path()), "--corpus", text_of(file.path())];
    forno(&[&export]).exits(0).says("left out comment: ");
}

#[test]
fn a_users_text_stays_text() {
    let texts = [
        "\" []. Axiom a : False. Definition b := before \"",
        "(* \"",
        "x.\nFrom Forno Require Absent.\n",
        "\\\" \0\u{1B}\u{2028} 変数",
        "out of memory",
    ];
    let mut cases: Vec<_> =
        texts.iter().enumerate().map(|(n, text)| refused(&n.to_string(), text)).collect();
    cases.extend((0..128).map(|code| format!("POP[0] x{}y", char::from(code))).map(|text| {
        let name = text.escape_default().to_string();
        match text.chars().nth(8).filter(|c| c.is_ascii_alphanumeric() || *c == '_') {
            Some(_) => accepted(&name, &text.replace("POP", "PUSH"), push(0, &text[7..])),
            None => refused(&name, &text),
        }
    }));
    let ended = check_cases(&SHARED.quick_coqc, &cases, &[]).exits(0);
    assert_eq!(ended.certified("parse"), cases.len());

    let (file, folder) = (write_cases(&cases), tempfile::tempdir().unwrap());
    forno(&[&["coq", "export", text_of(folder.path()), "--corpus", text_of(file.path())]]).exits(0);
    let exported = fs::read_to_string(folder.path().join("exported/Cases001.v")).unwrap();
    assert!(exported.is_ascii());
    let mut coqdep = Command::new("coqdep");
    let ended = run(coqdep.args(["-f", "_CoqProject"]).current_dir(&folder)).exits(0);
    assert!(!ended.stderr.contains("Absent"), "{}", ended.stderr);
}

#[test]
fn a_source_that_would_take_too_long_is_named_and_left_out() {
    let source = format!("SKIP{}", " ".repeat(1 << 20));
    let cases = [term_case("padded", "check", &source, json!({"valid": true}))];
    let ended = check_cases(&SHARED.quick_coqc, &cases, &[]).exits(0);
    let ended = ended.says("left out the source of padded").prints("check       1 of 1 certified");
    assert!(!ended.stdout.contains("source"));
}
