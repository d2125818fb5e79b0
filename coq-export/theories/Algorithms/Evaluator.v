(** The evaluator. Its recursion is as deep as the term's blocks and left
    operands, whatever the length of a stack. *)

From Forno Require Export Definitions.Semantics.

Definition apply_to (op : operation) (n : N) (x : register) (w : state) : state :=
  let (f, c) := w in
  let (s, c') := op n (get f x, c) in
  (set f x s, c').

Fixpoint run (t : term) (w : state) : state :=
  match t with
  | Skip => w
  | Push n x => apply_to push n x w
  | Pop n x => apply_to pop n x w
  | t ;; u => run u (run t w)
  | If x n p => if top_is n (get (fst w) x) then run p w else w
  | Normal _ t => run t w
  | For x ps => fold_left (fun w i => run_body ps i w) (get (fst w) x) w
  | Rof x ps => fold_left (fun w i => run_body ps i w) (rev' (get (fst w) x)) w
  end
with run_body (ps : bodies) (i : N) (w : state) : state :=
  match ps with
  | Last p => run p w
  | More p ps => if N.eqb i 0 then run p w else run_body ps (N.pred i) w
  end.
