//! `serve` runs the sources as they are now, wherever they lie and however they were changed.
//!
//! In each project `PUSH` sets the counter to a number that the test then changes.

use std::fs;
use std::io::{Seek, Write};
use std::os::unix::fs::PermissionsExt;
use std::process::Output;
use std::thread;
use std::time::SystemTime;

use serde_json::{Value, json};

use crate::project::{JAVA, JAVASCRIPT, OCAML, PYTHON, Project, RUST, replace_keeping_time};

fn write(project: &Project, file: &str, text: &str) {
    let path = project.dir.join(file);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(&path, text).unwrap();
    // The file system's own clock is coarse, and may not have moved since the last build.
    fs::File::open(path).unwrap().set_modified(SystemTime::now()).unwrap();
}

fn rename(project: &Project, from: &str, to: &str) {
    fs::rename(project.dir.join(from), project.dir.join(to)).unwrap();
}

fn serve_a_push(project: &Project) -> Output {
    let request = json!({
        "id": 1, "op": "run", "tags": [], "source": "PUSH[0] x",
        "term": {"kind": "push", "value": 0, "register": "x"},
        "state": {"store": {}, "counter": 0},
    });
    let mut input = tempfile::tempfile().unwrap();
    writeln!(input, "{request}").unwrap();
    input.rewind().unwrap();
    project.command(&project.serve).stdin(input).output().unwrap()
}

#[track_caller]
fn assert_counter(project: &Project, counter: u64) {
    let output = serve_a_push(project);
    let answer: Value = serde_json::from_slice(&output.stdout).unwrap_or_default();
    assert_eq!(answer["state"]["counter"], counter, "{output:?}");
}

#[track_caller]
fn assert_fails_to_start(project: &Project, missing: &str) {
    let output = serve_a_push(project);
    assert!(!output.status.success() && output.stdout.is_empty(), "{output:?}");
    assert!(String::from_utf8_lossy(&output.stderr).contains(missing), "{output:?}");
}

/// `file` must hold `text`, in which 11 is the number. The counter is 14 afterwards.
fn follows_every_change_to(project: &Project, file: &str, text: &str, name_in_errors: &str) {
    write(project, "../older", &text.replace("11", "14"));
    write(project, file, text);
    assert_counter(project, 11);

    write(project, file, &text.replace("11", "12"));
    assert_counter(project, 12);

    replace_keeping_time(&project.dir.join(file), "12", "13");
    assert_counter(project, 13);

    fs::remove_file(project.dir.join(file)).unwrap();
    assert_fails_to_start(project, name_in_errors);

    rename(project, "../older", file);
    assert_counter(project, 14);
}

#[test]
fn python() {
    let project = Project::new(&PYTHON);
    project.edit(PYTHON.push_gap, "state.counter = NUMBER");
    project.edit("from state import", "from number import NUMBER\nfrom state import");
    follows_every_change_to(&project, "number.py", "NUMBER = 11\n", "number");

    // Another run of Python leaves bytecode, which it trusts by the size and time of the source.
    let mut python = project.command("python3");
    python.args(["-m", "py_compile"]).arg(project.dir.join("number.py"));
    assert!(python.status().unwrap().success());
    replace_keeping_time(&project.dir.join("number.py"), "14", "15");
    assert_counter(&project, 15);
}

#[test]
fn javascript() {
    let project = Project::new(&JAVASCRIPT);
    project.edit(JAVASCRIPT.push_gap, "state.counter = NUMBER;");
    project.edit(
        "export function run(",
        "import { NUMBER } from '../number.js';\nexport function run(",
    );
    follows_every_change_to(&project, "number.js", "export const NUMBER = 11n;", "number.js");
}

#[test]
fn java() {
    let project = Project::new(&JAVA);
    project.edit(JAVA.push_gap, "state.counter = java.math.BigInteger.valueOf(Extra.NUMBER);");
    let class = "class Extra { static final int NUMBER = 11; }";
    follows_every_change_to(&project, "src/Extra.java", class, "Extra");

    // Only `src` is watched, so nothing else may be compiled in.
    rename(&project, "src/Extra.java", "Extra.java");
    assert_fails_to_start(&project, "Extra");
}

