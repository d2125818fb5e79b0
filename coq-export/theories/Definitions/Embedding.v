(** The terms and states of Plain.v as those of the theory. *)

From Forno Require Plain.
From Forno Require Export Definitions.Literals.

Definition register_of (x : String.string) : register :=
  register_named (String.list_byte_of_string x).

Fixpoint bodies_from (p : term) (ps : list term) : bodies :=
  match ps with [] => Last p | q :: qs => More p (bodies_from q qs) end.

Fixpoint embedded (t : Plain.term) : term :=
  match t with
  | Plain.Skip => Skip
  | Plain.Push n x => Push (N.of_nat n) (register_of x)
  | Plain.Pop n x => Pop (N.of_nat n) (register_of x)
  | Plain.Seq t u => embedded t ;; embedded u
  | Plain.If x n t => If (register_of x) (N.of_nat n) (embedded t)
  | Plain.Normal xs t => Normal (map register_of xs) (embedded t)
  | Plain.For x p ps => For (register_of x) (bodies_from (embedded p) (map embedded ps))
  | Plain.Rof x p ps => Rof (register_of x) (bodies_from (embedded p) (map embedded ps))
  end.

(** The registers that a term can read or write. *)
Fixpoint used (t : Plain.term) : list String.string :=
  match t with
  | Plain.Skip => []
  | Plain.Push _ x | Plain.Pop _ x => [x]
  | Plain.Seq t u => used t ++ used u
  | Plain.If x _ t => x :: used t
  | Plain.Normal _ t => used t
  | Plain.For x p ps | Plain.Rof x p ps => x :: used p ++ flat_map used ps
  end.

(** A plain state may fill infinitely many registers and a store cannot, so the two
    are compared on a list of names. *)
Definition alike_on (names : list String.string) (v : state) (w : Plain.state) : Prop :=
  (forall x, In x names -> get (fst v) (register_of x) = map N.of_nat (fst w x)) /\
  snd v = N.of_nat (snd w).
