(** The one module to import for proofs about your own programs. docs/proving.md
    shows how to use it. *)

From Forno Require Export Theorems Certify Library.Rules Library.Tactics.
(* Last, so that Coq prints a sequence with this notation and not with [;;]. *)
From Forno Require Export Library.Spelling.

#[global] Open Scope N_scope.