#[test]
fn ocaml() {
    let project = Project::new(&OCAML);
    project.edit(OCAML.push_gap, "{ state with counter = Extra.number }");
    follows_every_change_to(&project, "src/extra.ml", "let number = 11", "Extra");

    rename(&project, "src/extra.ml", "extra.ml");
    assert_fails_to_start(&project, "Extra");
}

/// The number comes from the crate `far`, which the project reaches through the crate `near`.
fn rust_with_path_dependencies(far_source: &str) -> Project {
    let project = Project::new(&RUST);
    project.edit(RUST.push_gap, "state.counter = near::NUMBER;");
    let dependency = "[dependencies]\nnear.path = \"../near by\"\n[workspace]";
    replace_keeping_time(&project.dir.join("Cargo.toml"), "[workspace]", dependency);
    let package = |name| format!("[package]\nname = \"{name}\"\nedition = \"2024\"\n[workspace]\n");
    let near = package("near") + "[dependencies]\nfar.path = \"../far\"";
    write(&project, "../near by/Cargo.toml", &near);
    write(&project, "../near by/src/lib.rs", "pub use far::NUMBER;");
    write(&project, "../far/Cargo.toml", &package("far"));
    write(&project, "../far/src/lib.rs", far_source);
    project
}

#[test]
fn rust_follows_a_dependency_of_a_dependency() {
    let project = rust_with_path_dependencies("");
    follows_every_change_to(&project, "../far/src/lib.rs", "pub const NUMBER: u64 = 11;", "far");
}

#[test]
fn rust_follows_a_file_outside_src() {
    let project = rust_with_path_dependencies("pub const NUMBER: u64 = 0;");
    project.edit("near::NUMBER", r#"include!("../number.txt")"#);
    follows_every_change_to(&project, "number.txt", "11", "number.txt");
}

#[test]
fn rust_follows_manifests_settings_and_folders() {
    let far =
        r#"pub const NUMBER: u64 = 1 + cfg!(feature = "more") as u64 + cfg!(still_more) as u64;"#;
    let project = rust_with_path_dependencies(far);
    write(&project, "../far/older/lib.rs", "pub const NUMBER: u64 = 4;");
    assert_counter(&project, 1);

    let features = "[features]\ndefault = [\"more\"]\nmore = []\n[workspace]";
    replace_keeping_time(&project.dir.join("../far/Cargo.toml"), "[workspace]", features);
    assert_counter(&project, 2);

    write(&project, "../.cargo/config.toml", r#"build.rustflags = ["--cfg", "still_more"]"#);
    assert_counter(&project, 3);

    rename(&project, "../far/src", "../far/newer");
    rename(&project, "../far/older", "../far/src");
    assert_counter(&project, 4);
}

#[test]
fn rust_compiles_only_what_has_changed() {
    let project = rust_with_path_dependencies("pub const NUMBER: u64 = 1;");
    let wrapper = "#!/bin/sh\necho \"$CARGO_CRATE_NAME\" >>\"$0.txt\"\nexec \"$@\"\n";
    write(&project, "log", wrapper);
    fs::set_permissions(project.dir.join("log"), fs::Permissions::from_mode(0o755)).unwrap();
    write(&project, ".cargo/config.toml", r#"build.rustc-wrapper = "./log""#);
    let compiled_by_four_copies = |counter| {
        write(&project, "log.txt", "");
        thread::scope(|copies| {
            for _ in 0..4 {
                copies.spawn(|| assert_counter(&project, counter));
            }
        });
        let log = fs::read_to_string(project.dir.join("log.txt")).unwrap();
        log.split_whitespace().collect::<Vec<_>>().join(" ")
    };

    // The project is compiled as a library and then as an executable.
    assert_eq!(compiled_by_four_copies(1), "far near interpreter interpreter");
    assert_eq!(compiled_by_four_copies(1), "");
    write(&project, "../near by/src/lib.rs", "pub const NUMBER: u64 = far::NUMBER + 1;");
    assert_eq!(compiled_by_four_copies(2), "near interpreter interpreter");
}
