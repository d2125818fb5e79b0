(** The tests of Algorithms/Equality.v are exact. *)

From Coq Require Import Bool.
From Forno Require Export Algorithms.Equality Proofs.Basics.

Lemma list_eqb_eq {A} (eqb : A -> A -> bool) :
  (forall a b, eqb a b = true <-> a = b) -> forall l m, list_eqb eqb l m = true <-> l = m.
Proof.
  intros decides l. induction l as [|a l IH]; intros [|b m]; simpl; try easy.
  change (eqb a b && list_eqb eqb l m = true <-> a :: l = b :: m).
  rewrite andb_true_iff, decides, IH. intuition congruence.
Qed.

Lemma trie_eqb_eq a : forall b, trie_eqb a b = true <-> a = b.
Proof.
  induction a; intros []; cbn [trie_eqb]; try (split; discriminate);
    rewrite ?andb_true_iff, ?(list_eqb_eq _ N.eqb_eq), ?IHa, ?IHa1, ?IHa2;
    intuition congruence.
Qed.

Lemma state_eqb_eq v w : state_eqb v w = true <-> v = w.
Proof.
  destruct v as [[a|] c], w as [[b|] d]; unfold state_eqb; simpl;
    rewrite andb_true_iff, N.eqb_eq, ?trie_eqb_eq; intuition congruence.
Qed.

Lemma term_eqb_eq :
  (forall t u, term_eqb t u = true <-> t = u) /\
  (forall ps qs, bodies_eqb ps qs = true <-> ps = qs).
Proof.
  apply syntax_induction; intros;
    match goal with |- _ <-> _ = ?other => destruct other end;
    cbn [term_eqb bodies_eqb]; try (split; discriminate);
    rewrite ?andb_true_iff, ?(list_eqb_eq _ Pos.eqb_eq), ?N.eqb_eq, ?Pos.eqb_eq, ?H, ?H0;
    intuition congruence.
Qed.

#[local] Hint Constructors regrouped regrouped_bodies : core.

Lemma flatten_regroups :
  (forall t rest, regrouped (followed_by t rest) (flatten t rest)) /\
  (forall ps, regrouped_bodies ps (flatten_bodies ps)).
Proof.
  apply syntax_induction; intros; simpl; try specialize (H None) as alone;
    try (destruct rest; simpl; now auto); auto.
  eapply G_trans; [|apply H]. specialize (H0 rest). destruct rest; simpl in *; eauto.
Qed.

Lemma flatten_canonical :
  (forall t u, regrouped t u -> forall rest, flatten t rest = flatten u rest) /\
  (forall ps qs, regrouped_bodies ps qs -> flatten_bodies ps = flatten_bodies qs).
Proof. apply grouping_induction; intros; simpl; congruence. Qed.

Lemma is_regrouped_exact t u : is_regrouped t u = true <-> regrouped t u.
Proof.
  unfold is_regrouped. rewrite (proj1 term_eqb_eq). split.
  - intro same. eapply G_trans; [apply (proj1 flatten_regroups t None)|].
    rewrite same. apply G_sym, (proj1 flatten_regroups u None).
  - intro same. now apply flatten_canonical.
Qed.
