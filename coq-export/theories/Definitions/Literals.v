(** How exported statements spell stores, long stacks and long numerals. *)

From Forno Require Export Definitions.Semantics.

(** [bind x s (bind y t empty)] is the store with [s] in [x] and [t] in [y]. *)
Definition bind (x : register) (s : stack) (f : store) : store := set f x s.

(** [k] copies of [n] on top of [below]. *)
Definition copies (k n : N) (below : stack) : stack := N.iter k (cons n) below.

(** [limb low high] is low + 2^256 * high. Coq is very slow to read one long numeral. *)
Definition limb (low high : N) : N := (low + N.shiftl high 256)%N.
