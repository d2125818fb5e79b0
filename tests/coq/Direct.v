(* A right evaluator with no proof. The tests make slips in it. *)

From Forno Require Import Plain.

Definition update (f : string -> list nat) x s := fun y => if String.eqb y x then s else f y.

Definition starts (n : nat) (s : list nat) :=
  match s with [] => false | top :: _ => Nat.eqb top n end.

Fixpoint evaluate (t : term) (w : state) : state :=
  let (f, c) := w in
  let turn bodies w i := nth (Nat.min i (length bodies - 1)) bodies (fun w : state => w) w in
  match t with
  | Skip => w
  | Push n x =>
      if Nat.eqb c 0 then (update f x (n :: f x), 0) else if starts n (f x) then w else (f, c - 1)
  | Pop n x =>
      if starts n (f x) then (if Nat.eqb c 0 then (update f x (tl (f x)), 0) else w) else (f, S c)
  | Seq t u => evaluate u (evaluate t w)
  | If x n t => if starts n (f x) then evaluate t w else w
  | Normal _ body => evaluate body w
  | For x p ps => fold_left (turn (evaluate p :: map evaluate ps)) (f x) w
  | Rof x p ps => fold_left (turn (evaluate p :: map evaluate ps)) (rev (f x)) w
  end.
