(* Written by `forno coq export`. *)

From Forno Require Import Plain Exported.TheirEvaluate.

Definition agreement : Forno.Plain.agrees their_evaluate :=
  @Forno.Exported.TheEvaluator.evaluate_agrees.

(* This should print: Closed under the global context *)
Definition with_its_subject := (their_evaluate, agreement).
Print Assumptions with_its_subject.
