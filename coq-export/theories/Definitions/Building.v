(** Terms from lists, for the "for each" and the dots of the paper's listings. *)

From Forno Require Export Definitions.Syntax.

(** 0 ... count - 1 *)
Definition codes (count : N) : list N := map N.of_nat (seq 0 (N.to_nat count)).

Definition times (count : N) (t : term) : list term := repeat t (N.to_nat count).

Definition when (wanted : bool) (ts : list term) : list term := if wanted then ts else [].

Fixpoint sequence (ts : list term) : term :=
  match ts with [] => Skip | [t] => t | t :: ts => t ;; sequence ts end.

Fixpoint bodies_of (ts : list term) : bodies :=
  match ts with [] => Last Skip | [t] => Last t | t :: ts => More t (bodies_of ts) end.

(** The bodies {command 0} ... {command (count - 1)}. *)
Definition body_for_each (count : N) (command : N -> term) : bodies :=
  bodies_of (map command (codes count)).

(** IF x = a {...}, for each [a] below [count] that has commands. *)
Definition branches (x : register) (count : N) (commands : N -> list term) : list term :=
  flat_map (fun a => match commands a with [] => [] | ts => [If x a (sequence ts)] end)
    (codes count).

(** Puts the word in [x] on top of [y]. *)
Definition COPY (symbols : N) (x y : register) : term :=
  Normal [x] (Rof x (body_for_each symbols (fun a => Push a y))).
