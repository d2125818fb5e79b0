(** A bijection that ForNo computes with zero garbage, and a function that it cannot compute. *)

From Forno Require Import Theorems Proofs.CompiledPrograms Proofs.Growth.
From Forno Require Export Proofs.Bijections.
Local Open Scope N_scope.

(* As in Stepping.v. *)
Local Opaque get set.

(** * Reversing a word *)

Definition reversal (symbols : N) : term :=
  Normal [B.x] (For B.x (body_for_each symbols (fun a => Push a B.fx))).

Lemma reversal_computes symbols : computes symbols (reversal symbols) B.x B.fx (@rev N).
Proof.
  split.
  - (* The membership test does not tell FOR from the ROF of COPY. *)
    now apply is_program_exact, (copy_is_program symbols B.x B.fx).
  - intros w ?. unfold reversal, only. eexists. rewrite eval_run, run_normal, run_for. lookup.
    split; [now apply run_pushes|]. lookup. apply app_nil_r.
Qed.

Lemma reversal_undoes_itself symbols : inverses symbols (@rev N) (@rev N).
Proof. repeat split; try apply rev_involutive; intro; apply Forall_rev. Qed.

Lemma reversal_has_zero_garbage symbols : computable_with_zero_garbage symbols (@rev N).
Proof.
  eexists _, _, _.
  apply two_way_computes with (g := @rev N);
    apply reversal_undoes_itself || apply reversal_computes.
Qed.

(** * Writing 2^|w| zeros *)

Lemma zeros_are_a_word symbols count : 0 < symbols -> word symbols (repeat 0 count).
Proof. intro. apply Forall_forall. now intros ? ->%repeat_spec. Qed.

Lemma exponential_overtakes a d : exists n, a * (n + 1) ^ d < 2 ^ n.
Proof.
  assert (above : forall k, k < 2 ^ k) by (intro; now apply N.pow_gt_lin_r).
  set (k := a + 2 * d). pose proof (above k). exists (2 ^ k * 2 ^ k - 1).
  rewrite N.sub_add by nia. apply N.lt_le_trans with (2 ^ a * (2 ^ k * 2 ^ k) ^ d).
  - apply N.mul_lt_mono_pos_r; [apply N.neq_0_lt_0, N.pow_nonzero; nia | apply above].
  - rewrite <- (N.pow_add_r 2 k k) at 1. rewrite <- N.pow_mul_r, <- N.pow_add_r.
    apply N.pow_le_mono_r; [easy|].
    assert ((k + 1) * (k + 1) <= 2 ^ k * 2 ^ k) by (apply N.mul_le_mono; lia).
    generalize dependent (2 ^ k). unfold k. lia.
Qed.

Lemma exponential_is_not_computable symbols :
  0 < symbols -> ~ computable symbols (fun w => repeat 0 (N.to_nat (2 ^ height w))).
Proof.
  intros some (t & input & output & valid & computed).
  destruct (polynomials_are_polynomial (Plus Var (bound t))) as (a & d & below).
  destruct (exponential_overtakes a d) as [n above]. specialize (below n).
  destruct (computed _ (zeros_are_a_word _ (N.to_nat n) some))
    as (s & [nodes derived]%derivations_have_sizes & result).
  apply polynomial_bound in derived as [_ small]; [|easy].
  pose proof (height_get output s) as long. rewrite size_only in small. rewrite result in long.
  unfold height in small, long. rewrite !repeat_length, !N2Nat.id in *. lia.
Qed.
