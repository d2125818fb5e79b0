(** The evaluator computes the relation. *)

From Forno Require Export Algorithms.Evaluator Proofs.Basics.

Definition run_all (ps : bodies) (s : stack) (w : state) : state :=
  fold_left (fun w i => run_body ps i w) s w.

Lemma run_body_is_run ps : forall i w, run_body ps i w = run (body i ps) w.
Proof. induction ps; intros; simpl; [easy|]. now destruct (N.eqb i 0). Qed.

Lemma run_complete :
  (forall t w w', eval t w w' -> run t w = w') /\
  (forall s ps w w', iterate s ps w w' -> run_all ps s w = w').
Proof.
  apply rule_induction; unfold run_all; intros; cbn [run apply_to fold_left];
    rewrite ?run_body_is_run; try congruence; try assumption; now rewrite H.
Qed.

Lemma iterate_run_all ps :
  (forall i w, eval (body i ps) w (run_body ps i w)) ->
  forall s w, iterate s ps w (run_all ps s w).
Proof.
  intros each s. induction s; intro w.
  - repeat constructor.
  - econstructor; [apply each | apply IHs].
Qed.

Lemma run_sound :
  (forall t w, eval t w (run t w)) /\
  (forall ps i w, eval (body i ps) w (run_body ps i w)).
Proof.
  apply syntax_induction; intros; cbn [run run_body body].
  - constructor.
  - destruct w as [f c]. unfold apply_to. destruct (push n _) eqn:result. now constructor.
  - destruct w as [f c]. unfold apply_to. destruct (pop n _) eqn:result. now constructor.
  - econstructor; eauto.
  - destruct (top_is n _) eqn:top; [now apply Rule_if_eq | now apply Rule_if_neq].
  - now constructor.
  - constructor. now apply iterate_run_all.
  - constructor. now apply iterate_run_all.
  - easy.
  - now destruct (N.eqb i 0).
Qed.

Lemma eval_run t w w' : eval t w w' <-> run t w = w'.
Proof. split; [apply run_complete | intros <-; apply run_sound]. Qed.

Lemma iterate_run s ps w w' : iterate s ps w w' <-> run_all ps s w = w'.
Proof. split; [apply run_complete | intros <-; apply iterate_run_all, run_sound]. Qed.

Lemma run_all_ext ps qs :
  (forall i w, run_body ps i w = run_body qs i w) ->
  forall s w, run_all ps s w = run_all qs s w.
Proof.
  intros same s. induction s; intro w; [easy|]. simpl. rewrite same. apply IHs.
Qed.

Lemma run_regrouped :
  (forall t u, regrouped t u -> forall w, run t w = run u w) /\
  (forall ps qs, regrouped_bodies ps qs -> forall i w, run_body ps i w = run_body qs i w).
Proof.
  apply grouping_induction; intros; simpl; try congruence.
  - now rewrite H0.
  - now apply run_all_ext.
  - now apply run_all_ext.
  - now rewrite H0, H2.
Qed.

Lemma eval_keeps_read_only x :
  (forall t w w', eval t w w' -> read_only x t -> get (fst w') x = get (fst w) x) /\
  (forall s ps w w', iterate s ps w w' -> read_only x (For x ps) ->
     get (fst w') x = get (fst w) x).
Proof.
  apply rule_induction; unfold read_only; simpl; intros;
    try (apply get_set_other; tauto); try tauto.
  - rewrite H2, H0; tauto.
  - rewrite H2, H0; try apply everywhere_body; tauto.
Qed.

Lemma run_keeps_read_only x t w : read_only x t -> get (fst (run t w)) x = get (fst w) x.
Proof. apply eval_keeps_read_only, run_sound. Qed.
