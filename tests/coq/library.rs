//! `Forno.Library`, and its page, which is followed word for word outside the checkout.

#[path = "../common/path.rs"]
mod path;

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::support::{Ended, ROOT, SHARED, check_file, forno, run};

fn shell(folder: &Path, lines: &str) -> Ended {
    let mut shell = Command::new("sh");
    run(shell.args(["-ec", lines]).current_dir(folder).env("PATH", &*path::PATH))
}

#[test]
fn following_the_page_proves_its_theorems() {
    let page = fs::read_to_string(Path::new(ROOT).join("docs/proving.md")).unwrap();
    let desk = tempfile::tempdir().unwrap();
    let desk = desk.path();
    // An export leaves equal files alone, so make need not compile the theory a second time.
    run(Command::new("cp").arg("-pR").arg(SHARED.project.join("theories")).arg(desk)).exits(0);
    let (mut name, mut text, mut proved) = ("", String::new(), 0);
    for block in page.split("```").skip(1).step_by(2) {
        match block.split_once('\n').unwrap() {
            // A block that starts with a comment names a new file, and any other continues one.
            ("forno" | "coq", part) => {
                if part.starts_with(['/', '(']) {
                    (name, text) = (part.split_whitespace().nth(1).unwrap(), String::new());
                }
                text += part;
                fs::write(desk.join(name), &text).unwrap();
            }
            ("sh", lines) => drop(shell(desk, lines).exits(0)),
            ("console", session) => {
                let (line, shown) = session.strip_prefix("$ ").unwrap().split_once('\n').unwrap();
                let ended = shell(desk, line).exits(0);
                assert_eq!(ended.stdout + &ended.stderr, shown);
                proved += 1;
            }
            // package.rs runs the commands that install.
            (language, _) => assert_eq!(language, "text"),
        }
    }
    assert_eq!(proved, page.matches("\nTheorem ").count());

    let same_register = "From Forno Require Import Exported.TheProgram Library.\n\
                         Check eq_refl : r_fx = register_named \"fx\"%text.";
    fs::write(desk.join("Registers.v"), same_register).unwrap();
    shell(desk, "coqc -Q theories Forno -Q exported Forno.Exported Registers.v").exits(0);
}

#[test]
fn the_notation_and_the_tactics_cover_every_form() {
    check_file(
        r#"From Forno Require Import Library.
        Definition x := register_named "x"%text.
        Definition y := register_named "a_long_name_for_a_register"%text.

        Goal parses "SKIP; NORMAL x, x {FOR x {POP[1] x} {SKIP}; ROF x {IF x = 2 {PUSH[3] x}}}"%text
          <{ SKIP; NORMAL x, x {FOR x {POP[1] x} {SKIP}; ROF x {IF x = 2 {PUSH[3] x}}} }>.
        certify. Qed.

        (* A register that is written twice has one update, and simpl leaves it alone. *)
        Goal forall f (Q : state -> Prop), Q (f <[x := get f x]> <[y := 2 :: get f y]>, 0) ->
          ends <{ PUSH[1] x; SKIP; IF x = 1 {PUSH[2] y}; IF x = 0 {POP[7] y}; POP[1] x }> (f, 0) Q.
        intros f Q wanted. steps. simpl.
        lazymatch goal with _ : ?goal |- ?goal => assumption end. Qed.

        (* steps stops at a pop that fails, where the general rules take over. *)
        Goal eval <{ POP[1] x; PUSH[1] x }> (empty, 0) (empty, 0).
        steps. Fail step. eapply ends_pop_any; [now read_registers|].
        eapply ends_push_any; [now read_registers | same_state]. Qed.

        (* The values 1 and 2 both take the last body. *)
        Goal forall w, word 3 w ->
          eval <{ FOR x {POP[0] y} {POP[1] y} }> (empty <[x := w]> <[y := map (N.min 1) w]>, 0)
            (only x w).
        intros w ternary. steps.
        invariant (fun (_ rest : stack) now =>
          now = (empty <[x := w]> <[y := map (N.min 1) rest]>, 0)).
        - easy.
        - intros seen a rest now parts ->. each_symbol a; now steps.
        - intros now ->. same_state.
        Qed.

        Goal forall f, get f x = [] -> eval <{ IF x = 0 {PUSH[0] y} }> (f, 0) (f, 0).
        intros. Fail invariant (fun (_ _ : stack) (_ : state) => True). now steps. Qed.

        Goal forall f, eval <{ PUSH[0] x }> (f, 0) (f <[y := 0 :: get f x]>, 0).
        intro. steps. Fail solve [same_state]. Abort.
        "#,
    )
    .exits(0);
}

#[test]
fn no_check_compiles_the_library() {
    let folder = tempfile::tempdir().unwrap();
    let script = format!(
        "#!/bin/sh\ncase \"$*\" in *theories/Library*) exit 1;; esac\nexec '{}' \"$@\"\n",
        SHARED.quick_coqc
    );
    fs::write(folder.path().join("coqc"), script).unwrap();
    shell(folder.path(), "chmod +x coqc").exits(0);
    let coqc = folder.path().join("coqc");
    let machine = ["--machine", "examples/errata/write-one.txt", "--bound", "n"];
    forno(&[&["coq", "check", "--coqc", coqc.to_str().unwrap()], &machine]).exits(0);
}
