(** The constructions of Theorem 4. Up to grouping, they give the terms that
    `forno bennett` and `forno two-way` print. *)

From Forno Require Export Definitions.Building Definitions.Names.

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

(** The registers x and fx, and the prefixes f_ and g_. *)
Module B.
  Definition x := Eval compute in register_named "x"%text.
  Definition fx := Eval compute in register_named "fx"%text.
  Definition f_ := prefixed "f_"%text.
  Definition g_ := prefixed "g_"%text.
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
