(** The size of a derivation, and the polynomial that bounds it for a program. *)

From Forno Require Export Definitions.Semantics.
Local Open Scope N_scope.

(** Fig. 1 once more, with the number of nodes of the derivation. *)
Inductive derives : term -> state -> state -> N -> Prop :=
| Size_skip w : derives Skip w w 1
| Size_seq t u w w' w'' j k :
    derives t w w' j -> derives u w' w'' k -> derives (t ;; u) w w'' (1 + j + k)
| Size_pop n x f c s c' :
    pop n (get f x, c) = (s, c') -> derives (Pop n x) (f, c) (set f x s, c') 1
| Size_push n x f c s c' :
    push n (get f x, c) = (s, c') -> derives (Push n x) (f, c) (set f x s, c') 1
| Size_if_eq x n p w w' k :
    top_is n (get (fst w) x) = true -> derives p w w' k -> derives (If x n p) w w' (1 + k)
| Size_if_neq x n p w :
    top_is n (get (fst w) x) = false -> derives (If x n p) w w 1
| Size_for x ps w w' k :
    unfolds (get (fst w) x) ps w w' k -> derives (For x ps) w w' (1 + k)
| Size_rof x ps w w' k :
    unfolds (rev' (get (fst w) x)) ps w w' k -> derives (Rof x ps) w w' (1 + k)
| Size_n xs t w w' k :
    derives t w w' k -> derives (Normal xs t) w w' (1 + k)
with unfolds : stack -> bodies -> state -> state -> N -> Prop :=
| Size_base ps w k :
    derives Skip w w k -> unfolds [] ps w w (1 + k)
| Size_step i s ps w w'' w' j k :
    derives (body i ps) w w'' j -> unfolds s ps w'' w' k -> unfolds (i :: s) ps w w' (1 + j + k).

(** Polynomials in one variable, with natural coefficients. *)
Inductive polynomial :=
| Const (k : N)
| Var
| Plus (p q : polynomial)
| Times (p q : polynomial)
| Compose (p q : polynomial).

Fixpoint value (p : polynomial) (n : N) : N :=
  match p with
  | Const k => k
  | Var => n
  | Plus p q => value p n + value q n
  | Times p q => value p n * value q n
  | Compose p q => value p (value q n)
  end.

(** Inside a block no leading register grows: [Var] bounds every iteration. *)
Fixpoint block_bound (t : term) : polynomial :=
  match t with
  | Skip | Push _ _ | Pop _ _ => Const 1
  | t ;; u => Plus (Const 1) (Plus (block_bound t) (block_bound u))
  | If _ _ t | Normal _ t => Plus (Const 1) (block_bound t)
  | For _ ps | Rof _ ps => Plus (Const 3) (Times Var (Plus (Const 1) (bodies_bound ps)))
  end
with bodies_bound (ps : bodies) : polynomial :=
  match ps with
  | Last p => block_bound p
  | More p ps => Plus (block_bound p) (bodies_bound ps)
  end.

(** Between blocks the store grows, by at most one value for each node. *)
Fixpoint bound (t : term) : polynomial :=
  match t with
  | t ;; u => Plus (Const 1) (Plus (bound t) (Compose (bound u) (Plus Var (bound t))))
  | If _ _ t => Plus (Const 1) (bound t)
  | _ => block_bound t
  end.
