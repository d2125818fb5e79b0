(** Connects Development.v to `forno coq check --evaluator`, and proves that it follows Fig. 1. *)

From Forno Require Import Plain.
Require Import Development.

Fixpoint choices_of (p : command) (ps : list command) : choices :=
  match ps with [] => Otherwise p | q :: qs => OnZero p (choices_of q qs) end.

Fixpoint translate (t : term) : command :=
  match t with
  | Skip => Nothing
  | Push n x => Put x n
  | Pop n x => Take x n
  | Seq t u => Then (translate t) (translate u)
  | If x n t => When x n (translate t)
  | Normal _ t => translate t
  | For x p ps => Loop Down x (choices_of (translate p) (map translate ps))
  | Rof x p ps => Loop Up x (choices_of (translate p) (map translate ps))
  end.

Definition memory_of (w : state) : memory := Memory (fst w) (snd w).
Definition state_of (m : memory) : state := (stacks m, errors m).

Definition evaluate (t : term) (w : state) : state := state_of (exec (translate t) (memory_of w)).

(** * The proof, which testing does not need *)

Lemma there_and_back m : memory_of (state_of m) = m.
Proof. now destruct m. Qed.

Lemma choose_body ps : forall i p m,
  choose (choices_of (translate p) (map translate ps)) i m = exec (translate (body_at i p ps)) m.
Proof. induction ps; intros [|i] p m; simpl; auto. Qed.

Lemma loops_agree p ps values : forall m,
  state_of (fold_left (fun m i => choose (choices_of (translate p) (map translate ps)) i m) values m)
  = fold_left (fun w i => evaluate (body_at i p ps) w) values (state_of m).
Proof.
  induction values as [|i values IH]; intro m; [easy|].
  simpl. rewrite IH, choose_body. unfold evaluate at 3. now rewrite there_and_back.
Qed.

(** Both sides of the equations for PUSH and POP inspect only the top and the counter. *)
Ltac by_cases n x f c :=
  unfold evaluate; simpl; unfold put, take, on_top; simpl; fold (has_top n (f x));
  destruct (has_top n (f x)), c; split; try easy;
  let y := fresh in intro y; simpl; now destruct (String.eqb_spec y x) as [->|].

Theorem evaluate_agrees : agrees evaluate.
Proof.
  apply agrees_by_equations. split.
  - now intros [f c].
  - intros n x [f c]. by_cases n x f c.
  - intros n x [f c]. by_cases n x f c.
  - intros t u w. unfold evaluate. now rewrite there_and_back.
  - intros x n t [f c]. unfold evaluate. simpl. change (on_top _ x n) with (has_top n (f x)).
    now destruct (has_top n (f x)).
  - easy.
  - intros x p ps [f c]. apply equal_states, loops_agree.
  - intros x p ps [f c]. apply equal_states, loops_agree.
Qed.
