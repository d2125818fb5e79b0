(** Reading a push or a pop on unary [nat], the authors' type, as one on [N]. *)

From Forno Require Export Definitions.Semantics.

Definition nat_operation := nat -> list nat * nat -> list nat * nat.

Definition lift (op : nat_operation) : operation := fun n '(s, c) =>
  let (s', c') := op (N.to_nat n) (map N.to_nat s, N.to_nat c) in
  (map N.of_nat s', N.of_nat c').

Definition agrees (theirs : nat_operation) (ours : operation) : Prop :=
  forall n s c, lift theirs n (s, c) = ours n (s, c).
