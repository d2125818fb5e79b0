(** POLYNOMIAL gives [R.p] a value for each step of the bound. *)

From Forno Require Export Definitions.Compiler Proofs.Sequences.
Local Open Scope N_scope.

Definition grown (x : register) (count : N) (f : store) : store :=
  set f x (repeat 1 (N.to_nat count) ++ get f x).

Lemma grown_none x f : grown x 0 f = f.
Proof. apply set_same. Qed.

Lemma grown_twice x j k f : grown x k (grown x j f) = grown x (k + j) f.
Proof. unfold grown. lookup. now rewrite set_set, app_assoc, <- repeat_app, N2Nat.inj_add. Qed.

Lemma height_grown x count f : get f x = [] -> height (get (grown x count f) x) = count.
Proof.
  intro none. unfold grown, height. lookup. rewrite none, app_nil_r, repeat_length. lia.
Qed.

Lemma run_ones x count f : run (sequence (times count (Push 1 x))) (f, 0) = (grown x count f, 0).
Proof.
  unfold times, grown.
  induction (N.to_nat count) as [|k IH]; [cbn [repeat app]; now rewrite set_same|].
  cbn [repeat]. rewrite repeat_cons, run_app, IH, run_cons, run_push, set_set. now lookup.
Qed.

Section Counting.
  Variable start : store.
  Let n := height (get start R.rgt).
  Let ten := height (get start R.ten).

  Definition adds (t : term) (count : N) : Prop :=
    forall so_far, run t (grown R.p so_far start, 0) = (grown R.p (count + so_far) start, 0).

  Lemma adds_app ts us j k :
    adds (sequence ts) j -> adds (sequence us) k -> adds (sequence (ts ++ us)) (j + k).
  Proof. intros first second so_far. rewrite run_app, first, second. do 2 f_equal. lia. Qed.

  Lemma adds_times t k count : adds t k -> adds (sequence (times count t)) (count * k).
  Proof.
    intro once. unfold times. induction count as [|count IH] using N.peano_ind; [easy|].
    rewrite N2Nat.inj_succ, N.mul_succ_l, N.add_comm. now apply (adds_app [t]).
  Qed.

  Lemma adds_for x t k : x <> R.p -> adds t k -> adds (For x (Last t)) (height (get start x) * k).
  Proof.
    intros ? once so_far. rewrite run_for. unfold grown at 1. lookup. revert so_far.
    induction (get start x) as [|i s IH]; intro; [easy|].
    rewrite run_all_cons. cbn [run_body]. rewrite once, IH. do 2 f_equal.
    unfold height. cbn [length]. lia.
  Qed.

  Lemma adds_loops x t k count :
    x <> R.p -> adds t k -> adds (loops count x t) (height (get start x) ^ count * k).
  Proof.
    intros. unfold loops. induction count as [|count IH] using N.peano_ind.
    - now rewrite N.pow_0_r, N.mul_1_l.
    - rewrite N.iter_succ, N.pow_succ_r', <- N.mul_assoc. now apply adds_for.
  Qed.

  Lemma adds_pow e tens : adds (POW e tens) (ten ^ tens * n ^ e).
  Proof.
    rewrite <- (N.mul_1_r (n ^ e)). apply (adds_loops R.ten), adds_loops; try easy.
    intro. rewrite <- grown_twice. apply run_push.
  Qed.

  Lemma adds_by_digits e places : forall c tens,
    c < 2 ^ N.of_nat places -> (10 <= c -> ten = 10) ->
    adds (sequence (by_digits places c e tens)) (c * (ten ^ tens * n ^ e)).
  Proof.
    induction places as [|places IH]; intros c tens short has_ten.
    { now replace c with 0 by (simpl in short; lia). }
    rewrite Nat2N.inj_succ, N.pow_succ_r' in short.
    pose proof (N.div_mod' c 10) as parts. cbn [by_digits].
    set (high := c / 10) in *. set (digit := c mod 10) in *. clearbody high digit.
    replace (c * _) with (high * (ten ^ (tens + 1) * n ^ e) + digit * (ten ^ tens * n ^ e)).
    - apply adds_app; [apply IH; lia | apply adds_times, adds_pow].
    - rewrite N.pow_add_r, N.pow_1_r. generalize (ten ^ tens), (n ^ e). intros. subst c.
      destruct (N.eq_dec high 0) as [->|]; [|rewrite has_ten]; lia.
  Qed.

  Lemma adds_terms terms :
    (existsb (fun '(c, _) => 10 <=? c) terms = true -> ten = 10) ->
    adds (sequence (flat_map (fun '(c, e) => by_digits (N.to_nat (N.size c)) c e 0) terms))
      (fold_right (fun '(c, e) sum => c * n ^ e + sum) 0 terms).
  Proof.
    induction terms as [|[c e] terms IH]; [easy|]. cbn [existsb flat_map fold_right].
    rewrite Bool.orb_true_iff, N.leb_le. intro has_ten. apply adds_app; [|tauto].
    rewrite <- (N.mul_1_l (n ^ e)). apply (adds_by_digits e _ c 0); [|tauto].
    rewrite N2Nat.id. apply N.size_gt.
  Qed.
End Counting.

Lemma run_polynomial terms f :
  get f R.p = [] -> get f R.ten = [] ->
  exists f', run (POLYNOMIAL terms) (f, 0) = (f', 0) /\
    height (get f' R.p) =
      fold_right (fun '(c, e) sum => c * height (get f R.rgt) ^ e + sum) 0 terms /\
    forall x, x <> R.p -> x <> R.ten -> get f' x = get f x.
Proof.
  intros no_steps no_ten. unfold POLYNOMIAL. rewrite run_app.
  set (tens := if existsb (fun '(c, _) => 10 <=? c) terms then 10 else 0).
  replace (when _ _) with (times tens (Push 1 R.ten)) by (unfold tens; now destruct existsb).
  rewrite run_ones, <- (grown_none R.p (grown _ _ _)), adds_terms.
  - eexists. split; [reflexivity|]. split.
    + rewrite height_grown, N.add_0_r; unfold grown; now lookup.
    + intros. unfold grown. now lookup.
  - rewrite height_grown by easy. unfold tens. now intros ->.
Qed.
