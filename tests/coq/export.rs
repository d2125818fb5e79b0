//! The exported project stands alone.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::support::{PROGRAM, SHARED, forno, run, text_of};

fn files_under(folder: &Path) -> usize {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.map(|path| if path.is_dir() { files_under(&path) } else { 1 }).sum()
}

#[test]
fn coqchk_accepts_the_whole_project_and_finds_no_axiom_in_it() {
    let listing = fs::read_to_string(SHARED.project.join("_CoqProject")).unwrap();
    let paths: Vec<_> = listing.lines().filter_map(|line| line.strip_suffix(".v")).collect();

    let mut coqchk = Command::new("coqchk");
    coqchk.args(["-silent", "-o", "-Q", &SHARED.stand_ins, ""]);
    coqchk.args(["-Q", "theories", "Forno", "-Q", "exported", "Forno.Exported"]);
    for path in paths {
        // Checking Coq's own library again would take most of a minute.
        let module = path.replace("theories/", "Forno/").replace("exported/", "Forno/Exported/");
        coqchk.args(["-norec", &module.replace('/', ".")]);
    }
    let ended = run(coqchk.current_dir(&SHARED.project)).exits(0);
    let summary = ended.stdout + &ended.stderr;
    assert!(summary.contains("* Axioms:") && !summary.contains("Forno."), "{summary}");
}

#[test]
fn a_users_file_is_replaced_only_with_force() {
    let folder = tempfile::tempdir().unwrap();
    let export = |flags| forno(&[&["coq", "export", text_of(folder.path())], &PROGRAM, flags]);
    let (listing, notes) = (folder.path().join("_CoqProject"), folder.path().join("Notes.v"));
    fs::write(&listing, "mine").unwrap();
    fs::write(&notes, "mine").unwrap();

    export(&[]).exits(2).says("_CoqProject").says("--force");
    assert_eq!(fs::read_to_string(&listing).unwrap(), "mine");
    assert_eq!(files_under(folder.path()), 2);

    export(&["--force"]).exits(0);
    assert!(fs::read_to_string(&listing).unwrap().contains("exported/TheProgram.v"));
    assert_eq!(fs::read_to_string(&notes).unwrap(), "mine");
    export(&[]).exits(0);
}

#[test]
fn state_flags_need_a_program() {
    for flag in [&["--derivation"][..], &["--set", "x=1"], &["--reverse"]] {
        forno(&[&["coq", "check"], flag]).exits(2).says("--program");
    }
}
