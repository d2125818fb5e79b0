(* Written by `forno coq export`. *)

(* Nothing is imported, so no name or notation of theirs can stand in for one of ours. *)
Require Forno.Plain Forno.Exported.TheEvaluator.

Definition their_evaluate : Forno.Plain.term -> Forno.Plain.state -> Forno.Plain.state :=
  Forno.Exported.TheEvaluator.evaluate.
