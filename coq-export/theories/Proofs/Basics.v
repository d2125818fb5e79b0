(** Induction principles, and the laws of [get] and [set]. *)

From Forno Require Export Definitions.Semantics.

Scheme term_induction := Induction for term Sort Prop
  with bodies_induction := Induction for bodies Sort Prop.
Combined Scheme syntax_induction from term_induction, bodies_induction.

Scheme eval_induction := Minimality for eval_with Sort Prop
  with iterate_induction := Minimality for iterate_with Sort Prop.
Combined Scheme rule_induction from eval_induction, iterate_induction.

Scheme regrouped_induction := Minimality for regrouped Sort Prop
  with regrouped_bodies_induction := Minimality for regrouped_bodies Sort Prop.
Combined Scheme grouping_induction from regrouped_induction, regrouped_bodies_induction.

Lemma left_of_node l s r : left_of (node l s r) = l.
Proof. now destruct l, s, r. Qed.

Lemma root_of_node l s r : root_of (node l s r) = s.
Proof. now destruct l, s, r. Qed.

Lemma right_of_node l s r : right_of (node l s r) = r.
Proof. now destruct l, s, r. Qed.

Lemma node_parts f : node (left_of f) (root_of f) (right_of f) = f.
Proof. now destruct f as [[]|]. Qed.

Lemma get_empty x : get empty x = [].
Proof. now induction x. Qed.

Lemma get_set_same x : forall f s, get (set f x s) x = s.
Proof.
  induction x; intros; simpl; now rewrite ?left_of_node, ?root_of_node, ?right_of_node.
Qed.

Lemma get_set_other x : forall y f s, x <> y -> get (set f x s) y = get f y.
Proof.
  induction x; intros [y|y|] f s different; simpl;
    rewrite ?left_of_node, ?root_of_node, ?right_of_node;
    try apply IHx; congruence.
Qed.

Lemma store_induction (P : store -> Prop) :
  P empty -> (forall f, P (left_of f) -> P (right_of f) -> P f) -> forall f, P f.
Proof.
  intros base step [t|]; [|exact base]. induction t; now apply step.
Qed.

Lemma store_parts_equal f g :
  left_of f = left_of g -> root_of f = root_of g -> right_of f = right_of g -> f = g.
Proof. intros. rewrite <- (node_parts f), <- (node_parts g). congruence. Qed.

Lemma store_extensional f : forall g, (forall x, get f x = get g x) -> f = g.
Proof.
  induction f as [|f on_left on_right] using store_induction.
  - induction g as [|g on_left on_right] using store_induction; [easy|].
    intro same. apply store_parts_equal.
    + apply on_left. intro x. apply (same (xO x)).
    + apply (same xH).
    + apply on_right. intro x. apply (same (xI x)).
  - intros g same. apply store_parts_equal.
    + apply on_left. intro x. apply (same (xO x)).
    + apply (same xH).
    + apply on_right. intro x. apply (same (xI x)).
Qed.

Lemma set_back f x s : set (set f x s) x (get f x) = f.
Proof.
  apply store_extensional. intro y. destruct (Pos.eq_dec x y) as [<-|different].
  - apply get_set_same.
  - now rewrite !get_set_other.
Qed.

Lemma rev'_rev (s : stack) : rev' s = rev s.
Proof. symmetry. apply rev_alt. Qed.

Lemma everywhere_body P ps : forall i, everywhere_in P ps -> everywhere P (body i ps).
Proof.
  induction ps; simpl; intros i holds; [easy|]. destruct holds, (N.eqb i 0); auto.
Qed.
