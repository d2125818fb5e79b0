(** [is_program] decides [program], which grouping and inversion keep. *)

From Coq Require Import Bool.
From Forno Require Export Algorithms.Membership Proofs.Basics.

Lemma member_add xs x y : member y (add xs x) = true <-> x = y \/ member y xs = true.
Proof.
  unfold member, add. destruct (Pos.eq_dec x y) as [<-|different].
  - rewrite get_set_same. tauto.
  - rewrite get_set_other; tauto.
Qed.

Lemma member_add_all y l : forall xs,
  member y (fold_left add l xs) = true <-> In y l \/ member y xs = true.
Proof. induction l; intro xs; simpl; rewrite ?IHl, ?member_add; tauto. Qed.

Lemma member_empty y : member y empty = true <-> False.
Proof. unfold member. now rewrite get_empty. Qed.

Definition spares (frozen : store) (t : term) : Prop :=
  forall x, member x frozen = true -> read_only x t.

Lemma spares_add frozen x t : spares (add frozen x) t <-> read_only x t /\ spares frozen t.
Proof.
  unfold spares. setoid_rewrite member_add. intuition (subst; auto).
Qed.

Lemma spares_add_all frozen xs t :
  spares (fold_left add xs frozen) t <-> (forall x, In x xs -> read_only x t) /\ spares frozen t.
Proof. unfold spares. setoid_rewrite member_add_all. intuition auto. Qed.

Fixpoint each (P : term -> Prop) (ps : bodies) : Prop :=
  match ps with Last p => P p | More p ps => P p /\ each P ps end.

Lemma everywhere_each P ps : everywhere_in P ps <-> each (everywhere P) ps.
Proof. induction ps; simpl; tauto. Qed.

Lemma spares_each frozen ps :
  (forall x, member x frozen = true -> each (read_only x) ps) <-> each (spares frozen) ps.
Proof. induction ps; simpl; [easy|]. rewrite <- IHps. clear. firstorder. Qed.

Lemma spares_parts frozen t :
  spares frozen t <->
  match t with
  | Skip => True
  | Push _ x | Pop _ x => negb (member x frozen) = true
  | t ;; u => spares frozen t /\ spares frozen u
  | If _ _ t | Normal _ t => spares frozen t
  | For _ ps | Rof _ ps => each (spares frozen) ps
  end.
Proof.
  assert (atom : forall x,
    (forall y, member y frozen = true -> x <> y /\ True) <-> negb (member x frozen) = true).
  { intro x. rewrite negb_true_iff, <- not_true_iff_false. split.
    - intros others frozen_x. now destruct (others x).
    - intros free y frozen_y. split; [congruence | easy]. }
  destruct t; try apply atom; clear atom; rewrite <- ?spares_each;
    unfold spares, read_only; simpl; try setoid_rewrite everywhere_each; firstorder.
Qed.

Lemma safe_meets_proviso_ii :
  (forall t, safe t -> proviso_ii t) /\ (forall ps, each safe ps -> each proviso_ii ps).
Proof.
  apply syntax_induction; unfold safe, proviso_ii; intros *; simpl;
    rewrite ?everywhere_each; tauto.
Qed.

Lemma each_spares_add frozen x ps :
  each (spares (add frozen x)) ps <-> each (read_only x) ps /\ each (spares frozen) ps.
Proof. induction ps; simpl; rewrite spares_add; tauto. Qed.

Lemma is_safe_exact normal xs :
  (forall x, member x normal = true <-> In x xs) ->
  (forall t frozen,
     is_safe normal frozen t = true <-> safe t /\ led_by xs t /\ proviso_i t /\ spares frozen t) /\
  (forall ps frozen,
     are_safe normal frozen ps = true <->
     each safe ps /\ each (led_by xs) ps /\ each proviso_i ps /\ each (spares frozen) ps).
Proof.
  intro lists. apply syntax_induction; intros;
    try match goal with |- is_safe _ _ ?t = true <-> _ => rewrite (spares_parts frozen t) end;
    cbn [is_safe are_safe each];
    rewrite ?andb_true_iff, ?lists, ?H, ?H0, ?spares_add, ?each_spares_add; clear;
    unfold safe, led_by, proviso_i, read_only; simpl;
    rewrite ?everywhere_each; intuition discriminate.
Qed.

Lemma is_program_under_exact t : forall frozen,
  is_program_under frozen t = true <-> program t /\ spares frozen t.
Proof.
  assert (lists : forall xs x, member x (fold_left add xs empty) = true <-> In x xs).
  { intros. rewrite member_add_all, member_empty. tauto. }
  induction t as [| | | | |xs t _| |]; intro frozen; rewrite (spares_parts frozen).
  6: { pose proof (proj1 safe_meets_proviso_ii t).
       assert (is_program_under frozen (Normal xs t) = true <->
               xs <> [] /\ is_safe (fold_left add xs empty) (fold_left add xs frozen) t = true)
         as -> by (destruct xs; simpl; intuition congruence).
       rewrite (proj1 (is_safe_exact _ xs (lists xs))), spares_add_all.
       unfold program, proviso_i, proviso_ii in *. simpl. tauto. }
  all: simpl; rewrite ?andb_true_iff, ?IHt, ?IHt1, ?IHt2, ?spares_add; clear;
    unfold program, proviso_i, proviso_ii, read_only; simpl; intuition discriminate.
Qed.

Lemma is_program_exact t : is_program t = true <-> program t.
Proof.
  unfold is_program. rewrite is_program_under_exact. split; [tauto|].
  split; [easy|]. intro x. now rewrite member_empty.
Qed.

Lemma is_safe_regrouped normal :
  (forall t u, regrouped t u -> forall frozen, is_safe normal frozen t = is_safe normal frozen u) /\
  (forall ps qs, regrouped_bodies ps qs ->
     forall frozen, are_safe normal frozen ps = are_safe normal frozen qs).
Proof. apply grouping_induction; intros; simpl; rewrite ?andb_assoc; congruence. Qed.

Lemma is_program_regrouped t u :
  regrouped t u -> forall frozen, is_program_under frozen t = is_program_under frozen u.
Proof.
  induction 1; intros; simpl; rewrite ?andb_assoc; try congruence.
  destruct xs; [easy|]. now apply is_safe_regrouped.
Qed.

Lemma is_safe_inverse normal :
  (forall t frozen, is_safe normal frozen (inverse t) = is_safe normal frozen t) /\
  (forall ps frozen, are_safe normal frozen (inverse_bodies ps) = are_safe normal frozen ps).
Proof. apply syntax_induction; intros; simpl; rewrite ?H, ?H0; auto using andb_comm. Qed.

Lemma is_program_inverse t :
  forall frozen, is_program_under frozen (inverse t) = is_program_under frozen t.
Proof.
  induction t; intros; simpl; rewrite ?IHt1, ?IHt2; auto using andb_comm.
  destruct xs; [easy|]. apply is_safe_inverse.
Qed.
