(** Stores: maps from registers to stacks, with finitely many non-empty stacks.

    An audit can skip this file. [store_laws] in Theorems.v says all that
    matters about [empty], [get], [set] and [size]. The type is a binary trie
    with no way to write an empty subtree or an empty stack, so stores that
    agree on every register are equal, without an extensionality axiom. *)

From Coq Require Export BinNums BinPos BinNat List.
Export ListNotations.

Definition register := positive.
Definition stack := list N.

(** A constructor's name lists what the node has: a Left subtree, a non-empty
    Stack, a Right subtree. *)
Inductive trie :=
| NodeR (r : trie)
| NodeS (top : N) (below : stack)
| NodeSR (top : N) (below : stack) (r : trie)
| NodeL (l : trie)
| NodeLR (l r : trie)
| NodeLS (l : trie) (top : N) (below : stack)
| NodeLSR (l : trie) (top : N) (below : stack) (r : trie).

Definition store := option trie.

Definition empty : store := None.

Definition node (l : store) (s : stack) (r : store) : store :=
  match l, s, r with
  | None, [], None => None
  | None, [], Some r => Some (NodeR r)
  | None, n :: s, None => Some (NodeS n s)
  | None, n :: s, Some r => Some (NodeSR n s r)
  | Some l, [], None => Some (NodeL l)
  | Some l, [], Some r => Some (NodeLR l r)
  | Some l, n :: s, None => Some (NodeLS l n s)
  | Some l, n :: s, Some r => Some (NodeLSR l n s r)
  end.

Definition left_of (f : store) : store :=
  match f with
  | Some (NodeL l | NodeLR l _ | NodeLS l _ _ | NodeLSR l _ _ _) => Some l
  | _ => None
  end.

Definition right_of (f : store) : store :=
  match f with
  | Some (NodeR r | NodeSR _ _ r | NodeLR _ r | NodeLSR _ _ _ r) => Some r
  | _ => None
  end.

Definition root_of (f : store) : stack :=
  match f with
  | Some (NodeS n s | NodeSR n s _ | NodeLS _ n s | NodeLSR _ n s _) => n :: s
  | _ => []
  end.

Fixpoint get (f : store) (x : register) : stack :=
  match x with
  | xH => root_of f
  | xO x => get (left_of f) x
  | xI x => get (right_of f) x
  end.

Fixpoint set (f : store) (x : register) (s : stack) : store :=
  match x with
  | xH => node (left_of f) s (right_of f)
  | xO x => node (set (left_of f) x s) (root_of f) (right_of f)
  | xI x => node (left_of f) (root_of f) (set (right_of f) x s)
  end.

Definition height (s : stack) : N := N.of_nat (length s).

Fixpoint trie_size (t : trie) : N :=
  match t with
  | NodeR t | NodeL t => trie_size t
  | NodeS n s => height (n :: s)
  | NodeSR n s t | NodeLS t n s => height (n :: s) + trie_size t
  | NodeLR l r => trie_size l + trie_size r
  | NodeLSR l n s r => trie_size l + height (n :: s) + trie_size r
  end.

(** The number of values in all the stacks. *)
Definition size (f : store) : N :=
  match f with Some t => trie_size t | None => 0%N end.
