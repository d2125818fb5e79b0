(** ForNo on [nat], [string] and functions, for comparison with another semantics.

    This file needs only Coq's standard library. [plain_follows_fig_1] in
    PlainTheorems.v ties [fig1] to the rules of Definitions/Semantics.v. The names
    of its functions are unusual so that they do not hide a development's own. *)

From Coq Require Export String List.
From Coq Require Import PeanoNat.
Export ListNotations.

Inductive term :=
| Skip
| Push (n : nat) (x : string)
| Pop (n : nat) (x : string)
| Seq (t u : term)
| If (x : string) (n : nat) (t : term)
| Normal (xs : list string) (t : term)
| For (x : string) (p : term) (ps : list term)
| Rof (x : string) (p : term) (ps : list term).

(** The stack of each register, top first, and the counter. *)
Definition state : Type := (string -> list nat) * nat.

(** * Fig. 1 as a function *)

Definition has_top (n : nat) (s : list nat) : bool :=
  match s with top :: _ => Nat.eqb top n | [] => false end.

Definition fig1_push : nat -> list nat * nat -> list nat * nat := fun n '(s, c) =>
  match c with
  | 0 => (n :: s, 0)
  | S less => (s, if has_top n s then c else less)
  end.

Definition fig1_pop : nat -> list nat * nat -> list nat * nat := fun n '(s, c) =>
  if has_top n s then (match c with 0 => tl s | S _ => s end, c) else (s, S c).

(** Applies [op] to the stack of [x] and the counter. *)
Definition at_register (x : string) (op : list nat * nat -> list nat * nat) (w : state) : state :=
  let (f, c) := w in
  let (s, c') := op (f x, c) in
  (fun y => if String.eqb y x then s else f y, c').

(** Item [i] of [p :: ps], or the last one if there are too few. *)
Fixpoint body_at {A} (i : nat) (p : A) (ps : list A) : A :=
  match ps, i with
  | q :: qs, S i => body_at i q qs
  | _, _ => p
  end.

Fixpoint fig1 (t : term) (w : state) : state :=
  match t with
  | Skip => w
  | Push n x => at_register x (fig1_push n) w
  | Pop n x => at_register x (fig1_pop n) w
  | Seq t u => fig1 u (fig1 t w)
  | If x n t => if has_top n (fst w x) then fig1 t w else w
  | Normal _ t => fig1 t w
  | For x p ps => fold_left (fun w i => body_at i (fig1 p) (map fig1 ps) w) (fst w x) w
  | Rof x p ps => fold_left (fun w i => body_at i (fig1 p) (map fig1 ps) w) (rev (fst w x)) w
  end.

(** * Agreement *)

(** Stores are compared register by register, so no proof needs an extensionality axiom. *)
Definition same_state (v w : state) : Prop := (forall x, fst v x = fst w x) /\ snd v = snd w.

(** On every term and state, [e] gives the counter and the stacks that Fig. 1 gives. *)
Definition agrees (e : term -> state -> state) : Prop := forall t w, same_state (e t w) (fig1 t w).

(** One equation for each form. None needs an induction on terms. *)
Record equations (e : term -> state -> state) : Prop := {
  skip_equation : forall w, same_state (e Skip w) w;
  push_equation : forall n x w, same_state (e (Push n x) w) (at_register x (fig1_push n) w);
  pop_equation : forall n x w, same_state (e (Pop n x) w) (at_register x (fig1_pop n) w);
  seq_equation : forall t u w, same_state (e (Seq t u) w) (e u (e t w));
  if_equation : forall x n t w,
    same_state (e (If x n t) w) (if has_top n (fst w x) then e t w else w);
  normal_equation : forall xs t w, same_state (e (Normal xs t) w) (e t w);
  for_equation : forall x p ps w,
    same_state (e (For x p ps) w) (fold_left (fun w i => e (body_at i p ps) w) (fst w x) w);
  rof_equation : forall x p ps w,
    same_state (e (Rof x p ps) w) (fold_left (fun w i => e (body_at i p ps) w) (rev (fst w x)) w)
}.

Lemma equal_states v w : v = w -> same_state v w.
Proof. now intros ->. Qed.

Lemma same_state_trans u v w : same_state u v -> same_state v w -> same_state u w.
Proof. intros [stacks ?] [? ?]. split; [intro; now rewrite stacks | congruence]. Qed.

Lemma body_at_map {A B} (f : A -> B) ps :
  forall i p, body_at i (f p) (map f ps) = f (body_at i p ps).
Proof. induction ps; intros [|i] p; simpl; auto. Qed.

(** Induction on terms, with a hypothesis for each body that an iteration can choose. *)
Lemma term_induction (P : term -> Prop) :
  P Skip -> (forall n x, P (Push n x)) -> (forall n x, P (Pop n x)) ->
  (forall t u, P t -> P u -> P (Seq t u)) ->
  (forall x n t, P t -> P (If x n t)) -> (forall xs t, P t -> P (Normal xs t)) ->
  (forall x p ps, (forall i, P (body_at i p ps)) -> P (For x p ps)) ->
  (forall x p ps, (forall i, P (body_at i p ps)) -> P (Rof x p ps)) ->
  forall t, P t.
Proof.
  intros skip push pop seq selection normal forwards backwards.
  assert (chosen : forall ps, Forall P ps -> forall p, P p -> forall i, P (body_at i p ps)).
  { induction 1; intros p ? [|i]; simpl; auto. }
  fix each 1. intros [| | |t u|x n t|xs t|x p ps|x p ps].
  - exact skip.
  - apply push.
  - apply pop.
  - apply seq; apply each.
  - apply selection, each.
  - apply normal, each.
  - apply forwards, chosen; [|apply each]. induction ps; constructor; [apply each | assumption].
  - apply backwards, chosen; [|apply each]. induction ps; constructor; [apply each | assumption].
Qed.

Lemma folds_stay_related {A B C} (R : A -> B -> Prop) (f : A -> C -> A) (g : B -> C -> B) :
  (forall i a b, R a b -> R (f a i) (g b i)) ->
  forall s a b, R a b -> R (fold_left f s a) (fold_left g s b).
Proof. intros each s. induction s; simpl; auto. Qed.

Lemma at_register_same x op v w :
  same_state v w -> same_state (at_register x op v) (at_register x op w).
Proof.
  destruct v as [f c], w as [g d]. intros [stacks counters]. simpl in *. rewrite stacks, counters.
  destruct (op _). split; [|easy]. intro y. simpl. now rewrite stacks.
Qed.

Theorem agrees_by_equations : forall e, equations e -> agrees e.
Proof.
  intros e [].
  enough (related : forall t v w, same_state v w -> same_state (e t v) (fig1 t w))
    by (intros t w; now apply related).
  induction t using term_induction; intros v w same; (eapply same_state_trans; [now auto|]);
    cbn [fig1]; rewrite ?(proj1 same); auto using at_register_same.
  - destruct (has_top _ _); auto.
  - apply folds_stay_related; [|easy]. intros. rewrite body_at_map. auto.
  - apply folds_stay_related; [|easy]. intros. rewrite body_at_map. auto.
Qed.
