(** Why [Plain.agrees] speaks of Fig. 1, in the words of Definitions/. *)

From Forno Require Export Definitions.Embedding.
From Forno Require Import Proofs.Embedded.

(** With [names] as large as one likes, this fixes the counter and every stack of [fig1 t w]. *)
Theorem plain_follows_fig_1 :
  forall t w names, incl (used t) names ->
    exists v v', alike_on names v w /\ eval (embedded t) v v' /\ alike_on names v' (Plain.fig1 t w).
Proof.
  intros t w names listed. destruct (alike_state_exists names w) as [v alike].
  exists v, (run (embedded t) v). rewrite eval_run. do 2 (split; [easy|]).
  now apply embedded_keeps_alike.
Qed.
