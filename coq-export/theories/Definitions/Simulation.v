(** What it means for a term to simulate a machine. *)

From Forno Require Export Definitions.Machines Definitions.Names Definitions.Semantics.
Local Open Scope N_scope.

(** The registers of a compiled machine. *)
Module R.
  Definition lft := Eval compute in register_named "lft"%text.
  Definition q := Eval compute in register_named "q"%text.
  Definition rgt := Eval compute in register_named "rgt"%text.
  Definition p := Eval compute in register_named "p"%text.
  Definition qStart := Eval compute in register_named "qStart"%text.
  Definition aStart := Eval compute in register_named "aStart"%text.
  Definition empty := Eval compute in register_named "empty"%text.
  Definition g := Eval compute in register_named "g"%text.
  Definition g1 := Eval compute in register_named "g1"%text.
  Definition ten := Eval compute in register_named "ten"%text.
  Definition seek := Eval compute in register_named "seek"%text.
End R.

(** The sound state with [w] in [x], and nothing else. *)
Definition only (x : register) (w : stack) : state := (set empty x w, 0).

(** The paper's "σ simulates c", with the left part reversed as erratum 3 says. *)
Definition represents (M : machine) (s : state) (c : configuration) : Prop :=
  snd s = 0 /\
  get (fst s) R.lft = rev (left_part c) /\
  hd_error (get (fst s) R.q) = Some (current c) /\
  exists count, get (fst s) R.rgt = from_head c ++ blanks M count.

(** The input symbols from the head on, or with [rewinds] those of the whole tape. *)
Definition output (M : machine) (o : options) (c : configuration) : list N :=
  filter (fun a => a <? inputs M) ((if rewinds o then left_part c else []) ++ from_head c).

(** [t] is a program. On every input it ends sound, with the state, the left part
    and the output that the machine has at its halt, or else at the bound. *)
Definition simulates (t : term) (M : machine) (o : options) : Prop :=
  program t /\
  forall w, tape_word M w ->
    exists f, eval t (only R.rgt w) (f, 0) /\
      hd_error (get f R.q) = Some (current (final M o w)) /\
      get f R.lft = rev (left_part (final M o w)) /\
      get f R.rgt = output M o (final M o w).
