//! What `forno init` writes, prints and refuses.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use crate::project::{FORNO, JAVA, JAVASCRIPT, OCAML, PYTHON, RUST};

fn init(language: &str, dir: &str, from: &Path) -> Output {
    Command::new(FORNO).args(["init", language, dir]).current_dir(from).output().unwrap()
}

fn files_in(dir: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(dir).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { files_in(&path) } else { vec![path] }).collect()
}

#[track_caller]
fn assert_refuses(language: &str, dir: &Path, message: &str) {
    let before = files_in(dir);
    let output = init(language, ".", dir);
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains(message), "{output:?}");
    assert_eq!(files_in(dir), before);
}

#[test]
fn the_printed_file_and_command_work_in_a_shell() {
    for dir in [".", "new/it's $HOME"] {
        let desk = tempfile::tempdir().unwrap();
        let printed = String::from_utf8(init("python", dir, desk.path()).stdout).unwrap();
        let indented: Vec<&str> = printed.lines().filter(|line| line.starts_with(' ')).collect();
        let [file, command] = indented[..] else { panic!("{printed}") };
        let script = format!("forno() {{ test -x \"$3\"; }}; grep -q TODO {file} && {command}");
        let shell = Command::new("sh").args(["-c", &script]).current_dir(&desk).status();
        assert!(shell.unwrap().success(), "{printed}");
    }
}

#[test]
fn an_existing_file_is_named_and_kept() {
    let desk = tempfile::tempdir().unwrap();
    fs::write(desk.path().join("rules.py"), "mine").unwrap();
    assert_refuses("python", desk.path(), "rules.py already exists");
    assert_eq!(fs::read_to_string(desk.path().join("rules.py")).unwrap(), "mine");
}

#[test]
fn a_dangling_link_counts_as_a_file() {
    let desk = tempfile::tempdir().unwrap();
    symlink("nowhere", desk.path().join("serve")).unwrap();
    assert_refuses("python", desk.path(), "serve already exists");
}

#[test]
fn a_file_in_the_place_of_a_folder_is_named() {
    let desk = tempfile::tempdir().unwrap();
    fs::write(desk.path().join("src"), "mine").unwrap();
    assert_refuses("rust", desk.path(), "src exists and is not a folder");
}

#[test]
fn every_template_is_written_and_packaged() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["package", "--list", "--allow-dirty", "--offline", "-p", "forno"]);
    let listing = cargo.current_dir(root).output().unwrap();
    assert!(listing.status.success(), "{listing:?}");
    let packaged = String::from_utf8(listing.stdout).unwrap();

    for language in [PYTHON, JAVASCRIPT, JAVA, OCAML, RUST].map(|language| language.name) {
        let desk = tempfile::tempdir().unwrap();
        assert!(init(language, ".", desk.path()).status.success());
        let read = |path: &PathBuf| fs::read(path).unwrap();
        let written: Vec<_> = files_in(desk.path()).iter().map(read).collect();
        for template in files_in(&root.join("starters").join(language)) {
            let name = template.strip_prefix(root).unwrap().to_str().unwrap();
            assert!(written.contains(&read(&template)), "{name} is not written");
            assert!(packaged.lines().any(|line| line == name), "{name} is not packaged");
        }
    }
    assert!(packaged.lines().any(|line| line == "starters/shared/build-once.sh"));
}
