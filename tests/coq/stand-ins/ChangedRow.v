(* The third row is changed: pop counts a failure even when the top matches. *)

From Coq Require Import Arith List.

Definition push (n : nat) (p : list nat * nat) : list nat * nat :=
  match p with
  | (s, 0) => (n :: s, 0)
  | (s, S c) => if hd (S n) s =? n then p else (s, c)
  end.

Definition pop (n : nat) (p : list nat * nat) : list nat * nat :=
  match p with
  | (s, 0) => if hd (S n) s =? n then (tl s, 0) else (s, 1)
  | (s, c) => (s, S c)
  end.
