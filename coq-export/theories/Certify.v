(** The tactic that proves exported cases. It runs a procedure that is proved
    exact, so it can refute each claim that it cannot prove. *)

From Forno Require Export Definitions.Literals Proofs.Evaluation Proofs.Deciding Proofs.Programs.
From Forno Require Export Proofs.Parsing.

Definition decides (answer : bool) (claim : Prop) : Prop := answer = true <-> claim.

Fact decides_eval t w w' : decides (state_eqb (run t w) w') (eval t w w').
Proof. unfold decides. now rewrite state_eqb_eq, eval_run. Qed.

Fact decides_regrouped t u : decides (is_regrouped t u) (regrouped t u).
Proof. apply is_regrouped_exact. Qed.

Fact decides_program t : decides (is_program t) (program t).
Proof. apply is_program_exact. Qed.

Fact decides_parses s t :
  decides (match parse s with Some u => term_eqb u t | None => false end) (parses s t).
Proof.
  unfold decides. rewrite <- parse_exact. destruct (parse s); [|easy].
  rewrite (proj1 term_eqb_eq). intuition congruence.
Qed.

Fact decides_portable s : decides (if parse s then true else false) (portable s).
Proof.
  split.
  - destruct (parse s) as [t|] eqn:read; [|easy]. exists t. now apply parse_exact.
  - now intros [t ->%parse_exact].
Qed.

Fact decides_not answer claim : decides answer claim -> decides (negb answer) (~ claim).
Proof. unfold decides. destruct answer; simpl; intuition discriminate. Qed.

Fact decided answer claim : decides answer claim -> answer = true -> claim.
Proof. intro same. apply same. Qed.

Ltac procedure_for claim :=
  lazymatch claim with
  | eval ?t ?w ?w' => constr:(decides_eval t w w')
  | regrouped ?t ?u => constr:(decides_regrouped t u)
  | program ?t => constr:(decides_program t)
  | parses ?s ?t => constr:(decides_parses s t)
  | portable ?s => constr:(decides_portable s)
  | ~ ?denied =>
      let procedure := procedure_for denied in
      lazymatch type of procedure with
      | decides ?answer _ => constr:(decides_not answer denied procedure)
      end
  end.

Ltac on_goal continue :=
  lazymatch goal with
  | |- ?claim =>
      let procedure := procedure_for claim in
      lazymatch type of procedure with decides ?answer _ => continue claim answer procedure end
  end.

(** The computation runs once, in the kernel, at [Qed]. *)
Ltac certify :=
  on_goal ltac:(fun claim answer procedure =>
    refine (decided answer claim procedure _); vm_cast_no_check (@eq_refl bool true)).

(** Prints whether the goal holds, and proves nothing. *)
Ltac verdict :=
  on_goal ltac:(fun claim answer procedure =>
    let computed := eval vm_compute in answer in idtac "verdict:" computed).
