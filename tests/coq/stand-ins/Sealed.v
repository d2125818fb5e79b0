(* pop hides behind Qed, so it can be neither unfolded nor run. *)

From Coq Require Import Arith List.

Definition push (n : nat) (p : list nat * nat) : list nat * nat :=
  match p with
  | (s, 0) => (n :: s, 0)
  | (s, S c) => if hd (S n) s =? n then p else (s, c)
  end.

Lemma pop : nat -> list nat * nat -> list nat * nat.
Proof. exact (fun _ p => p). Qed.
