(** The constructions of Theorem 4. Up to grouping, they give the terms that
    `forno bennett` and `forno two-way` print. *)

From Forno Require Export Definitions.Building.

Fixpoint rename (name : register -> register) (t : term) : term :=
  match t with
  | Skip => Skip
  | Push n x => Push n (name x)
  | Pop n x => Pop n (name x)
  | t ;; u => rename name t ;; rename name u
  | If x n t => If (name x) n (rename name t)
  | Normal xs t => Normal (map name xs) (rename name t)
  | For x ps => For (name x) (rename_bodies name ps)
  | Rof x ps => Rof (name x) (rename_bodies name ps)
  end
with rename_bodies (name : register -> register) (ps : bodies) : bodies :=
  match ps with
  | Last p => Last (rename name p)
  | More p ps => More (rename name p) (rename_bodies name ps)
  end.

(** The registers x and fx, and the prefixes f_ and g_. No two give the same register. *)
Module B.
  Definition x := 1%positive.
  Definition fx := 2%positive.
  Definition f_ (old : register) : register := xO (xO old).
  Definition g_ (old : register) : register := xI (xO old).
End B.

(** T; COPY; -T, where the input register of T becomes [from] and the others take a prefix. *)
Definition trick (prefix : register -> register) (from to : register)
    (symbols : N) (t : term) (input output : register) : term :=
  let name old := if Pos.eqb old input then from else prefix old in
  rename name t ;; COPY symbols (name output) to ;; inverse (rename name t).

(** B[T_f] *)
Definition bennett := trick B.f_ B.x B.fx.

(** R_f = B[T_f]; -B[T_g] *)
Definition two_way (symbols : N) (t_f : term) (in_f out_f : register)
    (t_g : term) (in_g out_g : register) : term :=
  bennett symbols t_f in_f out_f ;; inverse (trick B.g_ B.fx B.x symbols t_g in_g out_g).
