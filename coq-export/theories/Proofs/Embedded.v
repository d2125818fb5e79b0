(** [Plain.fig1] and the theory's evaluator keep alike states alike. *)

From Coq Require Import Nnat.
From Forno Require Export Definitions.Embedding Proofs.Evaluation.
From Forno Require Import Linking Proofs.Tokens.

Lemma register_of_injective x y : register_of x = register_of y -> x = y.
Proof.
  intros same%register_named_injective.
  now rewrite <- (String.string_of_list_byte_of_string x), same,
    String.string_of_list_byte_of_string.
Qed.

Lemma get_set_named f x s y :
  get (set f (register_of x) s) (register_of y) =
  if String.eqb y x then s else get f (register_of y).
Proof.
  destruct (String.eqb_spec y x) as [->|different]; [apply get_set_same|].
  apply get_set_other. now intros ->%register_of_injective.
Qed.

Lemma alike_state_exists names w : exists v, alike_on names v w.
Proof.
  induction names as [|x names [[f c] [stacks counter]]].
  - now exists (empty, N.of_nat (snd w)).
  - exists (set f (register_of x) (map N.of_nat (fst w x)), c). split; [|easy].
    intros y listed. cbn [fst]. rewrite get_set_named.
    destruct (String.eqb_spec y x) as [->|]; [easy|]. apply stacks. now destruct listed as [->|].
Qed.

Lemma operation_alike plain ours names n x v w :
  agrees plain ours -> In x names -> alike_on names v w ->
  alike_on names (apply_to ours (N.of_nat n) (register_of x) v) (Plain.at_register x (plain n) w).
Proof.
  destruct v as [f c], w as [g d]. intros same listed [stacks counter]. cbn [fst snd] in *.
  unfold apply_to, Plain.at_register. rewrite stacks, counter, <- same by easy. unfold lift.
  rewrite !Nat2N.id, stack_of_nat_and_back. destruct (plain n _). split; [|easy].
  intros y ?. cbn [fst]. rewrite get_set_named. destruct (String.eqb y x); auto.
Qed.

Lemma body_embedded ps : forall i p,
  body (N.of_nat i) (bodies_from (embedded p) (map embedded ps)) = embedded (Plain.body_at i p ps).
Proof.
  induction ps as [|q qs IH]; intros [|i] p; try easy.
  cbn [map bodies_from body Plain.body_at]. now rewrite <- Nat2N.inj_pred, IH.
Qed.

Lemma used_by_body ps : forall i p, incl (used (Plain.body_at i p ps)) (used p ++ flat_map used ps).
Proof. induction ps; intros [|i] p; simpl; auto using incl_appl, incl_appr, incl_refl. Qed.

Definition keeps_alike names t : Prop :=
  forall v w, alike_on names v w -> alike_on names (run (embedded t) v) (Plain.fig1 t w).

Lemma turns_alike names p ps :
  (forall i, keeps_alike names (Plain.body_at i p ps)) ->
  forall s v w, alike_on names v w ->
    alike_on names (run_all (bodies_from (embedded p) (map embedded ps)) (map N.of_nat s) v)
      (fold_left (fun w i => Plain.body_at i (Plain.fig1 p) (map Plain.fig1 ps) w) s w).
Proof.
  intros each s. induction s as [|i s IH]; intros v w alike; [easy|]. apply IH.
  rewrite run_body_is_run, body_embedded, Plain.body_at_map. now apply each.
Qed.

Lemma embedded_keeps_alike names t : incl (used t) names -> keeps_alike names t.
Proof.
  induction t as [| | | |x n t IH| |x p ps IH|x p ps IH] using Plain.term_induction;
    cbn [used]; intros listed v w alike; cbn [embedded run Plain.fig1];
    try apply incl_cons_inv in listed as [leader listed]; rewrite ?(proj1 alike x leader).
  - easy.
  - now apply (operation_alike _ _ _ _ _ _ _ nat_push_agrees).
  - now apply (operation_alike _ _ _ _ _ _ _ nat_pop_agrees).
  - apply incl_app_inv in listed as [? ?]. now apply IHt2, IHt1.
  - rewrite <- nat_top_is_top_is, Nat2N.id, stack_of_nat_and_back.
    change nat_top_is with Plain.has_top. destruct (Plain.has_top _ _); [now apply IH | easy].
  - now apply IHt.
  - apply turns_alike; eauto using incl_tran, used_by_body.
  - rewrite rev'_rev, <- map_rev. apply turns_alike; eauto using incl_tran, used_by_body.
Qed.
