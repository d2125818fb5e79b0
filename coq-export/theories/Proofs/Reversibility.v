(** The inverse of a term undoes it. *)

From Forno Require Export Proofs.Evaluation.

Ltac by_table n s c :=
  unfold push, pop; destruct (N.eqb_spec c 0) as [->|positive], (top_is n s) eqn:top;
  simpl; rewrite ?top, ?N.eqb_refl.

Lemma pop_push n s c : pop n (push n (s, c)) = (s, c).
Proof.
  by_table n s c; try easy.
  - now destruct c.
  - rewrite N.succ_pred by easy. now destruct (N.eqb _ 0).
Qed.

Lemma push_pop n s c : push n (pop n (s, c)) = (s, c).
Proof.
  by_table n s c; try easy.
  - destruct s; [easy|]. apply N.eqb_eq in top. now subst.
  - now destruct c.
  - rewrite N.pred_succ. now destruct c.
Qed.

Lemma inverse_twice :
  (forall t, inverse (inverse t) = t) /\ (forall ps, inverse_bodies (inverse_bodies ps) = ps).
Proof. apply syntax_induction; intros; simpl; congruence. Qed.

#[local] Hint Constructors regrouped regrouped_bodies : core.

Lemma inverse_regrouped :
  (forall t u, regrouped t u -> regrouped (inverse t) (inverse u)) /\
  (forall ps qs, regrouped_bodies ps qs ->
     regrouped_bodies (inverse_bodies ps) (inverse_bodies qs)).
Proof. apply grouping_induction; intros; simpl; eauto. Qed.

Lemma everywhere_inverse (P : term -> Prop) :
  (forall t, P t -> P (inverse t)) ->
  (forall t, everywhere P t -> everywhere P (inverse t)) /\
  (forall ps, everywhere_in P ps -> everywhere_in P (inverse_bodies ps)).
Proof.
  intro keeps. apply syntax_induction; intros; simpl in *; try tauto;
    match goal with holds : P _ /\ _ |- _ => destruct holds as [here%keeps ?] end;
    simpl in here; tauto.
Qed.

Lemma read_only_inverse x t : read_only x t -> read_only x (inverse t).
Proof. apply everywhere_inverse. now intros []. Qed.

Lemma proviso_i_inverse t : proviso_i t -> proviso_i (inverse t).
Proof.
  apply everywhere_inverse. intros [] holds; try exact I; exact (read_only_inverse _ _ holds).
Qed.

Lemma apply_to_undone (op undo : operation) n x w :
  (forall s c, undo n (op n (s, c)) = (s, c)) -> apply_to undo n x (apply_to op n x w) = w.
Proof.
  intro law. destruct w as [f c]. specialize (law (get f x) c). unfold apply_to.
  destruct (op n _) as [s c']. now rewrite get_set_same, law, set_back.
Qed.

Lemma run_all_undone ps qs :
  (forall i w, run_body qs i (run_body ps i w) = w) ->
  forall s w, run_all qs (rev s) (run_all ps s w) = w.
Proof.
  intros undoes s. induction s as [|i s IH]; intro w; [easy|].
  unfold run_all in *. simpl. rewrite fold_left_app, IH. apply undoes.
Qed.

Lemma run_undone :
  (forall t, proviso_i t -> forall w, run (inverse t) (run t w) = w) /\
  (forall ps x, proviso_i (For x ps) ->
     forall i w, run_body (inverse_bodies ps) i (run_body ps i w) = w).
Proof.
  apply syntax_induction.
  - easy.
  - intros. apply apply_to_undone, pop_push.
  - intros. apply apply_to_undone, push_pop.
  - intros t on_t u on_u (_ & ? & ?) w. simpl. now rewrite on_u, on_t.
  - intros x n t on_t [[_ kept] ?] w. simpl. destruct (top_is n (get (fst w) x)) eqn:top.
    + now rewrite run_keeps_read_only, top, on_t.
    + now rewrite top.
  - intros xs t on_t [_ ?]. now apply on_t.
  - intros x ps on_ps proviso w. cbn [inverse]. unfold run at 1.
    rewrite (run_keeps_read_only x (For x ps)), rev'_rev by apply proviso.
    now apply run_all_undone, (on_ps x).
  - intros x ps on_ps proviso w. cbn [inverse]. unfold run at 1.
    rewrite (run_keeps_read_only x (Rof x ps)) by apply proviso.
    rewrite <- (rev_involutive (get _ x)), <- (rev'_rev (get _ x)).
    now apply run_all_undone, (on_ps x).
  - intros p on_p x [_ ?] i. now apply on_p.
  - intros p on_p ps on_ps x ((_ & _ & ?) & ? & ?) i w. simpl.
    destruct (N.eqb i 0); [now apply on_p | now apply (on_ps x)].
Qed.

Lemma eval_inverse t w w' : proviso_i t -> eval t w w' -> eval (inverse t) w' w.
Proof. rewrite !eval_run. intros proviso <-. now apply run_undone. Qed.
