(** A semantics of ForNo with its own syntax tree and its own states. It knows nothing
    of `forno`. Glue.v connects the two. *)

From Coq Require Import String List PeanoNat.
Import ListNotations.

Inductive direction := Down | Up.

Inductive command :=
| Nothing
| Put (x : string) (n : nat)
| Take (x : string) (n : nat)
| Then (first second : command)
| When (x : string) (n : nat) (body : command)
| Loop (way : direction) (x : string) (bodies : choices)
with choices :=
| Otherwise (body : command)
| OnZero (body : command) (others : choices).

Record memory := Memory { stacks : string -> list nat; errors : nat }.

Definition write (m : memory) (x : string) (s : list nat) (e : nat) : memory :=
  Memory (fun y => if String.eqb y x then s else stacks m y) e.

Definition on_top (m : memory) (x : string) (n : nat) : bool :=
  match stacks m x with [] => false | top :: _ => Nat.eqb top n end.

Definition put (x : string) (n : nat) (m : memory) : memory :=
  match errors m with
  | 0 => write m x (n :: stacks m x) 0
  | S fewer => if on_top m x n then m else Memory (stacks m) fewer
  end.

Definition take (x : string) (n : nat) (m : memory) : memory :=
  match on_top m x n, errors m with
  | true, 0 => write m x (tl (stacks m x)) 0
  | true, _ => m
  | false, e => Memory (stacks m) (S e)
  end.

Fixpoint exec (c : command) (m : memory) : memory :=
  match c with
  | Nothing => m
  | Put x n => put x n m
  | Take x n => take x n m
  | Then first second => exec second (exec first m)
  | When x n body => if on_top m x n then exec body m else m
  | Loop way x bodies =>
      let values := match way with Down => stacks m x | Up => rev (stacks m x) end in
      fold_left (fun m i => choose bodies i m) values m
  end
with choose (bodies : choices) (i : nat) (m : memory) : memory :=
  match bodies, i with
  | Otherwise body, _ | OnZero body _, 0 => exec body m
  | OnZero _ others, S i => choose others i m
  end.
