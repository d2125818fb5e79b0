(** A rule for each form, to reason from a start state towards a property of the end. *)

From Forno Require Export Definitions.Functions.
From Forno Require Import Proofs.Basics.
Local Open Scope N_scope.

(** The run of [t] from [w] ends in a state that satisfies [Q]. *)
Definition ends (t : term) (w : state) (Q : state -> Prop) : Prop :=
  exists w', eval t w w' /\ Q w'.

(** * From [ends] to the theory's statements *)

Lemma eval_by_ends t w w' : ends t w (fun last => last = w') -> eval t w w'.
Proof. now intros (last & ? & <-). Qed.

Lemma computes_by_ends symbols t input output f :
  program t ->
  (forall w, word symbols w ->
     ends t (only input w) (fun '(s, c) => c = 0 /\ get s output = f w)) ->
  computes symbols t input output f.
Proof.
  intros valid each. split; [easy|]. intros w ([s c] & ? & -> & ?)%each. now exists s.
Qed.

(** * Using what is already proved of a part *)

Lemma ends_by_eval t w w' (Q : state -> Prop) : eval t w w' -> Q w' -> ends t w Q.
Proof. now exists w'. Qed.

Lemma ends_weaken t w (P Q : state -> Prop) :
  ends t w P -> (forall w', P w' -> Q w') -> ends t w Q.
Proof. intros (w' & ? & ?) implies. exists w'. auto. Qed.

(** * Straight code *)

Section Forms.
  Variable Q : state -> Prop.

  Lemma ends_skip w : Q w -> ends Skip w Q.
  Proof. apply ends_by_eval. constructor. Qed.

  Lemma ends_seq t u w : ends t w (fun w' => ends u w' Q) -> ends (t ;; u) w Q.
  Proof. intros (w' & ? & w'' & ? & ?). exists w''. split; [econstructor|]; eassumption. Qed.

  Lemma ends_push_any n x f c s c' :
    push n (get f x, c) = (s, c') -> Q (set f x s, c') -> ends (Push n x) (f, c) Q.
  Proof. intro. apply ends_by_eval. now constructor. Qed.

  Lemma ends_pop_any n x f c s c' :
    pop n (get f x, c) = (s, c') -> Q (set f x s, c') -> ends (Pop n x) (f, c) Q.
  Proof. intro. apply ends_by_eval. now constructor. Qed.

  Lemma ends_push n x f : Q (set f x (n :: get f x), 0) -> ends (Push n x) (f, 0) Q.
  Proof. now apply ends_push_any. Qed.

  Lemma ends_pop n x f s : get f x = n :: s -> Q (set f x s, 0) -> ends (Pop n x) (f, 0) Q.
  Proof. intro top. apply ends_pop_any. rewrite top. simpl. now rewrite N.eqb_refl. Qed.

  Lemma ends_if_eq x n p f c :
    top_is n (get f x) = true -> ends p (f, c) Q -> ends (If x n p) (f, c) Q.
  Proof. intros ? (w' & ? & ?). exists w'. split; [now apply Rule_if_eq | easy]. Qed.

  Lemma ends_if_neq x n p f c : top_is n (get f x) = false -> Q (f, c) -> ends (If x n p) (f, c) Q.
  Proof. intro. apply ends_by_eval. now apply Rule_if_neq. Qed.

  Lemma ends_normal xs t w : ends t w Q -> ends (Normal xs t) w Q.
  Proof. intros (w' & ? & ?). exists w'. split; [now constructor | easy]. Qed.
End Forms.

(** * Iterations

    [I seen rest w] is an invariant. Of the leading stack as it was when the loop
    began, the values [seen] have had their turn and [rest] have not. Both are top
    first, so that stack is [seen ++ rest] for FOR, and [rest ++ seen] for ROF. *)

Lemma iterate_invariant (I : stack -> stack -> state -> Prop) ps s :
  (forall seen a rest w, s = seen ++ a :: rest -> I seen (a :: rest) w ->
     ends (body a ps) w (I (seen ++ [a]) rest)) ->
  forall rest seen w, s = seen ++ rest -> I seen rest w ->
    exists w', iterate rest ps w w' /\ I s [] w'.
Proof.
  intros turn rest. induction rest as [|a rest IH]; intros seen w parts holds.
  - rewrite app_nil_r in parts. subst seen. exists w. repeat constructor. easy.
  - destruct (turn seen a rest w parts holds) as (next & ? & kept).
    apply IH in kept as (w' & ? & ?); [|now rewrite <- app_assoc].
    exists w'. split; [econstructor|]; eassumption.
Qed.

Lemma ends_for (I : stack -> stack -> state -> Prop) (Q : state -> Prop) x ps f c :
  I [] (get f x) (f, c) ->
  (forall seen a rest w, get f x = seen ++ a :: rest -> I seen (a :: rest) w ->
     ends (body a ps) w (I (seen ++ [a]) rest)) ->
  (forall w, I (get f x) [] w -> Q w) ->
  ends (For x ps) (f, c) Q.
Proof.
  intros first turn last.
  destruct (iterate_invariant I ps _ turn _ [] _ eq_refl first) as (w' & ? & ?).
  exists w'. split; [now constructor | auto].
Qed.

Lemma ends_rof (I : stack -> stack -> state -> Prop) (Q : state -> Prop) x ps f c :
  I [] (get f x) (f, c) ->
  (forall seen a rest w, get f x = rest ++ a :: seen -> I seen (rest ++ [a]) w ->
     ends (body a ps) w (I (a :: seen) rest)) ->
  (forall w, I (get f x) [] w -> Q w) ->
  ends (Rof x ps) (f, c) Q.
Proof.
  intros first turn last.
  destruct (iterate_invariant (fun seen rest => I (rev seen) (rev rest)) ps (rev (get f x)))
    with (rest := rev (get f x)) (seen := @nil N) (w := (f, c)) as (w' & ? & holds).
  - intros seen a rest w parts. rewrite rev_unit. apply turn.
    rewrite <- (rev_involutive (get f x)), parts, rev_app_distr. simpl. now rewrite <- app_assoc.
  - easy.
  - now rewrite rev_involutive.
  - rewrite rev_involutive in holds. exists w'. split; [|auto].
    constructor. now rewrite rev'_rev.
Qed.

(** * Words *)

Lemma word_rev symbols w : word symbols w -> word symbols (rev w).
Proof. apply Forall_rev. Qed.

Lemma word_symbol symbols before a after : word symbols (before ++ a :: after) -> a < symbols.
Proof. apply (Forall_elt (P := fun b => b < symbols)). Qed.
