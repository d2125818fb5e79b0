//! The compiled theory is kept, and nothing that happens to it changes a verdict.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::thread;
use std::time::SystemTime;

use crate::support::{CACHES, Ended, SHARED, forno_command, run, text_of};

fn command(caches: &Path, coqc: &str) -> Command {
    let mut command = forno_command(&[&["coq", "check", "--coqc", coqc, "-e", "PUSH[1] x"]]);
    command.env("XDG_CACHE_HOME", caches);
    command
}

#[track_caller]
fn assert_certifies(command: &mut Command) {
    run(command).exits(0).prints("run         2 of 2 certified");
}

#[track_caller]
fn assert_would_compile(command: &mut Command) -> Ended {
    run(command.env("REFUSE_THEORY", "1")).exits(2).says("could not check the theory")
}

fn entries(caches: &Path) -> Vec<PathBuf> {
    fs::read_dir(caches.join("forno")).unwrap().map(|entry| entry.unwrap().path()).collect()
}

#[test]
fn only_an_intact_entry_of_the_same_coq_spares_the_compilation() {
    let caches = CACHES.join("kept");
    let check = || command(&caches, &SHARED.quick_coqc);
    let abandoned = caches.join("forno/theory-abandoned");
    fs::create_dir_all(caches.join("forno")).unwrap();
    fs::File::create(&abandoned).unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();

    thread::scope(|scope| {
        scope.spawn(|| assert_certifies(&mut check()));
        assert_certifies(&mut check());
    });
    let [entry] = &entries(&caches)[..] else { panic!("{:?}", entries(&caches)) };
    assert_ne!(*entry, abandoned);

    assert_would_compile(check().arg("--no-cache"));
    assert_would_compile(&mut command(&caches, &SHARED.killed_coqc));
    let intact = fs::read(entry).unwrap();
    let mut flipped = intact.clone();
    flipped[intact.len() - 1_000] ^= 1;
    for damaged in [&[][..], &intact[..intact.len() / 2], &flipped] {
        fs::write(entry, damaged).unwrap();
        assert_would_compile(&mut check());
    }
    assert_certifies(&mut check());
    assert_certifies(check().env("REFUSE_THEORY", "1"));
}

#[test]
fn a_cache_that_cannot_be_written_costs_only_time() {
    let not_a_folder = CACHES.join("a file");
    fs::write(&not_a_folder, "mine").unwrap();
    assert_certifies(&mut command(&not_a_folder, &SHARED.quick_coqc));
    assert_eq!(fs::read_to_string(not_a_folder).unwrap(), "mine");
}

#[test]
fn without_the_variable_the_cache_is_in_the_home_folder() {
    assert_certifies(&mut command(&CACHES, &SHARED.quick_coqc));
    let home = CACHES.join("home");
    fs::create_dir(&home).unwrap();
    std::os::unix::fs::symlink(&*CACHES, home.join(".cache")).unwrap();
    let mut check = command(Path::new(""), &SHARED.quick_coqc);
    assert_certifies(check.env("HOME", text_of(&home)).env("REFUSE_THEORY", "1"));
}
