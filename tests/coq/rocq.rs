//! Rocq's command line, on a stand-in.

use std::env;
use std::path::Path;

use crate::support::{Ended, PROGRAM, SHARED, forno, forno_command, run};

fn check_with_only(folder: &Path) -> Ended {
    let mut forno = forno_command(&[&["coq", "check"], &PROGRAM]);
    run(forno.env("PATH", folder).env("COQ_PATH", env::var_os("PATH").unwrap()))
}

#[test]
fn a_path_to_rocq_gets_its_subcommand() {
    let ended = forno(&[&["coq", "check", "--coqc", &SHARED.rocq], &PROGRAM]).exits(0);
    ended.prints("Checked by Coq 9.0.0").prints("run         2 of 2 certified");
}

#[test]
fn rocq_is_tried_where_there_is_no_coqc() {
    let ended = check_with_only(Path::new(&SHARED.rocq).parent().unwrap()).exits(0);
    ended.prints("Checked by Coq 9.0.0").prints("run         2 of 2 certified");

    let empty = tempfile::tempdir().unwrap();
    check_with_only(empty.path()).exits(2).says("`coqc`").says("no `rocq` either");
}
