(** Turing machines. States and symbols are their own codes. *)

From Forno Require Export Definitions.Store.
Local Open Scope N_scope.

Inductive move := Left | Right | Stay.

Record action := Action { next : N; written : N; movement : move }.

(** The states are 0 ... states - 1, and 0 is the start. The tape alphabet is
    0 ... blank, and the input alphabet 0 ... inputs - 1. The machine halts
    where [delta] has no action. *)
Record machine := Machine { states : N; inputs : N; blank : N; delta : N -> N -> option action }.

Definition well_formed (M : machine) : Prop :=
  0 < states M /\ inputs M <= blank M /\
  forall q a it, q < states M -> a <= blank M -> delta M q a = Some it ->
    next it < states M /\ written it <= blank M.

Notation row := (list (option action)).

(** A [delta] with a row for each state and a column for each symbol. *)
Definition table (rows : list row) (q a : N) : option action :=
  nth (N.to_nat a) (nth (N.to_nat q) rows []) None.

(** A word over the symbols 0 ... symbols - 1. *)
Definition word (symbols : N) : list N -> Prop := Forall (fun a => a < symbols).

Definition tape_word (M : machine) : list N -> Prop := word (blank M + 1).

Definition blanks (M : machine) (count : nat) : list N := repeat (blank M) count.

(** The paper's (u, q, a v). Both parts read from left to right. *)
Record configuration :=
  Configuration { left_part : list N; current : N; scanned : N; right_part : list N }.

Definition from_head (c : configuration) : list N := scanned c :: right_part c.

Definition configuration_of (M : machine) (c : configuration) : Prop :=
  current c < states M /\ tape_word M (left_part c) /\ tape_word M (from_head c).

Inductive tape := TwoWay | SemiInfinite.

Definition moved (M : machine) (kind : tape) (d : move) (c : configuration) : configuration :=
  let (u, q, a, v) := c in
  match d, rev u, kind with
  | Right, _, _ => Configuration (u ++ [a]) q (hd (blank M) v) (tl v)
  | Left, nearest :: others, _ => Configuration (rev others) q nearest (a :: v)
  | Left, [], TwoWay => Configuration [] q (blank M) (a :: v)
  | Left, [], SemiInfinite | Stay, _, _ => c
  end.

Definition halted (M : machine) (c : configuration) : Prop :=
  delta M (current c) (scanned c) = None.

(** A machine that has halted stays as it is. *)
Definition step (M : machine) (kind : tape) (c : configuration) : configuration :=
  match delta M (current c) (scanned c) with
  | Some (Action q a d) => moved M kind d (Configuration (left_part c) q a (right_part c))
  | None => c
  end.

(** A sum of terms c * n^e, each given as (c, e), where n = max(1, |w|). *)
Definition steps_allowed (terms : list (N * N)) (w : list N) : N :=
  fold_right (fun '(c, e) sum => c * N.max 1 (height w) ^ e + sum) 0 terms.

(** The flags of `forno tm compile`. The head starts on cell [head_at] of the input. *)
Record options :=
  Options { tape_kind : tape; step_bound : list (N * N); head_at : N; rewinds : bool }.

Definition initial (M : machine) (o : options) (w : list N) : configuration :=
  N.iter (head_at o) (moved M (tape_kind o) Right) (Configuration [] 0 (hd (blank M) w) (tl w)).

(** Where the machine halts on [w], or else where it is when the bound runs out. *)
Definition final (M : machine) (o : options) (w : list N) : configuration :=
  N.iter (steps_allowed (step_bound o) w) (step M (tape_kind o)) (initial M o w).
