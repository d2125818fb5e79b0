(** What the theory claims about the language, in the words of Definitions/.
    ConstructionTheorems.v has the rest. The work is done in Proofs/, which an
    audit can skip. *)

From Forno Require Export Definitions.Bound Algorithms.Evaluator Algorithms.Membership.
From Forno Require Export Definitions.Literals Algorithms.Parser.
From Forno Require Import Proofs.Programs Proofs.Reversibility Proofs.Growth Proofs.Parsing.
Local Open Scope N_scope.

(** * Stores *)

Theorem store_laws :
  (forall x, get empty x = []) /\
  (forall f x s, get (set f x s) x = s) /\
  (forall f x y s, x <> y -> get (set f x s) y = get f y) /\
  (forall f g, (forall x, get f x = get g x) -> f = g) /\
  size empty = 0 /\
  (forall f x s, size (set f x s) + height (get f x) = size f + height s).
Proof.
  repeat split; auto using get_empty, get_set_same, get_set_other, store_extensional, size_set.
Qed.

(** * Text *)

Theorem names_differ : forall v w, register_named v = register_named w -> v = w.
Proof. exact register_named_injective. Qed.

Theorem literals_keep_text : forall s rest, before (pack s) rest = s ++ rest.
Proof.
  fix eights 1. intros s rest. do 8 (destruct s as [|? s]; [reflexivity|]).
  simpl. rewrite eights. reflexivity.
Qed.

Theorem parser_agrees : forall s t, parse s = Some t <-> parses s t.
Proof. exact parse_exact. Qed.

Theorem syntax_unambiguous : forall s t u, parses s t -> parses s u -> t = u.
Proof. intros s t u. rewrite <- !parse_exact. congruence. Qed.

(** * push and pop *)

Theorem pop_after_push : forall n s c, pop n (push n (s, c)) = (s, c).
Proof. exact pop_push. Qed.

Theorem push_after_pop : forall n s c, push n (pop n (s, c)) = (s, c).
Proof. exact push_pop. Qed.

(** * Fig. 1, on every raw term *)

Theorem evaluator_agrees : forall t w w', eval t w w' <-> run t w = w'.
Proof. exact eval_run. Qed.

Theorem eval_total : forall t w, exists w', eval t w w'.
Proof. intros t w. exists (run t w). now apply eval_run. Qed.

Theorem eval_deterministic : forall t w w1 w2, eval t w w1 -> eval t w w2 -> w1 = w2.
Proof. intros t w w1 w2. rewrite !eval_run. congruence. Qed.

(** * Membership *)

Theorem membership_decided : forall t, is_program t = true <-> program t.
Proof. exact is_program_exact. Qed.

(** * The grouping of [;;] does not matter *)

Theorem grouping_keeps_eval : forall t u w w', regrouped t u -> (eval t w w' <-> eval u w w').
Proof. intros t u w w' same. now rewrite !eval_run, (proj1 run_regrouped t u same). Qed.

Theorem grouping_keeps_program : forall t u, regrouped t u -> (program t <-> program u).
Proof.
  intros t u same. rewrite <- !is_program_exact. unfold is_program.
  now rewrite (is_program_regrouped t u same).
Qed.

Theorem grouping_keeps_inverse : forall t u, regrouped t u -> regrouped (inverse t) (inverse u).
Proof. apply inverse_regrouped. Qed.

(** * Fig. 2 *)

Theorem inverse_involutive : forall t, inverse (inverse t) = t.
Proof. apply inverse_twice. Qed.

Theorem inverse_keeps_program : forall t, program t -> program (inverse t).
Proof.
  intro t. rewrite <- !is_program_exact. unfold is_program. now rewrite is_program_inverse.
Qed.

Theorem reversibility :
  forall t w w', proviso_i t -> (eval t w w' <-> eval (inverse t) w' w).
Proof.
  intros t w w' proviso. split; [now apply eval_inverse|].
  rewrite <- (inverse_involutive t) at 2. now apply eval_inverse, proviso_i_inverse.
Qed.

Theorem inverse_cancels :
  forall t w, proviso_i t -> eval (t ;; inverse t) w w /\ eval (inverse t ;; t) w w.
Proof.
  intros t w proviso. split; econstructor; try apply run_sound.
  - apply -> reversibility; [apply run_sound | easy].
  - apply reversibility; [easy | apply run_sound].
Qed.

(** IF x = 0 {POP[0] x} empties x = [0], and its inverse leaves x empty. *)
Theorem reversibility_needs_proviso_i :
  exists t w w', stratified t /\ proviso_ii t /\ eval t w w' /\ ~ eval (inverse t) w' w.
Proof.
  exists (If xH 0 (Pop 0 xH)), (set empty xH [0], 0), (empty, 0). now rewrite !eval_run.
Qed.

(** * The core of Theorem 3 *)

Theorem derivations_have_sizes : forall t w w', eval t w w' <-> exists k, derives t w w' k.
Proof.
  split; [apply eval_has_size | intros [k sized]; now apply derives_eval in sized].
Qed.

Theorem polynomial_bound :
  forall t f c f' c' nodes,
    program t -> derives t (f, c) (f', c') nodes ->
    nodes <= value (bound t) (size f) /\ size f' <= value (Plus Var (bound t)) (size f).
Proof.
  intros t f c f' c' nodes (strata & _ & proviso) sized.
  pose proof (within_bound _ _ _ _ sized strata proviso) as few. split; [exact few|].
  apply one_value_a_node in sized. eapply N.le_trans; [exact sized | now apply N.add_le_mono_l].
Qed.

Theorem polynomials_are_polynomial :
  forall p, exists a d, forall n, value p n <= a * (n + 1) ^ d.
Proof. exact value_below_power. Qed.
