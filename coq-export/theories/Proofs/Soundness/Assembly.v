(** Layer 8: Theorem 3. The machine for a program lays out its input, follows the
    program and cleans up. Its time is quadratic in the length of the input and the
    size of the derivation, which [polynomial_bound] bounds. *)

From Forno Require Import Theorems Proofs.Bijections Proofs.Compiling.
From Forno Require Export Definitions.Functions.
From Forno Require Import Proofs.Soundness.Translation Proofs.Soundness.Layout.
From Forno Require Import Proofs.Soundness.Tables.

Definition routine_for (t : term) (input output : register) : routine :=
  set_up >> routine_of (command_for t input output) >> clean_up.

Definition machine_for (symbols : N) (t : term) (input output : register) : machine :=
  machine_of symbols (routine_for t input output).

(** [room] bounds the items on the tape, and the steps of the command. *)
Lemma routine_for_runs t input output w f c nodes room h :
  derives t (only input w) (f, c) nodes ->
  4 * length w + (width t + 9) * N.to_nat nodes + 3 * length (get f output) + 2 <= room ->
  exists h' visited,
    runs (routine_for t input output) (facing h [] (spelling w))
      (facing h' [] (spelling (get f output) ++ repeat Blank (S visited)))
      ((2 * room + 2) * pass room).
Proof.
  intros (s & result & executed)%(command_for_executes _ _ output) fits.
  apply executes_to with (t' := s) (k := room - length w) in executed; [|easy | lia].
  destruct (set_up_runs h w) as (start & first & laid).
  destruct (routine_follows room _ _ _ _ executed _ _ laid) as (finish & second & laid'); [lia|].
  apply lays_out_same with (s' := s) (count' := room) in laid'; [|easy | lia].
  destruct (clean_up_runs room _ _ _ laid' (le_n _)) as (visited & third).
  rewrite result, rev_involutive in third. exists Edge, visited.
  eapply Run_slower; [eapply Run_then; [exact first | eapply Run_then; eassumption]|].
  pose proof (Nat.mul_le_mono_r _ _ (pass room) (Nat.le_sub_l room (length w))).
  unfold pass in *. lia.
Qed.

Local Open Scope N_scope.

Definition room_for (t : term) : polynomial :=
  Plus (Times (Const 7) Var) (Plus (Times (Const (N.of_nat (width t) + 12)) (bound t)) (Const 2)).

Definition time_for (t : term) : polynomial :=
  Compose (Times (Plus (Times (Const 2) Var) (Const 2)) (Plus (Times (Const 7) Var) (Const 11)))
    (room_for t).

Lemma routine_for_is_fast t input output w f c :
  program t -> eval t (only input w) (f, c) ->
  forall h, exists h' visited,
    runs (routine_for t input output) (facing h [] (spelling w))
      (facing h' [] (spelling (get f output) ++ repeat Blank (S visited)))
      (N.to_nat (value (time_for t) (height w))).
Proof.
  intros valid [nodes derived]%derivations_have_sizes h.
  destruct (polynomial_bound _ _ _ _ _ _ valid derived) as [few small].
  rewrite size_only in few, small. cbn [value] in small. pose proof (height_get output f).
  replace (N.to_nat _) with
    (let room := N.to_nat (value (room_for t) (height w)) in (2 * room + 2) * pass room)%nat
    by (unfold pass; cbn [time_for value]; lia).
  apply (routine_for_runs _ _ _ _ _ _ _ _ _ derived). cbn [room_for value]. unfold height in *.
  pose proof (N.mul_le_mono_l _ _ (N.of_nat (width t)) few). lia.
Qed.

Lemma polynomial_is_allowed p : exists terms, forall w, value p (height w) <= steps_allowed terms w.
Proof.
  destruct (polynomials_are_polynomial p) as (a & d & below). exists [(a * 2 ^ d, d)]. intro w.
  cbn [steps_allowed fold_right]. rewrite below, N.add_0_r, <- N.mul_assoc, <- N.pow_mul_l.
  apply N.mul_le_mono_l, N.pow_le_mono_l. lia.
Qed.

Lemma computable_is_FPTIME symbols f :
  on_words symbols f -> computable symbols f -> in_FPTIME symbols f.
Proof.
  intros closed (t & input & output & valid & computed).
  destruct (polynomial_is_allowed (time_for t)) as [terms enough].
  exists (machine_for symbols t input output), terms.
  split; [apply machine_is_well_formed|]. split; [easy|]. intros w is_word.
  destruct (computed w is_word) as (s & ran & result).
  pose proof (routine_for_is_fast _ _ output _ _ _ valid ran) as fast. rewrite result in fast.
  apply (machine_follows symbols) in fast as (steps & few & ends); auto.
  unfold final. rewrite (spare_steps _ _ _ steps); [exact ends | apply ends |].
  specialize (enough w). cbn [step_bound]. lia.
Qed.
