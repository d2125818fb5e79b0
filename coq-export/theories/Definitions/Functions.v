(** Functions on words: Definition 1, and the classes of Sections 3 and 5. *)

From Forno Require Export Definitions.Simulation.
Local Open Scope N_scope.

Section Functions.
  (** The size of the alphabet. *)
  Variable symbols : N.

  Definition on_words (f : list N -> list N) : Prop :=
    forall w, word symbols w -> word symbols (f w).

  Definition inverses (f g : list N -> list N) : Prop :=
    on_words f /\ on_words g /\ forall w, word symbols w -> g (f w) = w /\ f (g w) = w.

  (** * Programs *)

  Definition computes (t : term) (input output : register) (f : list N -> list N) : Prop :=
    program t /\
    forall w, word symbols w -> exists s, eval t (only input w) (s, 0) /\ get s output = f w.

  Definition computes_cleanly (t : term) (input output : register) (f : list N -> list N) : Prop :=
    program t /\ forall w, word symbols w -> eval t (only input w) (only output (f w)).

  Definition computable (f : list N -> list N) : Prop :=
    exists t input output, computes t input output f.

  Definition computable_with_zero_garbage (f : list N -> list N) : Prop :=
    exists t input output, computes_cleanly t input output f.

  (** * Machines *)

  (** [M] halts within the bound, with [f w] alone on its tape. *)
  Definition machine_computes (M : machine) (o : options) (f : list N -> list N) : Prop :=
    well_formed M /\ inputs M = symbols /\
    forall w, word symbols w ->
      let c := final M o w in
      halted M c /\ exists i j, left_part c ++ from_head c = blanks M i ++ f w ++ blanks M j.

  (** The same on the paper's tape, with the head and [f w] starting on the leftmost cell. *)
  Definition in_FPTIME (f : list N -> list N) : Prop :=
    exists M terms, well_formed M /\ inputs M = symbols /\
    forall w, word symbols w ->
      let c := final M (Options SemiInfinite terms 0 false) w in
      halted M c /\ left_part c = [] /\ exists j, from_head c = f w ++ blanks M j.

  Definition honest (f : list N -> list N) : Prop :=
    exists a d, forall w, word symbols w -> height w <= a * (height (f w) + 1) ^ d.

  (** Of a bijection [f] whose inverse is [g]. *)
  Definition two_way_bijection (f g : list N -> list N) : Prop :=
    honest f /\ honest g /\ in_FPTIME f /\ in_FPTIME g.

  (** The statement of Theorem 3, which [fptime_sound] proves. *)
  Definition theorem_3 : Prop := forall f, on_words f -> computable f -> in_FPTIME f.
End Functions.
