(** States, push and pop, and Fig. 1. *)

From Forno Require Export Definitions.Syntax.
Local Open Scope N_scope.

(** A store and the counter. *)
Definition state : Type := store * N.

Definition top_is (n : N) (s : stack) : bool :=
  match s with top :: _ => top =? n | [] => false end.

Definition operation := N -> stack * N -> stack * N.

Definition push : operation := fun n '(s, c) =>
  match c =? 0, top_is n s with
  | true, _ => (n :: s, 0)
  | false, true => (s, c)
  | false, false => (s, N.pred c)
  end.

Definition pop : operation := fun n '(s, c) =>
  match c =? 0, top_is n s with
  | true, true => (tl s, 0)
  | false, true => (s, c)
  | _, false => (s, N.succ c)
  end.

(** Of the bodies P_0 ... P_n, the one with index min(i, n). *)
Fixpoint body (i : N) (ps : bodies) : term :=
  match ps with
  | Last p => p
  | More p ps => if i =? 0 then p else body (N.pred i) ps
  end.

(** The rules take push and pop as parameters so that they can be stated for
    another development's functions too. *)
Section Figure1.
  Variables push_n pop_n : operation.

  Inductive eval_with : term -> state -> state -> Prop :=
  | Rule_skip w :
      eval_with Skip w w
  | Rule_seq t u w w' w'' :
      eval_with t w w' -> eval_with u w' w'' ->
      eval_with (t ;; u) w w''
  | Rule_pop n x f c s c' :
      pop_n n (get f x, c) = (s, c') ->
      eval_with (Pop n x) (f, c) (set f x s, c')
  | Rule_push n x f c s c' :
      push_n n (get f x, c) = (s, c') ->
      eval_with (Push n x) (f, c) (set f x s, c')
  | Rule_if_eq x n p w w' :
      top_is n (get (fst w) x) = true -> eval_with p w w' ->
      eval_with (If x n p) w w'
  | Rule_if_neq x n p w :
      top_is n (get (fst w) x) = false ->
      eval_with (If x n p) w w
  | Rule_for x ps w w' :
      iterate_with (get (fst w) x) ps w w' ->
      eval_with (For x ps) w w'
  | Rule_rof x ps w w' :
      iterate_with (rev' (get (fst w) x)) ps w w' ->
      eval_with (Rof x ps) w w'
  | Rule_n xs t w w' :
      eval_with t w w' ->
      eval_with (Normal xs t) w w'

  with iterate_with : stack -> bodies -> state -> state -> Prop :=
  | Rule_base ps w :
      eval_with Skip w w ->
      iterate_with [] ps w w
  | Rule_step i s ps w w'' w' :
      eval_with (body i ps) w w'' -> iterate_with s ps w'' w' ->
      iterate_with (i :: s) ps w w'.
End Figure1.

Notation eval := (eval_with push pop).
Notation iterate := (iterate_with push pop).
