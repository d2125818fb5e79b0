//! Follows the cargo-fuzz recipe of `docs/fuzzing.md` word for word, in the Rust starter.

use std::fs;
use std::process::Command;

use crate::project::{FORNO, Project, RUST};

const PAGE: &str = include_str!("../../docs/fuzzing.md");
const HEADING: &str = "\n## libFuzzer on your own interpreter\n";
const TARGET: &str = "fuzz/fuzz_targets/laws.rs";

#[test]
#[ignore = "builds libFuzzer and forno's crates, which takes a minute"]
fn the_recipe_passes_the_solution_and_finds_planted_faults() {
    let section = PAGE.split_once(HEADING).unwrap().1.split("\n## ").next().unwrap();
    let blocks = section.split("```").skip(1).step_by(2);
    let blocks: Vec<_> = blocks.map(|block| block.split_once('\n').unwrap()).collect();
    let [("sh", set_up), ("rust", target), ("sh", fuzz)] = blocks[..] else { panic!("{blocks:?}") };
    assert!(section.contains(&format!("Replace `{TARGET}`")));

    let project = Project::new(&RUST);
    project.copy_solution(RUST.rules);
    shell(&project, set_up).unwrap();
    fs::write(project.dir.join(TARGET), target).unwrap();
    // Each run starts with no inputs, so that it finds its fault by itself.
    let fuzz = |runs: u32| {
        shell(&project, &format!("rm -rf fuzz/corpus\n{} -seed=1 -runs={runs}", fuzz.trim()))
    };
    let rules = project.dir.join(RUST.rules);
    let solution = fs::read_to_string(&rules).unwrap();
    let plant = |right, wrong| fs::write(&rules, solution.replace(right, wrong)).unwrap();

    let log = fuzz(300).unwrap();
    assert!(log.contains("Done 300 runs"), "{log}");

    // With a counter above 0, POP now removes a matching top, which PUSH does not put back.
    plant("} else if state.counter == 0 {", "} else {");
    let log = fuzz(5_000).unwrap_err();
    assert!(log.contains("broken law: a term and its inverse cancel"), "{log}");

    // Both loops now take the first body for every value. That is reversible, but it is not ForNo.
    plant("value.min(bodies.len() as u64 - 1)", "value.min(0)");
    let log = fuzz(5_000).unwrap_err();
    assert!(log.contains("broken law: a run ends as the oracle's does"), "{log}");
}

#[test]
fn the_starter_leaves_a_plain_fuzz_crate_out_of_its_workspace() {
    let desk = tempfile::tempdir().unwrap();
    let commands = r#""$0" init rust . && cargo fuzz init && cd fuzz && cargo metadata --no-deps"#;
    let output = Command::new("sh").args(["-c", commands, FORNO]).current_dir(&desk).output();
    assert!(output.as_ref().unwrap().status.success(), "{output:?}");
}

/// Gives all that the commands print, as an error if one fails.
fn shell(project: &Project, commands: &str) -> Result<String, String> {
    let mut shell = project.command("sh");
    shell.args(["-ec", &format!("exec 2>&1\n{commands}")]).current_dir(&project.dir);
    shell.env("FORNO", env!("CARGO_MANIFEST_DIR"));
    // The runs are short, so optimising would cost more time than it saves.
    shell.env("CARGO_PROFILE_RELEASE_OPT_LEVEL", "0");
    shell.env("CARGO_TARGET_DIR", concat!(env!("CARGO_TARGET_TMPDIR"), "/cargo-fuzz"));
    let output = shell.output().unwrap();
    let log = String::from_utf8_lossy(&output.stdout).into_owned();
    if output.status.success() { Ok(log) } else { Err(log) }
}
