(** Deciding the equality of states, and of terms up to grouping. *)

From Forno Require Export Definitions.Semantics.

Fixpoint list_eqb {A} (eqb : A -> A -> bool) (l m : list A) : bool :=
  match l, m with
  | [], [] => true
  | a :: l, b :: m => if eqb a b then list_eqb eqb l m else false
  | _, _ => false
  end.

Fixpoint trie_eqb (a b : trie) : bool :=
  let same n s m t := list_eqb N.eqb (n :: s) (m :: t) in
  match a, b with
  | NodeR a, NodeR b | NodeL a, NodeL b => trie_eqb a b
  | NodeS n s, NodeS m t => same n s m t
  | NodeSR n s a, NodeSR m t b | NodeLS a n s, NodeLS b m t => same n s m t && trie_eqb a b
  | NodeLR a a', NodeLR b b' => trie_eqb a b && trie_eqb a' b'
  | NodeLSR a n s a', NodeLSR b m t b' => same n s m t && trie_eqb a b && trie_eqb a' b'
  | _, _ => false
  end.

Definition state_eqb (v w : state) : bool :=
  N.eqb (snd v) (snd w) &&
  match fst v, fst w with
  | None, None => true
  | Some a, Some b => trie_eqb a b
  | _, _ => false
  end.

Fixpoint term_eqb (t u : term) : bool :=
  match t, u with
  | Skip, Skip => true
  | Push n x, Push m y | Pop n x, Pop m y => N.eqb n m && Pos.eqb x y
  | t ;; t', u ;; u' => term_eqb t u && term_eqb t' u'
  | If x n t, If y m u => Pos.eqb x y && N.eqb n m && term_eqb t u
  | Normal xs t, Normal ys u => list_eqb Pos.eqb xs ys && term_eqb t u
  | For x ps, For y qs | Rof x ps, Rof y qs => Pos.eqb x y && bodies_eqb ps qs
  | _, _ => false
  end
with bodies_eqb (ps qs : bodies) : bool :=
  match ps, qs with
  | Last p, Last q => term_eqb p q
  | More p ps, More q qs => term_eqb p q && bodies_eqb ps qs
  | _, _ => false
  end.

Definition followed_by (t : term) (rest : option term) : term :=
  match rest with Some u => t ;; u | None => t end.

(** [t], with every [;;] grouped to the right, and then [rest]. *)
Fixpoint flatten (t : term) (rest : option term) : term :=
  match t with
  | t ;; u => flatten t (Some (flatten u rest))
  | Skip | Push _ _ | Pop _ _ => followed_by t rest
  | If x n t => followed_by (If x n (flatten t None)) rest
  | Normal xs t => followed_by (Normal xs (flatten t None)) rest
  | For x ps => followed_by (For x (flatten_bodies ps)) rest
  | Rof x ps => followed_by (Rof x (flatten_bodies ps)) rest
  end
with flatten_bodies (ps : bodies) : bodies :=
  match ps with
  | Last p => Last (flatten p None)
  | More p ps => More (flatten p None) (flatten_bodies ps)
  end.

Definition is_regrouped (t u : term) : bool := term_eqb (flatten t None) (flatten u None).
