(** How the terms of Definitions/Building.v run on sound states. *)

From Coq Require Export Lia Nnat.
From Coq Require Import FinFun.
From Forno Require Export Definitions.Building Definitions.Machines Proofs.Evaluation.
From Forno Require Export Proofs.Lengths.
Local Open Scope N_scope.

(** * Stores *)

Ltac lookup :=
  cbn [fst snd];
  repeat (rewrite get_set_same || rewrite get_empty
          || rewrite get_set_other by (discriminate || congruence)).

Lemma set_set f x s t : set (set f x s) x t = set f x t.
Proof.
  apply store_extensional. intro y. destruct (Pos.eq_dec x y) as [<-|]; now lookup.
Qed.

Lemma set_same f x : set f x (get f x) = f.
Proof. rewrite <- (set_set f x []). apply set_back. Qed.

(** * Single commands *)

Lemma run_push n x f : run (Push n x) (f, 0) = (set f x (n :: get f x), 0).
Proof. easy. Qed.

Lemma run_pop n x f s : get f x = n :: s -> run (Pop n x) (f, 0) = (set f x s, 0).
Proof. intro top. simpl. rewrite top. simpl. now rewrite N.eqb_refl. Qed.

Lemma run_seq t u w : run (t ;; u) w = run u (run t w).
Proof. easy. Qed.

Lemma run_if x n t w : run (If x n t) w = if top_is n (get (fst w) x) then run t w else w.
Proof. easy. Qed.

Lemma run_normal xs t w : run (Normal xs t) w = run t w.
Proof. easy. Qed.

Lemma run_for x ps w : run (For x ps) w = run_all ps (get (fst w) x) w.
Proof. easy. Qed.

Lemma run_rof x ps w : run (Rof x ps) w = run_all ps (rev (get (fst w) x)) w.
Proof. now rewrite <- rev'_rev. Qed.

Lemma run_all_cons ps i s w : run_all ps (i :: s) w = run_all ps s (run_body ps i w).
Proof. easy. Qed.

(** * Sequences *)

Lemma run_nil w : run (sequence []) w = w.
Proof. easy. Qed.

Lemma run_cons t ts w : run (sequence (t :: ts)) w = run (sequence ts) (run t w).
Proof. now destruct ts. Qed.

Lemma run_app ts us : forall w,
  run (sequence (ts ++ us)) w = run (sequence us) (run (sequence ts) w).
Proof. induction ts; intro w; [easy|]. cbn [app]. now rewrite !run_cons. Qed.

Lemma in_codes a count : In a (codes count) <-> a < count.
Proof.
  unfold codes. rewrite in_map_iff. setoid_rewrite in_seq. split.
  - intros (i & <- & ?). lia.
  - exists (N.to_nat a). lia.
Qed.

Lemma codes_differ count : NoDup (codes count).
Proof. apply Injective_map_NoDup; [exact Nat2N.inj | apply seq_NoDup]. Qed.

Section Branches.
  Variables (x : register) (commands : N -> list term).
  Let branch a := match commands a with [] => [] | t :: ts => [If x a (sequence (t :: ts))] end.

  Lemma run_branch a w :
    run (sequence (branch a)) w =
    if top_is a (get (fst w) x) then run (sequence (commands a)) w else w.
  Proof. unfold branch. destruct (commands a); [now destruct top_is | easy]. Qed.

  Lemma run_other_branches w l :
    (forall a, In a l -> hd_error (get (fst w) x) <> Some a) ->
    run (sequence (flat_map branch l)) w = w.
  Proof.
    induction l as [|a l IH]; intro others; [easy|]. cbn [flat_map].
    rewrite run_app, run_branch. replace (top_is a _) with false; [auto with datatypes|].
    specialize (others a (or_introl eq_refl)). destruct (get _ x); [easy|].
    symmetry. apply N.eqb_neq. simpl in others. congruence.
  Qed.

  Lemma run_no_branch count w :
    get (fst w) x = [] -> run (sequence (branches x count commands)) w = w.
  Proof. intro none. apply run_other_branches. now rewrite none. Qed.

  Lemma run_branches count a w w' :
    a < count -> hd_error (get (fst w) x) = Some a ->
    run (sequence (commands a)) w = w' -> hd_error (get (fst w') x) = Some a ->
    run (sequence (branches x count commands)) w = w'.
  Proof.
    intros (below & above & split)%in_codes%in_split top taken kept.
    pose proof (codes_differ count) as once. unfold branches. fold branch. rewrite split in *.
    apply NoDup_remove_2 in once. rewrite in_app_iff in once.
    rewrite flat_map_app. cbn [flat_map].
    rewrite !run_app, (run_other_branches w), run_branch by (rewrite top; intuition congruence).
    destruct (get (fst w) x); [easy|]. injection top as ->. cbn [top_is].
    rewrite N.eqb_refl, taken. apply run_other_branches. rewrite kept. intuition congruence.
  Qed.
End Branches.

(** * Iterations *)

Lemma run_bodies_of ts : forall i w,
  run_body (bodies_of ts) i w = run (nth (N.to_nat i) ts (last ts Skip)) w.
Proof.
  induction ts as [|t [|u ts] IH]; intros i w.
  - now destruct (N.to_nat i).
  - now destruct (N.to_nat i) as [|[]].
  - change (bodies_of (t :: u :: ts)) with (More t (bodies_of (u :: ts))). cbn [run_body].
    destruct (N.eqb_spec i 0) as [->|]; [easy|].
    replace (N.to_nat i) with (S (N.to_nat (N.pred i))) by lia. apply IH.
Qed.

Lemma codes_length count : length (codes count) = N.to_nat count.
Proof. unfold codes. now rewrite length_of_map, length_of_seq. Qed.

Lemma nth_code (command : N -> term) count a other :
  a < count -> nth (N.to_nat a) (map command (codes count)) other = command a.
Proof.
  intro.
  rewrite (nth_indep _ _ (command (N.of_nat 0))) by (rewrite length_of_map, codes_length; lia).
  unfold codes. rewrite !map_nth, seq_nth by lia. f_equal. lia.
Qed.

Lemma run_body_for_each count command a w :
  a < count -> run_body (body_for_each count command) a w = run (command a) w.
Proof. intro. unfold body_for_each. now rewrite run_bodies_of, nth_code. Qed.

Lemma run_pushes count y s : word count s -> forall f,
  run_all (body_for_each count (fun a => Push a y)) s (f, 0) = (set f y (rev s ++ get f y), 0).
Proof.
  induction 1 as [|a s ? _ IH]; intro f; [cbn [rev app]; now rewrite set_same|].
  rewrite run_all_cons, run_body_for_each, run_push, IH, set_set by easy. lookup.
  cbn [rev]. now rewrite <- app_assoc.
Qed.

Lemma run_copy count x y f :
  word count (get f x) -> run (COPY count x y) (f, 0) = (set f y (get f x ++ get f y), 0).
Proof.
  intro. unfold COPY. rewrite run_normal, run_rof, run_pushes by now apply Forall_rev.
  now rewrite rev_involutive.
Qed.
