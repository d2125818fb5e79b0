(** The compiler's output is a program. *)

From Coq Require Import Bool.
From Forno Require Export Definitions.Compiler Proofs.Programs.
Local Open Scope N_scope.

(** A test that passes SKIP, and a sequence when it passes the parts. *)
Definition partwise (test : term -> bool) : Prop :=
  test Skip = true /\ forall t u, test (t ;; u) = test t && test u.

Lemma is_safe_partwise normal frozen : partwise (is_safe normal frozen).
Proof. easy. Qed.

Lemma is_program_partwise frozen : partwise (is_program_under frozen).
Proof. easy. Qed.

Lemma passes_sequence test ts :
  partwise test -> Forall (fun t => test t = true) ts -> test (sequence ts) = true.
Proof.
  intros [? parts]. induction 1 as [|t [|u ts] first _ rest]; try easy.
  change (test (t ;; sequence (u :: ts)) = true). now rewrite parts, first.
Qed.

Lemma safe_bodies_of normal frozen ts :
  Forall (fun t => is_safe normal frozen t = true) ts ->
  are_safe normal frozen (bodies_of ts) = true.
Proof. induction 1 as [|t [|u ts] first _ rest]; try easy. now apply andb_true_iff. Qed.

Lemma all_mapped {A} (P : term -> Prop) (make : A -> term) l :
  (forall a, P (make a)) -> Forall P (map make l).
Proof. intro. now apply Forall_map, Forall_forall. Qed.

Lemma all_branches (P : term -> Prop) x count commands :
  (forall a, P (If x a (sequence (commands a)))) -> Forall P (branches x count commands).
Proof.
  intro each. apply Forall_flat_map, Forall_forall. intros a _. specialize (each a).
  destruct (commands a); auto.
Qed.

Lemma all_times (P : term -> Prop) count t : P t -> Forall P (times count t).
Proof. intro. apply Forall_forall. now intros ? ->%repeat_spec. Qed.

Lemma copy_is_program count x y : x <> y -> is_program (COPY count x y) = true.
Proof.
  intro. apply andb_true_iff. split; [apply member_add; auto|].
  apply safe_bodies_of, all_mapped. intro. apply negb_true_iff, not_true_iff_false.
  cbn [fold_left]. rewrite !member_add, member_empty. tauto.
Qed.

Lemma safe_loops normal x count t :
  member x normal = true -> x <> R.p ->
  (forall frozen, member R.p frozen <> true -> is_safe normal frozen t = true) ->
  forall frozen, member R.p frozen <> true -> is_safe normal frozen (loops count x t) = true.
Proof.
  intros leads ? ?. unfold loops. induction count as [|count inner] using N.peano_ind; [easy|].
  intros frozen ?. rewrite N.iter_succ. cbn [is_safe are_safe]. rewrite leads.
  apply inner. rewrite member_add. tauto.
Qed.

Lemma pow_is_program e tens : is_program_under empty (POW e tens) = true.
Proof.
  unfold POW. destruct (N.eqb_spec tens 0) as [->|]; cbn [is_program_under].
  1: change (loops 0 _ ?t) with t.
  all: repeat (apply safe_loops; try easy); intros; now apply negb_true_iff, not_true_iff_false.
Qed.

Lemma polynomial_is_program terms : is_program_under empty (POLYNOMIAL terms) = true.
Proof.
  apply passes_sequence, Forall_app; [apply is_program_partwise | split].
  - destruct existsb; [now apply all_times | constructor].
  - apply Forall_flat_map, Forall_forall. intros [c e] _. generalize (N.to_nat (N.size c)), 0.
    intro places. revert c. induction places; intros; [constructor|].
    apply Forall_app. auto using all_times, pow_is_program.
Qed.

(** Follows a macro down to its atoms, where the sets of registers are known. *)
Ltac descend :=
  repeat lazymatch goal with
  | |- forall _, _ => intro
  | |- _ /\ _ => split
  | |- _ && _ = true => apply andb_true_iff
  | |- Forall _ [] => constructor
  | |- Forall _ (_ :: _) => constructor
  | |- Forall _ (_ ++ _) => apply Forall_app
  | |- Forall _ (map _ _) => apply all_mapped
  | |- Forall _ (times _ _) => apply all_times
  | |- Forall _ (branches _ _ _) => apply all_branches
  | |- Forall _ (match ?choice with _ => _ end) => destruct choice
  | |- is_safe _ _ (sequence _) = true => apply passes_sequence; [apply is_safe_partwise|]
  | |- is_program_under _ (sequence _) = true => apply passes_sequence; [apply is_program_partwise|]
  | |- is_program_under _ (POLYNOMIAL _) = true => apply polynomial_is_program
  | |- are_safe _ _ (bodies_of _) = true => apply safe_bodies_of
  | |- _ => progress cbn [is_safe are_safe is_program_under] || reflexivity
  end.

Lemma compile_is_program as_printed M o : program (compile as_printed M o).
Proof.
  apply is_program_exact.
  unfold is_program, compile, simulation, rewind, seek, REMOVE_BLANKS, COPY, SIMULATE, note_state.
  unfold rules_of, TRANSITION, move_left, move_right, cell_under_head, blank_if_empty, TO, EMPTY.
  unfold on_symbol, body_for_each, when. descend.
Qed.
