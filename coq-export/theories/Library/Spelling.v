(** Notations: a term in ForNo's own syntax, and a store as a row of updates. *)

From Forno Require Export Definitions.Semantics.

Declare Custom Entry forno.
Declare Custom Entry forno_bodies.

(** Registers, values and names of terms are Coq's. Any but a name or a numeral
    goes in parentheses. *)
Notation "<{ t }>" := t (t custom forno at level 2, format "<{  t  }>").
Notation "t" := t (in custom forno at level 0, t constr at level 0).
Notation "t ; u" := (Seq t u)
  (in custom forno at level 2, right associativity, format "'[hv' t ;  '/' u ']'").
Notation "'SKIP'" := Skip (in custom forno at level 0).
Notation "'PUSH' [ n ] x" := (Push n%N x)
  (in custom forno at level 1, n constr, x constr at level 0, format "'PUSH' [ n ]  x").
Notation "'POP' [ n ] x" := (Pop n%N x)
  (in custom forno at level 1, n constr, x constr at level 0, format "'POP' [ n ]  x").
Notation "'IF' x = n { t }" := (If x n%N t)
  (in custom forno at level 1, x constr at level 0, n constr at level 0,
   t custom forno at level 2, format "'IF'  x  =  n  { t }").
Notation "'NORMAL' x , .. , y { t }" := (Normal (cons x .. (cons y nil) ..) t)
  (in custom forno at level 1, x constr at level 0, y constr at level 0,
   t custom forno at level 2, format "'NORMAL'  x ,  .. ,  y  { t }").
Notation "'FOR' x ps" := (For x ps)
  (in custom forno at level 1, x constr at level 0, ps custom forno_bodies at level 0).
Notation "'ROF' x ps" := (Rof x ps)
  (in custom forno at level 1, x constr at level 0, ps custom forno_bodies at level 0).
Notation "{ p }" := (Last p)
  (in custom forno_bodies at level 0, p custom forno at level 2, format "{ p }").
Notation "{ p } ps" := (More p ps)
  (in custom forno_bodies at level 0, p custom forno at level 2,
   ps custom forno_bodies at level 0, format "'[hv' { p }  '/' ps ']'").

Notation "f <[ x := s ]>" := (set f x s)
  (at level 8, left associativity, format "f  '/' <[ x  :=  s ]>").
