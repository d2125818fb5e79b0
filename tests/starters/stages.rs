//! Each starter, from its first report through mistakes to a conforming interpreter.

use serde_json::Value;

use crate::project::{FORNO, JAVA, JAVASCRIPT, Language, OCAML, PYTHON, Project, RUST};

#[test]
fn python() {
    grow(&PYTHON);
}

#[test]
fn javascript() {
    grow(&JAVASCRIPT);
}

#[test]
fn java() {
    grow(&JAVA);
}

#[test]
fn ocaml() {
    grow(&OCAML);
}

#[test]
fn rust() {
    grow(&RUST);
}

fn grow(language: &'static Language) {
    let project = Project::new(language);
    a_missing_toolchain_is_named(&project);
    the_first_reports_name_rules_to_write(&project);
    an_unwritten_reverse_fails(&project);
    mistakes_are_reported_with_their_place(&project);
    the_solution_conforms(&project);
    the_solution_runs_backwards(&project);
}

fn a_missing_toolchain_is_named(project: &Project) {
    let mut forno = project.command(FORNO);
    forno.env("PATH", project.folder_with(&["dirname", "readlink"]));
    let output = forno.args(["test", "--"]).arg(&project.serve).output().unwrap();
    let report = String::from_utf8(output.stdout).unwrap();
    assert!(report.contains(&format!("needs {}", project.language.toolchain)), "{report}");
}

fn the_first_reports_name_rules_to_write(project: &Project) {
    for arguments in ["test", "fuzz --seed 1 --cases 500"] {
        let report = project.report(arguments, 1);
        let summary = &report["summary"];
        assert!(summary["passed"].as_u64() > Some(0), "{summary}");
        assert!(summary["unsupported"].as_u64() > Some(0), "{summary}");
        assert_eq!(summary["skipped"], 0);
        let findings = report["findings"].as_array().unwrap();
        for finding in findings {
            assert_eq!(finding["kind"], "wrong", "{finding:#}");
            assert!(finding["actual"]["state"].is_object(), "{finding:#}");
        }
        let mut rules: Vec<_> = findings.iter().map(|finding| finding["rule"].as_str()).collect();
        rules.sort();
        rules.dedup();
        assert_eq!(rules, [Some("pop"), Some("push")]);
    }
    every_answer_is_a_state_or_unsupported(project);
}

/// Findings group failures, so an `error` on a rare case could hide behind a wrong `push`.
fn every_answer_is_a_state_or_unsupported(project: &Project) {
    let requests = project.outer.path().join("requests");
    let mut recorder = project.command(FORNO);
    recorder.args(["test", "--jobs", "1", "--", "sh", "-c", r#"tee "$1" | "$0" serve"#, FORNO]);
    assert!(recorder.arg(&requests).output().unwrap().status.success());

    let input = std::fs::File::open(&requests).unwrap();
    let output = project.command(&project.serve).stdin(input).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let answers = String::from_utf8(output.stdout).unwrap();
    assert_eq!(answers.lines().count(), std::fs::read_to_string(requests).unwrap().lines().count());
    for line in answers.lines() {
        let answer: Value = serde_json::from_str(line).unwrap();
        assert!(answer["state"].is_object() || answer["unsupported"].is_string(), "{line:.300}");
    }
}

fn an_unwritten_reverse_fails(project: &Project) {
    let report = project.report("test --reverse --quick", 1);
    assert_eq!(report["summary"]["passed"], 0);
    let finding = &report["findings"][0];
    assert_eq!(finding["request"]["op"], "reverse", "{finding:#}");
    assert_eq!(finding["actual"]["unsupported"], "reverse is not written yet", "{finding:#}");
}

fn mistakes_are_reported_with_their_place(project: &Project) {
    let Language { rules, push_gap, faulty_push, fault, .. } = project.language;
    let file = rules.rsplit('/').next().unwrap();
    let report = || {
        let output = project.forno("test --filter run/push/sound-matching-top");
        String::from_utf8(output.stdout).unwrap()
    };

    let line = project.edit(push_gap, faulty_push);
    let thrown = report();
    assert!(thrown.contains(&format!("{file}:{line}:")) && thrown.contains(fault), "{thrown}");

    project.edit(faulty_push, "? ? ?");
    let refused = report();
    let places = [format!("{file}:{line}"), format!("{file}\", line {line}")];
    assert!(places.iter().any(|place| refused.contains(place)), "{refused}");
    assert!(refused.contains("exited before its first answer"), "{refused}");
}

fn the_solution_conforms(project: &Project) {
    let language = project.language;
    project.copy_solution(language.rules);
    project.copy_solution(language.optional);
    let strict = strict_flags(language);
    let corpus = project.report(&format!("test {strict}"), 0);
    assert!(corpus["summary"]["passed"].as_u64() > Some(5_000), "{}", corpus["summary"]);
    let fuzzed = project.report(&format!("fuzz --seed 2 --cases 2000 {strict}"), 0);
    assert!(fuzzed["summary"]["passed"].as_u64() > Some(1_000), "{}", fuzzed["summary"]);
    if !language.has_big_naturals {
        let declined = project.report("test --tag bignum", 0);
        assert_eq!(declined["summary"]["passed"], 0);
        assert!(declined["summary"]["unsupported"].as_u64() > Some(0));
    }
}

fn the_solution_runs_backwards(project: &Project) {
    let report = project.report(&format!("test --reverse {}", strict_flags(project.language)), 0);
    assert!(report["sections"]["core"]["passed"].as_u64() > Some(3_000), "{}", report["summary"]);
}

fn strict_flags(language: &Language) -> &'static str {
    if language.has_big_naturals { "--strict" } else { "--strict --skip-tag bignum" }
}
