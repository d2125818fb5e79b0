//! What users stored with a release opens in every later one. The files in `tests/stored/` never change.

use std::collections::HashSet;

use serde_json::json;

use crate::support::{Desk, Ran};

fn in_format_1(line: &str) -> Ran {
    let mut command = format!("cd '{}/tests/stored/format-1' && ", env!("CARGO_MANIFEST_DIR"));
    command.push_str(line);
    Desk::new().sh(&command)
}

#[test]
fn format_1_still_opens() {
    in_format_1("forno test --corpus cases.json").exits(0).says("PASS: 6 passed");
    in_format_1("forno test --corpus cases.json --known-failures known-failures.txt")
        .exits(1)
        .says("run/found/#1 passes");
    in_format_1("echo SKIP | forno run - --state state.json")
        .exits(0)
        .says("x = [0, 18446744073709551616]\ncounter 2");
    in_format_1("forno verify derivation.json").exits(0);
    in_format_1("forno report report.json")
        .exits(0)
        .says("`pop` is wrong when the counter is above 0");
}

#[test]
fn format_1_keeps_directions_and_laws() {
    let backwards = "forno test --reverse --corpus reverse-cases.json";
    in_format_1(backwards).exits(0).says("PASS: 1 passed");
    in_format_1(&format!("{backwards} --known-failures reverse-known-failures.txt"))
        .exits(1)
        .says("passes");
    in_format_1("forno report reverse-report.json laws-report.json")
        .exits(0)
        .says("reverse-report.json (backwards)")
        .says("not reversible");
}

/// The core bounded neither when these were saved.
#[test]
fn a_format_1_case_with_a_long_name_or_source_opens_as_large() {
    let case = |name, source: String| {
        let (state, expect) = (json!({}), json!({"state": {"store": {}, "counter": 1}}));
        json!({"name": name, "tags": [], "op": "run", "source": source, "state": state, "expect": expect})
    };
    let cases = [
        case("name", format!("POP[0] {}", "n".repeat(2_001))),
        case("source", format!("POP[0] x{}", " ".repeat(100_000))),
    ];
    let desk = Desk::new();
    desk.write("old.json", json!({"format": 1, "cases": cases}).to_string());
    desk.sh("forno test --corpus old.json --tag large").exits(0).says("PASS: 2 passed");
}

#[test]
fn no_released_case_name_is_gone() {
    let listing = Desk::new().sh("forno corpus list").exits(0).stdout;
    let present: HashSet<&str> = listing.lines().collect();
    let gone: Vec<&str> = include_str!("../stored/case-names.txt")
        .lines()
        .filter(|name| !present.contains(name))
        .collect();
    assert_eq!(gone, [""; 0]);
}
