(* Written by `forno coq export`. *)

Require MODULE.

Definition their_push : nat -> list nat * nat -> list nat * nat := MODULE.push.
Definition their_pop : nat -> list nat * nat -> list nat * nat := MODULE.pop.
