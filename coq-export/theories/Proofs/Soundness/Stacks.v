(** Layer 1: a small language of commands on stacks, with a count of their steps.
    It has no counter, and its one loop runs until a stack is empty. *)

From Coq Require Export Arith Lia.
From Forno Require Export Definitions.Semantics Proofs.Lengths.

Inductive name :=
| Word                    (* the input and the output, with the last symbol on top *)
| Register (x : register)
| Counter                 (* ForNo's counter, as that many zeros *)
| Turns (depth : nat)     (* the values that the loop at this depth has yet to go over *)
| Spare.                  (* empty, except during a copy *)

Definition same_name (x y : name) : {x = y} + {x <> y}.
Proof. decide equality; [apply Pos.eq_dec | apply Nat.eq_dec]. Defined.

Arguments same_name : simpl never.

Definition stacks := name -> stack.

Definition update (s : stacks) (x : name) (values : stack) : stacks :=
  fun y => if same_name x y then values else s y.

Inductive command :=
| Nothing
| Put (v : N) (x : name)
| Drop (x : name)
| CopyTop (x y : name)
| Both (p q : command)
| IfTop (x : name) (v : N) (p q : command)
| UntilEmpty (x : name) (p : command).

(** [executes p s s' k]: [p] takes [s] to [s'] in at most [k] steps. *)
Inductive executes : command -> stacks -> stacks -> nat -> Prop :=
| Exec_nothing s : executes Nothing s s 1
| Exec_put v x s : executes (Put v x) s (update s x (v :: s x)) 1
| Exec_drop x s v below : s x = v :: below -> executes (Drop x) s (update s x below) 1
| Exec_copy x y s v below : s x = v :: below -> executes (CopyTop x y) s (update s y (v :: s y)) 1
| Exec_both p q s s' s'' j k :
    executes p s s' j -> executes q s' s'' k -> executes (Both p q) s s'' (j + k)
| Exec_if x v p q s s' k :
    executes (if top_is v (s x) then p else q) s s' k -> executes (IfTop x v p q) s s' (1 + k)
| Exec_done x p s : s x = [] -> executes (UntilEmpty x p) s s 1
| Exec_turn x p s s' s'' j k :
    s x <> [] -> executes p s s' j -> executes (UntilEmpty x p) s' s'' k ->
    executes (UntilEmpty x p) s s'' (1 + j + k)
(* Stacks are functions, and without an axiom Coq can only compare those name by name. *)
| Exec_same p s s' t t' j k :
    executes p s s' j -> (forall x, t x = s x) -> (forall x, t' x = s' x) -> j <= k ->
    executes p t t' k.

Lemma executes_to p s s' t' j k :
  executes p s s' j -> (forall x, t' x = s' x) -> j <= k -> executes p s t' k.
Proof. intros. now apply Exec_same with s s' j. Qed.

(** Splits on every comparison of names in the goal, and closes the cases that are plain. *)
Ltac compare_names :=
  unfold update;
  repeat match goal with
         | |- context [same_name ?x ?y] => destruct (same_name x y); try congruence
         end.

(** * Pouring: emptying [x], value by value, onto each of [ys] *)

Definition hand_over (x : name) (ys : list name) : command :=
  fold_right (fun y => Both (CopyTop x y)) (Drop x) ys.

Definition pour (x : name) (ys : list name) : command := UntilEmpty x (hand_over x ys).

Fixpoint put_on (ys : list name) (values : stack) (s : stacks) : stacks :=
  match ys with
  | [] => s
  | y :: ys => update (put_on ys values s) y (values ++ s y)
  end.

Lemma put_on_spec ys values s z :
  put_on ys values s z = if in_dec same_name z ys then values ++ s z else s z.
Proof.
  induction ys as [|y ys IH]; [easy|]. cbn [put_on]. unfold update. rewrite IH.
  destruct (same_name y z), (in_dec same_name z ys), in_dec; cbn [In] in *; subst; tauto.
Qed.

Lemma hand_over_executes x v below ys : forall s,
  NoDup (x :: ys) -> s x = v :: below ->
  executes (hand_over x ys) s (update (put_on ys [v] s) x below) (length ys + 1).
Proof.
  induction ys as [|y ys IH]; intros s distinct top; [now apply Exec_drop with v|].
  rewrite !NoDup_cons_iff in distinct. cbn [In] in distinct. assert (y <> x) by tauto.
  eapply executes_to.
  - eapply Exec_both; [eapply Exec_copy, top | apply IH; [now constructor; tauto | compare_names]].
  - intro z. cbn [put_on]. unfold update at 1 2 3. rewrite !put_on_spec.
    compare_names. subst z. now destruct in_dec.
  - easy.
Qed.

Lemma pour_executes x ys values : forall s,
  NoDup (x :: ys) -> s x = values ->
  executes (pour x ys) s (update (put_on ys (rev values) s) x [])
    ((length ys + 2) * length values + 1).
Proof.
  induction values as [|v below IH]; intros s distinct top; eapply executes_to.
  - now apply Exec_done.
  - intro. compare_names. rewrite put_on_spec. now destruct in_dec.
  - lia.
  - eapply Exec_turn; [congruence | now apply (hand_over_executes x v below) |].
    apply IH; [easy | compare_names].
  - intro z. unfold update at 1 2. rewrite !put_on_spec. compare_names. rewrite put_on_spec.
    destruct in_dec; [|easy]. cbn [rev]. now rewrite <- app_assoc.
  - cbn [length]. lia.
Qed.
