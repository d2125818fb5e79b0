(* The table, through helpers, a private equality test and arithmetic. *)

From Coq Require Import Arith List.

Fixpoint same (a b : nat) : bool :=
  match a, b with
  | 0, 0 => true
  | S a, S b => same a b
  | _, _ => false
  end.

Definition starts_with (n : nat) (s : list nat) : bool :=
  match hd_error s with Some top => same n top | None => false end.

Definition push (n : nat) (p : list nat * nat) : list nat * nat :=
  if 0 <? snd p
  then (fst p, snd p - (if starts_with n (fst p) then 0 else 1))
  else ((n :: nil) ++ fst p, snd p).

Definition pop (n : nat) (p : list nat * nat) : list nat * nat :=
  let (s, c) := p in
  if negb (starts_with n s) then (s, c + 1)
  else if Nat.eq_dec c 0 then (skipn 1 s, c) else p.
