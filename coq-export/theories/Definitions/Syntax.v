(** Raw terms, their inverse (Fig. 2), and which of them are programs. *)

From Forno Require Export Definitions.Store.

Inductive term :=
| Skip
| Push (n : N) (x : register)
| Pop (n : N) (x : register)
| Seq (t u : term)
| If (x : register) (n : N) (t : term)
| Normal (xs : list register) (t : term)
| For (x : register) (ps : bodies)
| Rof (x : register) (ps : bodies)
with bodies :=
| Last (p : term)
| More (p : term) (ps : bodies).

Infix ";;" := Seq (at level 62, right associativity).

(** Terms that differ only in the grouping of [;;]. *)
Inductive regrouped : term -> term -> Prop :=
| G_assoc t u v : regrouped ((t ;; u) ;; v) (t ;; u ;; v)
| G_refl t : regrouped t t
| G_sym t u : regrouped t u -> regrouped u t
| G_trans t u v : regrouped t u -> regrouped u v -> regrouped t v
| G_seq t t' u u' : regrouped t t' -> regrouped u u' -> regrouped (t ;; u) (t' ;; u')
| G_if x n t u : regrouped t u -> regrouped (If x n t) (If x n u)
| G_normal xs t u : regrouped t u -> regrouped (Normal xs t) (Normal xs u)
| G_for x ps qs : regrouped_bodies ps qs -> regrouped (For x ps) (For x qs)
| G_rof x ps qs : regrouped_bodies ps qs -> regrouped (Rof x ps) (Rof x qs)
with regrouped_bodies : bodies -> bodies -> Prop :=
| G_last p q : regrouped p q -> regrouped_bodies (Last p) (Last q)
| G_more p q ps qs :
    regrouped p q -> regrouped_bodies ps qs -> regrouped_bodies (More p ps) (More q qs).

(** * Fig. 2 *)

Fixpoint inverse (t : term) : term :=
  match t with
  | Skip => Skip
  | Push n x => Pop n x
  | Pop n x => Push n x
  | t ;; u => inverse u ;; inverse t
  | If x n t => If x n (inverse t)
  | Normal xs t => Normal xs (inverse t)
  | For x ps => Rof x (inverse_bodies ps)
  | Rof x ps => For x (inverse_bodies ps)
  end
with inverse_bodies (ps : bodies) : bodies :=
  match ps with
  | Last p => Last (inverse p)
  | More p ps => More (inverse p) (inverse_bodies ps)
  end.

(** * Programs *)

(** [everywhere P t]: [P] holds of [t] and of each term inside it. *)
Fixpoint everywhere (P : term -> Prop) (t : term) : Prop :=
  P t /\
  match t with
  | Skip | Push _ _ | Pop _ _ => True
  | t ;; u => everywhere P t /\ everywhere P u
  | If _ _ t | Normal _ t => everywhere P t
  | For _ ps | Rof _ ps => everywhere_in P ps
  end
with everywhere_in (P : term -> Prop) (ps : bodies) : Prop :=
  match ps with
  | Last p => everywhere P p
  | More p ps => everywhere P p /\ everywhere_in P ps
  end.

(** The stratum S: no NORMAL. *)
Definition safe : term -> Prop :=
  everywhere (fun t => match t with Normal _ _ => False | _ => True end).

(** The stratum T: iterations only inside NORMAL. *)
Fixpoint stratified (t : term) : Prop :=
  match t with
  | Skip | Push _ _ | Pop _ _ => True
  | t ;; u => stratified t /\ stratified u
  | If _ _ t => stratified t
  | Normal xs t => xs <> [] /\ safe t
  | For _ _ | Rof _ _ => False
  end.

Definition read_only (x : register) : term -> Prop :=
  everywhere (fun t => match t with Push _ y | Pop _ y => y <> x | _ => True end).

Definition led_by (xs : list register) : term -> Prop :=
  everywhere (fun t => match t with For x _ | Rof x _ => In x xs | _ => True end).

(** A selection or an iteration does not write its leading register. *)
Definition proviso_i : term -> Prop :=
  everywhere (fun t =>
    match t with If x _ _ | For x _ | Rof x _ => read_only x t | _ => True end).

(** A block's normal registers are not written in it, and no others lead its iterations. *)
Definition proviso_ii : term -> Prop :=
  everywhere (fun t =>
    match t with
    | Normal xs body => (forall x, In x xs -> read_only x body) /\ led_by xs body
    | _ => True
    end).

Definition program (t : term) : Prop := stratified t /\ proviso_i t /\ proviso_ii t.
