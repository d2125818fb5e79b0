//! Coq builds the Turing machine of Theorem 3 for a program, and runs it.

use std::fs;

use crate::support::{Ended, ROOT, check_file, definition};

const HEADER: &str = "From Forno Require Import Certify ConstructionTheorems.
From Forno Require Import Proofs.PaperMachines Proofs.Soundness.Assembly.
Local Open Scope N_scope.

(* The tape without its blanks, if the machine halts on the leftmost cell in time. *)
Definition result (M : machine) (w : list N) : option (list N) :=
  let c := final M (Options SemiInfinite [(2000, 0); (2000, 2)] 0 false) w in
  match delta M (current c) (scanned c), left_part c with
  | None, [] => Some (filter (fun a => negb (a =? blank M)) (from_head c))
  | _, _ => None
  end.
";

/// Each `0` raises the counter, and the pushes for a `1` bring it back. On `0011` this takes every
/// row of the tables of `push` and `pop`, and nests loops of both directions.
const COUNTING: &str = "PUSH[7] y;
NORMAL x {FOR x {POP[5] y; POP[7] y; PUSH[7] y} {PUSH[5] z; ROF x {PUSH[1] fx} {SKIP}}};
POP[7] y; IF y = 7 {PUSH[1] fx}; IF z = 5 {PUSH[0] fx}";

/// Has Coq check that `program`, and `machine` built from it, both give these results in `fx`.
fn check_results(program: &str, machine: &str, results: &[(&str, &str)]) -> Ended {
    let mut text = format!("{HEADER}{}", definition("t", program));
    for (word, expected) in results {
        text += &format!(
            "Goal (let (f, c) := run t (only B.x {word}) in (get f B.fx, c)) = ({expected}, 0).\n\
             Proof. vm_compute. reflexivity. Qed.\n\
             Goal result ({machine}) {word} = Some {expected}.\n\
             Proof. vm_cast_no_check (eq_refl (@Some (list N) {expected})). Qed.\n"
        );
    }
    check_file(&text)
}

const MACHINE: &str = "machine_for 2 t B.x B.fx";

fn gray() -> String {
    fs::read_to_string(format!("{ROOT}/examples/bijections/gray.forno")).unwrap()
}

#[test]
fn the_machine_for_a_program_gives_its_results() {
    let results = [("[]", "[]"), ("[1]", "[1]"), ("[1;0;1;1]", "[1;1;1;0]")];
    check_results(&gray(), MACHINE, &results).exits(0);
}

#[test]
fn the_machine_follows_the_counter() {
    let results = [("[]", "[]"), ("[1]", "[0]"), ("[0;1]", "[1]"), ("[0;0;1;1]", "[0;1;1;1]")];
    check_results(COUNTING, MACHINE, &results).exits(0);
}

#[test]
fn the_machine_gives_the_same_results_in_the_papers_form() {
    let strict = format!("strict ({MACHINE})");
    check_results(&gray(), &strict, &[("[]", "[]"), ("[1;1;0]", "[1;0;1]")]).exits(0);
}

#[test]
fn the_machine_for_another_program_is_told_apart() {
    let other = "machine_for 2 Skip B.x B.x";
    check_results(&gray(), other, &[("[1;1]", "[1;0]")])
        .exits(1)
        .says("result (machine_for 2 Skip");
}
