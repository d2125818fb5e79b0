(** Deciding [program] in one pass. *)

From Forno Require Export Definitions.Syntax.

(** A set of registers is a store: the members are the non-empty ones. *)
Definition member (x : register) (xs : store) : bool :=
  match get xs x with [] => false | _ => true end.

Definition add (xs : store) (x : register) : store := set xs x [N0].

(** [frozen] may not be written, and only [normal] may lead iterations. *)
Fixpoint is_safe (normal frozen : store) (t : term) : bool :=
  match t with
  | Skip => true
  | Push _ x | Pop _ x => negb (member x frozen)
  | t ;; u => is_safe normal frozen t && is_safe normal frozen u
  | If x _ t => is_safe normal (add frozen x) t
  | Normal _ _ => false
  | For x ps | Rof x ps => member x normal && are_safe normal (add frozen x) ps
  end
with are_safe (normal frozen : store) (ps : bodies) : bool :=
  match ps with
  | Last p => is_safe normal frozen p
  | More p ps => is_safe normal frozen p && are_safe normal frozen ps
  end.

Fixpoint is_program_under (frozen : store) (t : term) : bool :=
  match t with
  | Skip => true
  | Push _ x | Pop _ x => negb (member x frozen)
  | t ;; u => is_program_under frozen t && is_program_under frozen u
  | If x _ t => is_program_under (add frozen x) t
  | Normal [] _ | For _ _ | Rof _ _ => false
  | Normal xs t => is_safe (fold_left add xs empty) (fold_left add xs frozen) t
  end.

Definition is_program : term -> bool := is_program_under empty.
