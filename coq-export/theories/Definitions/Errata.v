(** The paper's own kind of machine, and in that setting FPTIME and Theorems 1 and 2. One
    switch, [as_printed], leaves out the repairs of errata 1 and 2 together. [top] is for
    erratum 3, and [admitted] for erratum 6. Then the machines that show the errata. *)

From Forno Require Export Definitions.Compiler.
Local Open Scope N_scope.

(** One halting state, a rule for every other state and symbol, and no stay moves. *)
Definition in_paper_form (M : machine) : Prop :=
  well_formed M /\
  exists halt, forall q a, q < states M -> a <= blank M ->
    match delta M q a with None => q = halt | Some it => q <> halt /\ movement it <> Stay end.

(** The paper's tape, and POW^b repeated [a] times, for the bound a * n^b. A machine
    is asked to halt within it for n = max(1, |w|): with n = |w| it would have no
    step for the empty word, and so would have to start in its halting state. *)
Definition paper_options (a b : N) : options :=
  Options SemiInfinite (repeat (1, b) (N.to_nat a)) 0 false.

(** [in_FPTIME], with only the paper's machines and bounds. *)
Definition in_paper_FPTIME (symbols : N) (f : list N -> list N) : Prop :=
  exists M a b, in_paper_form M /\ 0 < a /\ 0 < b /\ inputs M = symbols /\
  forall w, word symbols w ->
    let c := final M (paper_options a b) w in
    halted M c /\ left_part c = [] /\ exists j, from_head c = f w ++ blanks M j.

(** Which end of the left part is on top of lft. The paper has the leftmost cell there. *)
Inductive on_top := Leftmost | Nearest.

(** "σ simulates c", with [right] to say what rgt holds. *)
Definition similar (top : on_top) (s : state) (c : configuration) (right : stack -> Prop) : Prop :=
  snd s = 0 /\
  get (fst s) R.lft = match top with Leftmost => left_part c | Nearest => rev (left_part c) end /\
  hd_error (get (fst s) R.q) = Some (current c) /\
  right (get (fst s) R.rgt).

Definition loosely (M : machine) (c : configuration) (rgt : stack) : Prop :=
  exists count, rgt = from_head c ++ blanks M count.

(** The cells from the head on, without the blanks at their end. *)
Definition cleanly (M : machine) (c : configuration) (rgt : stack) : Prop :=
  hd_error (rev rgt) <> Some (blank M) /\ exists count, from_head c = rgt ++ blanks M count.

(** Its first part, of which the second is the iteration. *)
Definition paper_theorem_1 (as_printed : bool) (top : on_top) : Prop :=
  forall M a b s c, in_paper_form M ->
    (forall w, word (inputs M) w -> halted M (final M (paper_options a b) w)) ->
    configuration_of M c -> similar top s c (loosely M c) ->
    let c' := step M SemiInfinite c in
    exists s', eval (SIMULATE as_printed M SemiInfinite) s s' /\ similar top s' c' (loosely M c').

(** For the inputs and halting configurations that are [admitted]. The paper admits all. *)
Definition paper_theorem_2 (as_printed : bool) (top : on_top)
    (admitted : machine -> list N -> configuration -> Prop) : Prop :=
  forall M a b, in_paper_form M -> 0 < a -> 0 < b ->
    (forall w, word (inputs M) w -> halted M (final M (paper_options a b) w)) ->
    forall w, word (inputs M) w ->
      let c := final M (paper_options a b) w in
      admitted M w c ->
      exists s, eval (compile as_printed M (paper_options a b)) (only R.rgt w) s /\
        similar top s c (cleanly M c).

(** Repair 6: from the head on there is a word over the input alphabet, and then only blanks. *)
Definition ends_in_a_word (M : machine) (c : configuration) : Prop :=
  exists v count, word (inputs M) v /\ from_head c = v ++ blanks M count.

(** * The machines of examples/errata/. State 1 halts. *)

(** The paper wants a rule for the blank, which flip-first.txt leaves out. *)
Definition flip_first :=
  Machine 2 2 2 (table [[Some (Action 1 1 Left); Some (Action 1 0 Left); Some (Action 1 2 Left)]]).

Definition write_one :=
  Machine 2 1 1 (table [[Some (Action 1 0 Left); Some (Action 1 0 Left)]]).

Definition walk_right :=
  Machine 2 2 2
    (table [[Some (Action 0 0 Right); Some (Action 0 1 Right); Some (Action 1 2 Right)]]).

Definition blank_first :=
  Machine 2 1 1 (table [[Some (Action 1 1 Left); Some (Action 1 1 Left)]]).
