(** The compiler of Section 3, macro by macro. Up to grouping, [compile] gives
    the term that `forno tm compile` prints. *)

From Forno Require Export Definitions.Building Definitions.Simulation.
Local Open Scope N_scope.

(** * POLYNOMIAL *)

Definition loops (count : N) (x : register) : term -> term :=
  N.iter count (fun t => For x (Last t)).

(** POW^e, inside [tens] loops on the ten values of [R.ten]. *)
Definition POW (e tens : N) : term :=
  Normal (if tens =? 0 then [R.rgt] else [R.rgt; R.ten])
    (loops tens R.ten (loops e R.rgt (Push 1 R.p))).

(** The paper repeats POW^e c times. Taking c digit by digit is the same up to 9. *)
Fixpoint by_digits (places : nat) (c e tens : N) : list term :=
  match places with
  | O => []
  | S places => by_digits places (c / 10) e (tens + 1) ++ times (c mod 10) (POW e tens)
  end.

Definition POLYNOMIAL (terms : list (N * N)) : term :=
  sequence
    (when (existsb (fun '(c, _) => 10 <=? c) terms) (times 10 (Push 1 R.ten)) ++
     flat_map (fun '(c, e) => by_digits (N.to_nat (N.size c)) c e 0) terms).

Section Macros.
  (** [as_printed] leaves out the repairs of errata 1 and 2. *)
  Variables (as_printed : bool) (M : machine).

  (** * SIMULATE *)

  Definition on_symbol (x : register) (command : N -> term) : term :=
    sequence (branches x (blank M + 1) (fun a => [command a])).

  Definition EMPTY (x : register) : term :=
    Push 0 R.empty ;; on_symbol x (fun _ => Push 1 R.empty).

  Definition TO (x y : register) : term :=
    on_symbol x (fun a => Push a y) ;; on_symbol y (fun a => Pop a x).

  Definition blank_if_empty : term := If R.empty 0 (Push (blank M) R.rgt).

  Definition cell_under_head : term := EMPTY R.rgt ;; blank_if_empty.

  Definition move_right : term := TO R.rgt R.lft ;; cell_under_head.

  Definition move_left (kind : tape) : list term :=
    [EMPTY R.lft; If R.empty 1 (TO R.lft R.rgt)] ++
    match kind with TwoWay => [blank_if_empty] | SemiInfinite => [] end.

  Definition TRANSITION (kind : tape) (it : action) : list term :=
    [Push (next it) R.q; TO R.rgt R.g; Push (written it) R.rgt] ++
    match movement it with Left => move_left kind | Right => [move_right] | Stay => [] end.

  Definition rules_of (kind : tape) (q : N) : list term :=
    branches R.aStart (blank M + 1)
      (fun a => match delta M q a with Some it => TRANSITION kind it | None => [] end).

  (** Repair 1 is that a state with no rules is noted too. *)
  Definition note_state (kind : tape) (q : N) : list term :=
    match as_printed, rules_of kind q with true, [] => [] | _, _ => [Push q R.qStart] end.

  Definition SIMULATE (kind : tape) : term :=
    sequence
      (branches R.q (states M) (note_state kind) ++
       [on_symbol R.rgt (fun a => Push a R.aStart)] ++
       branches R.qStart (states M) (rules_of kind)).

  (** * Listing 1 *)

  Definition REMOVE_BLANKS : term :=
    COPY (blank M + 1) R.rgt R.g1 ;;
    Normal [R.g1]
      (For R.g1 (body_for_each (blank M + 1) (fun a => Pop a R.rgt)) ;;
       Rof R.g1 (bodies_of (map (fun a => Push a R.rgt) (codes (inputs M)) ++ [Skip]))).

  (** Not in the paper: moves the head to the right before the first step. *)
  Definition seek (cells : N) : list term :=
    times cells (Push 1 R.seek) ++ [Normal [R.seek] (For R.seek (Last move_right))].

  (** Not in the paper: copies the left part on to [R.rgt]. *)
  Definition rewind : term :=
    Normal [R.lft] (For R.lft (body_for_each (blank M + 1) (fun a => Push a R.rgt))).

  (** Up to the end of the main loop, where `forno tm run` reads the tape. Repair 2 comes first. *)
  Definition simulation (o : options) : term :=
    sequence
      (when (negb as_printed) [cell_under_head] ++
       [POLYNOMIAL (step_bound o)] ++
       when (0 <? head_at o) (seek (head_at o)) ++
       [Push 0 R.q; Normal [R.p] (For R.p (Last (SIMULATE (tape_kind o))))]).

  Definition compile (o : options) : term :=
    simulation o ;; sequence (when (rewinds o) [rewind] ++ [REMOVE_BLANKS]).
End Macros.
