(** A program's derivation and final store are polynomial in its start store. *)

From Coq Require Import Lia.
From Forno Require Export Definitions.Bound Proofs.Evaluation.
Local Open Scope N_scope.

Scheme derives_induction := Minimality for derives Sort Prop
  with unfolds_induction := Minimality for unfolds Sort Prop.
Combined Scheme size_induction from derives_induction, unfolds_induction.

Lemma height_cons n s : height (n :: s) = 1 + height s.
Proof. unfold height. cbn [length]. lia. Qed.

Lemma height_rev' s : height (rev' s) = height s.
Proof.
  assert (appended : forall t, height (rev_append s t) = height s + height t).
  { induction s; intro t; cbn [rev_append]; rewrite ?IHs, ?height_cons; [easy | lia]. }
  unfold rev'. rewrite appended. apply N.add_0_r.
Qed.

Lemma size_parts f : size f = size (left_of f) + height (root_of f) + size (right_of f).
Proof.
  destruct f as [[]|]; cbn [size trie_size left_of root_of right_of];
    change (height []) with 0; lia.
Qed.

Lemma size_set x : forall f s, size (set f x s) + height (get f x) = size f + height s.
Proof.
  induction x; intros f s; cbn [set get];
    rewrite (size_parts f), size_parts, left_of_node, root_of_node, right_of_node.
  - specialize (IHx (right_of f) s). lia.
  - specialize (IHx (left_of f) s). lia.
  - lia.
Qed.

Lemma height_get x : forall f, height (get f x) <= size f.
Proof.
  induction x; intro f; cbn [get]; rewrite (size_parts f).
  - specialize (IHx (right_of f)). lia.
  - specialize (IHx (left_of f)). lia.
  - lia.
Qed.

Lemma eval_has_size :
  (forall t w w', eval t w w' -> exists k, derives t w w' k) /\
  (forall s ps w w', iterate s ps w w' -> exists k, unfolds s ps w w' k).
Proof.
  apply rule_induction; intros;
    repeat match goal with sized : exists _, _ |- _ => destruct sized end;
    eexists; (econstructor; eassumption).
Qed.

Lemma derives_eval :
  (forall t w w' k, derives t w w' k -> eval t w w') /\
  (forall s ps w w' k, unfolds s ps w w' k -> iterate s ps w w').
Proof. apply size_induction; intros; (econstructor; eassumption). Qed.

Lemma pop_height n s c s' c' : pop n (s, c) = (s', c') -> height s' <= height s.
Proof.
  unfold pop. destruct (c =? 0), (top_is n s); intros [= <- _]; try lia.
  destruct s; cbn [tl]; rewrite ?height_cons; lia.
Qed.

Lemma push_height n s c s' c' : push n (s, c) = (s', c') -> height s' <= 1 + height s.
Proof.
  unfold push. destruct (c =? 0), (top_is n s); intros [= <- _]; rewrite ?height_cons; lia.
Qed.

Lemma one_value_a_node :
  (forall t w w' k, derives t w w' k -> size (fst w') <= size (fst w) + k) /\
  (forall s ps w w' k, unfolds s ps w w' k -> size (fst w') <= size (fst w) + k).
Proof.
  apply size_induction; intros; cbn [fst]; try lia; pose proof (size_set x f s).
  - apply pop_height in H. lia.
  - apply push_height in H. lia.
Qed.

Lemma value_monotone p : forall m n, m <= n -> value p m <= value p n.
Proof.
  induction p; intros; cbn [value]; auto using N.le_refl, N.add_le_mono, N.mul_le_mono.
Qed.

Lemma body_within_bound n ps :
  forall i, value (block_bound (body i ps)) n <= value (bodies_bound ps) n.
Proof.
  induction ps; intro i; cbn [body bodies_bound value]; [lia|].
  specialize (IHps (N.pred i)). destruct (i =? 0); lia.
Qed.

