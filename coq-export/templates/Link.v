(* Written by `forno coq export`. *)

From Forno Require Import Theorems Linking.
From Forno Require Import Exported.Theirs.

Theorem push_agrees : agrees their_push push.
Proof. link_to nat_push_agrees. Qed.

Theorem pop_agrees : agrees their_pop pop.
Proof. link_to nat_pop_agrees. Qed.

(* Fig. 1, built on their functions. *)
Definition their_eval := eval_with (lift their_push) (lift their_pop).

(* Rewriting with this carries any theorem or case over, as in the two below. *)
Theorem same_relation : forall t w w', their_eval t w w' <-> eval t w w'.
Proof. exact (linked _ _ push_agrees pop_agrees). Qed.

Theorem their_evaluator_agrees : forall t w w', their_eval t w w' <-> run t w = w'.
Proof. intros. rewrite same_relation. apply evaluator_agrees. Qed.

Theorem their_reversibility :
  forall t w w', proviso_i t -> (their_eval t w w' <-> their_eval (inverse t) w' w).
Proof. intros t w w'. rewrite !same_relation. apply reversibility. Qed.

Print Assumptions same_relation.
