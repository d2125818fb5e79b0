(** Tests for a claim that a term simulates a machine. *)

From Coq Require Import Bool.
From Forno Require Export Algorithms.Equality Algorithms.Evaluator Definitions.Compiler.
Local Open Scope N_scope.

Definition every_entry (M : machine) (test : N -> option action -> bool) : bool :=
  forallb (fun q => forallb (fun a => test q (delta M q a)) (codes (blank M + 1)))
    (codes (states M)).

Definition is_well_formed (M : machine) : bool :=
  (0 <? states M) && (inputs M <=? blank M) &&
  every_entry M (fun _ entry =>
    match entry with
    | Some it => (next it <? states M) && (written it <=? blank M)
    | None => true
    end).

(** Enough for [simulates t M o]. *)
Definition is_compiled (t : term) (M : machine) (o : options) : bool :=
  is_well_formed M && is_regrouped t (compile false M o).

(** Enough for [~ simulates t M o]. *)
Definition is_counterexample (t : term) (M : machine) (o : options) (w : list N) : bool :=
  let (f, counter) := run t (only R.rgt w) in
  let c := final M o w in
  forallb (fun a => a <? blank M + 1) w &&
  negb ((counter =? 0) && top_is (current c) (get f R.q) &&
        list_eqb N.eqb (get f R.lft) (rev (left_part c)) &&
        list_eqb N.eqb (get f R.rgt) (output M o c)).
