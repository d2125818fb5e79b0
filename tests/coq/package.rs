//! `coq-export/` builds, installs and makes its pages without `forno`.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use crate::support::{ROOT, SHARED, run};

fn theory_listed_in(folder: &Path) -> Vec<String> {
    let listing = fs::read_to_string(folder.join("_CoqProject")).unwrap();
    let paths = listing.lines().filter(|line| line.starts_with("theories/"));
    let mut paths: Vec<String> = paths.map(String::from).collect();
    paths.sort();
    paths
}

#[test]
fn the_package_and_an_export_list_exactly_the_files_of_the_theory() {
    let package = Path::new(ROOT).join("coq-export");
    let found = run(Command::new("find").args(["theories", "-name", "*.v"]).current_dir(&package));
    let files = Vec::from_iter(found.stdout.lines().collect::<BTreeSet<_>>());
    assert_eq!(theory_listed_in(&package), files, "in coq-export/_CoqProject");
    assert_eq!(theory_listed_in(&SHARED.project), files, "in coq-export/src/theory.rs");
}

#[test]
fn the_commands_of_the_opam_file_install_a_library_that_coq_finds() {
    let package = Path::new(ROOT).join("coq-export");
    let opam = fs::read_to_string(package.join("coq-forno.opam")).unwrap();
    assert!(opam.contains(concat!("\nversion: \"", env!("CARGO_PKG_VERSION"), "\"")));
    let commands = opam.lines().filter_map(|line| line.strip_prefix("  [")?.strip_suffix(']'));
    let commands = commands.collect::<Vec<_>>().join("\n").replace("%{jobs}%", "2");

    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    fs::copy(package.join("_CoqProject"), folder.join("_CoqProject")).unwrap();
    fs::write(folder.join("Mine.v"), "From Forno Require Import Library. Check ends_for.").unwrap();
    // The export has the same files, already compiled, which spares make most of a minute.
    let script = format!(
        "cp -pR \"$COMPILED\" .\n{commands}\nmake -f CoqMakefile html\nrm -r theories\n\
         COQPATH=\"$DESTDIR$(coqc -where)/user-contrib\" coqc Mine.v"
    );
    let mut shell = Command::new("sh");
    shell.args(["-ec", &script]).current_dir(folder).env("DESTDIR", folder.join("root"));
    run(shell.env("COMPILED", SHARED.project.join("theories"))).exits(0);
    let page = fs::read_to_string(folder.join("html/Forno.Library.Rules.html")).unwrap();
    assert!(page.contains("ends_for"));
}
