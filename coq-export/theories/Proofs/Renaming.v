(** A term does the same under other names, as long as they stay distinct. *)

From Coq Require Import Bool.
From Forno Require Export Definitions.Bennett Proofs.Programs Proofs.Sequences.

Section Renaming.
  Variable name : register -> register.
  Hypothesis distinct : forall x y, name x = name y -> x = y.

  Definition mirrors (new old : store) : Prop := forall x, get new (name x) = get old x.

  Lemma mirrors_empty : mirrors empty empty.
  Proof. intro. now lookup. Qed.

  Lemma mirrors_set new old x s : mirrors new old -> mirrors (set new (name x) s) (set old x s).
  Proof.
    intros same y. destruct (Pos.eq_dec x y) as [<-|]; [now lookup|].
    rewrite !get_set_other; auto.
  Qed.

  Definition mirrors_state (new old : state) : Prop :=
    mirrors (fst new) (fst old) /\ snd new = snd old.

  Lemma mirrors_apply_to op n x new old :
    mirrors_state new old -> mirrors_state (apply_to op n (name x) new) (apply_to op n x old).
  Proof.
    destruct new, old. intros [same counter]. simpl in *. rewrite same, counter.
    destruct op. split; [now apply mirrors_set | easy].
  Qed.

  Lemma run_renamed :
    (forall t new old, mirrors_state new old ->
       mirrors_state (run (rename name t) new) (run t old)) /\
    (forall ps i new old, mirrors_state new old ->
       mirrors_state (run_body (rename_bodies name ps) i new) (run_body ps i old)).
  Proof.
    assert (forall ps qs,
      (forall i new old, mirrors_state new old ->
         mirrors_state (run_body qs i new) (run_body ps i old)) ->
      forall s new old, mirrors_state new old ->
        mirrors_state (run_all qs s new) (run_all ps s old))
      as iterated by (induction s; simpl; auto).
    apply syntax_induction; intros; cbn [rename rename_bodies];
      rewrite ?run_for, ?run_rof; cbn [run run_body];
      match goal with same : mirrors_state _ _ |- _ => rewrite ?(proj1 same) end;
      try match goal with |- context [if ?test then _ else _] => destruct test end;
      auto using mirrors_apply_to.
  Qed.

  Lemma renamed_spares y :
    (forall x, name x <> y) ->
    (forall t, read_only y (rename name t)) /\
    (forall ps, read_only y (For y (rename_bodies name ps))).
  Proof. intro. apply syntax_induction; unfold read_only; simpl; intuition eauto. Qed.

  Lemma rename_inverse :
    (forall t, inverse (rename name t) = rename name (inverse t)) /\
    (forall ps, inverse_bodies (rename_bodies name ps) = rename_bodies name (inverse_bodies ps)).
  Proof. apply syntax_induction; intros; simpl; congruence. Qed.

  Lemma mirrors_add_all xs : forall new old,
    mirrors new old -> mirrors (fold_left add (map name xs) new) (fold_left add xs old).
  Proof. induction xs; simpl; intros; [easy|]. now apply IHxs, mirrors_set. Qed.

  Lemma is_safe_renamed normal' normal :
    mirrors normal' normal ->
    (forall t new old, mirrors new old ->
       is_safe normal' new (rename name t) = is_safe normal old t) /\
    (forall ps new old, mirrors new old ->
       are_safe normal' new (rename_bodies name ps) = are_safe normal old ps).
  Proof.
    intro leaders. apply syntax_induction; intros; simpl; unfold member, add;
      rewrite ?leaders; repeat match goal with same : mirrors _ _ |- _ => rewrite same end;
      try apply (f_equal2 andb); auto using mirrors_set.
  Qed.

  Lemma is_program_renamed t : forall new old,
    mirrors new old -> is_program_under new (rename name t) = is_program_under old t.
  Proof.
    induction t; intros new old same; cbn [rename is_program_under]; unfold member, add;
      rewrite ?same; try apply (f_equal2 andb); auto using mirrors_set.
    destruct xs as [|x xs]; [easy|].
    apply is_safe_renamed; apply (mirrors_add_all (x :: xs)); auto using mirrors_empty.
  Qed.
End Renaming.