Section Block.
  Variables (xs : list register) (n : N).

  Let short (w : state) := forall x, In x xs -> height (get (fst w) x) <= n.
  Let guarded (t : term) := (forall x, In x xs -> read_only x t) /\ led_by xs t.
  Let all_guarded (ps : bodies) := forall i, guarded (body i ps).

  Lemma stays_short t w w' k : derives t w w' k -> guarded t -> short w -> short w'.
  Proof.
    intros run%derives_eval [kept _] before x normal.
    rewrite (proj1 (eval_keeps_read_only x) _ _ _ run); auto.
  Qed.

  Lemma guarded_parts t :
    guarded t ->
    match t with
    | t ;; u => guarded t /\ guarded u
    | If _ _ t | Normal _ t => guarded t
    | For x ps | Rof x ps => In x xs /\ all_guarded ps
    | _ => True
    end.
  Proof.
    intros [kept led]. destruct t; repeat split; intros; try apply everywhere_body;
      try apply led; now apply kept.
  Qed.

  Lemma block_within_bound :
    (forall t w w' k, derives t w w' k -> guarded t -> short w -> k <= value (block_bound t) n) /\
    (forall s ps w w' k, unfolds s ps w w' k -> all_guarded ps -> short w ->
       k <= 2 + height s * (1 + value (bodies_bound ps) n)).
  Proof.
    apply size_induction; cbn [block_bound value]; try (intros; lia).
    - intros * first on_t _ on_u [for_t for_u]%guarded_parts before.
      specialize (on_t for_t before).
      specialize (on_u for_u (stays_short _ _ _ _ first for_t before)). lia.
    - intros * _ _ on_p inside%guarded_parts before. specialize (on_p inside before). lia.
    - intros * _ on_ps [normal inside]%guarded_parts before.
      specialize (on_ps inside before). specialize (before x normal). nia.
    - intros * _ on_ps [normal inside]%guarded_parts before. rewrite height_rev' in on_ps.
      specialize (on_ps inside before). specialize (before x normal). nia.
    - intros * _ on_t inside%guarded_parts before. specialize (on_t inside before). lia.
    - intros * skip _ _ _. assert (k = 1) as -> by now inversion skip. lia.
    - intros * first on_body _ on_rest inside before. rewrite height_cons.
      specialize (on_body (inside i) before).
      specialize (on_rest inside (stays_short _ _ _ _ first (inside i) before)).
      pose proof (body_within_bound n ps i). lia.
  Qed.
End Block.

Lemma within_bound t w w' k :
  derives t w w' k -> stratified t -> proviso_ii t -> k <= value (bound t) (size (fst w)).
Proof.
  induction 1 as [|t u w w' w'' j k first on_t _ on_u| | |x n p w w' k _ _ on_p| | | |
                  xs t w w' k block _];
    cbn [bound block_bound value stratified]; try easy; try (intros; lia).
  - intros [top_t top_u] (_ & for_t & for_u). apply one_value_a_node in first.
    specialize (on_t top_t for_t). specialize (on_u top_u for_u).
    pose proof (value_monotone (bound u) (size (fst w'))
                  (size (fst w) + value (bound t) (size (fst w)))). lia.
  - intros top [_ proviso]. specialize (on_p top proviso). lia.
  - intros _ [guarded _]. apply N.add_le_mono_l.
    apply (proj1 (block_within_bound xs _) _ _ _ _ block guarded). intros. apply height_get.
Qed.

Lemma value_below_power p : exists a d, forall n, value p n <= a * (n + 1) ^ d.
Proof.
  assert (raise : forall a n d e, d <= e -> a * (n + 1) ^ d <= a * (n + 1) ^ e).
  { intros. apply N.mul_le_mono_l, N.pow_le_mono_r; lia. }
  induction p as [k| |p (a & d & on_p) q (b & e & on_q)|p (a & d & on_p) q (b & e & on_q)
                 |p (a & d & on_p) q (b & e & on_q)]; cbn [value].
  - exists k, 0. intro n. rewrite N.pow_0_r. lia.
  - exists 1, 1. intro n. rewrite N.pow_1_r. lia.
  - exists (a + b), (d + e). intro n. specialize (on_p n). specialize (on_q n).
    pose proof (raise a n d (d + e)). pose proof (raise b n e (d + e)). lia.
  - exists (a * b), (d + e). intro n.
    rewrite (N.mul_le_mono _ _ _ _ (on_p n) (on_q n)), N.pow_add_r. lia.
  - exists (a * (b + 1) ^ d), (e * d). intro n.
    rewrite on_p, N.pow_mul_r, <- N.mul_assoc, <- N.pow_mul_l.
    apply N.mul_le_mono_l, N.pow_le_mono_l.
    specialize (on_q n). pose proof (N.pow_nonzero (n + 1) e). lia.
Qed.
