(* Written by `forno coq export`. *)

From Forno Require Import Exported.CaseList Exported.TheirEvaluate.

Theorem evaluate_passes : forallb (passes their_evaluate) cases = true.
Proof. vm_cast_no_check (@eq_refl bool true). Qed.
