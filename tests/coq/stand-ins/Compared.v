(* The table, through three-way comparison and decidable equality. *)

From Coq Require Import Arith List.

Definition push (n : nat) (p : list nat * nat) : list nat * nat :=
  match p with
  | (s, 0) => (n :: s, 0)
  | (nil, S c) => (nil, c)
  | (top :: s, c) => match top ?= n with Eq => (n :: s, c) | _ => (top :: s, pred c) end
  end.

Definition pop (n : nat) (p : list nat * nat) : list nat * nat :=
  match fst p with
  | nil => (nil, 1 + snd p)
  | top :: below =>
      if Nat.eq_dec n top then (if snd p =? 0 then (below, 0) else p) else (fst p, S (snd p))
  end.
