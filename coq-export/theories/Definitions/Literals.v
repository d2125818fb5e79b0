(** How exported statements spell stores and long numerals. *)

From Forno Require Export Definitions.Semantics.

(** [bind x s (bind y t empty)] is the store with [s] in [x] and [t] in [y]. *)
Definition bind (x : register) (s : stack) (f : store) : store := set f x s.

(** [limb low high] is low + 2^256 * high. Coq reads a long numeral in quadratic
    time, and then overflows its stack. *)
Definition limb (low high : N) : N := (low + N.shiftl high 256)%N.
