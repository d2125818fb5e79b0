(** The tactics that prove or refute an exported claim [simulates t M o]. *)

From Coq Require Import Bool.
From Forno Require Export Algorithms.Simulating Definitions.Literals.
From Forno Require Import Proofs.CompiledPrograms Proofs.Compiling Proofs.Deciding.
Local Open Scope N_scope.

(* As in Proofs/Stepping.v. *)
Local Opaque get set.

Lemma every_entry_passes M test :
  every_entry M test = true ->
  forall q a, q < states M -> a <= blank M -> test q (delta M q a) = true.
Proof.
  unfold every_entry. rewrite forallb_forall. intros rows q a cells%in_codes%rows ?.
  rewrite forallb_forall in cells. apply cells, in_codes. lia.
Qed.

Lemma is_well_formed_sound M : is_well_formed M = true -> well_formed M.
Proof.
  intros [[?%N.ltb_lt ?%N.leb_le]%andb_true_iff entries]%andb_true_iff. do 2 (split; [easy|]).
  intros q a it ? ? rule.
  apply every_entry_passes with (q := q) (a := a) in entries; [|easy..].
  now rewrite rule, andb_true_iff, N.ltb_lt, N.leb_le in entries.
Qed.

Fact compiled_term_simulates t M o : is_compiled t M o = true -> simulates t M o.
Proof.
  intros [sensible%is_well_formed_sound same%is_regrouped_exact]%andb_true_iff. split.
  - apply is_program_exact. unfold is_program. rewrite (is_program_regrouped _ _ same).
    apply is_program_exact, compile_is_program.
  - intros w (f & ? & ?)%(run_compile M sensible o). exists f.
    now rewrite eval_run, (proj1 run_regrouped _ _ same).
Qed.

Fact counterexample_refutes t M o w : is_counterexample t M o w = true -> ~ simulates t M o.
Proof.
  unfold is_counterexample. destruct (run t _) as [f counter] eqn:ran.
  intros [symbols differs]%andb_true_iff [_ runs].
  destruct (runs w) as (f' & ran'%eval_run & top & on_left & on_right).
  { rewrite forallb_forall in symbols. apply Forall_forall. now intros a ?%symbols%N.ltb_lt. }
  rewrite ran in ran'. injection ran' as <- ->.
  apply (list_eqb_eq _ N.eqb_eq) in on_left, on_right. rewrite on_left, on_right in differs.
  destruct (get f R.q); [easy|]. injection top as ->. cbn [top_is] in differs.
  now rewrite !N.eqb_refl in differs.
Qed.

(** The computation runs once, in the kernel, at [Qed]. *)
Ltac certify_machine :=
  lazymatch goal with |- simulates ?t ?M ?o =>
    refine (compiled_term_simulates t M o _); vm_cast_no_check (@eq_refl bool true)
  end.

Tactic Notation "refute_machine" uconstr(w) :=
  lazymatch goal with |- ~ simulates ?t ?M ?o =>
    refine (counterexample_refutes t M o w _); vm_cast_no_check (@eq_refl bool true)
  end.
