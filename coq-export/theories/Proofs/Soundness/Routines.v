(** Layer 3: routines, which are Turing machines with structured control. Their head
    can hold one symbol, and they have loops in place of states. This file defines
    them, and those that search, insert and remove, each in linear time. *)

From Forno Require Export Definitions.Machines Proofs.Soundness.Stacks.

(** [Edge] marks the leftmost cell. [Item x v] is the value [v] of the stack [x]. *)
Inductive symbol := Blank | Edge | Item (x : name) (v : N).

(** The cells [behind] and [ahead] of the head are both listed from the nearest one on. *)
Record snapshot :=
  Snapshot { held : symbol; behind : list symbol; under : symbol; ahead : list symbol }.

(** The head is on the first of [cells]. *)
Definition facing (h : symbol) (passed cells : list symbol) : snapshot :=
  Snapshot h passed (hd Blank cells) (tl cells).

Inductive primitive := Move (d : move) | Read | Swap | Hold (a : symbol) | Relabel (y : name).

(** From the symbols held and under the head: the new ones, and the move. *)
Definition effect (op : primitive) (h a : symbol) : symbol * symbol * move :=
  match op with
  | Move d => (h, a, d)
  | Read => (a, a, Stay)
  | Swap => (a, h, Stay)
  | Hold b => (b, a, Stay)
  | Relabel y => (match h with Item _ v => Item y v | _ => h end, a, Stay)
  end.

Definition shifted (d : move) (t : snapshot) : snapshot :=
  match d, behind t with
  | Right, passed => facing (held t) (under t :: passed) (ahead t)
  | Left, nearest :: others => Snapshot (held t) others nearest (under t :: ahead t)
  | _, _ => t
  end.

Definition perform (op : primitive) (t : snapshot) : snapshot :=
  let '(h, a, d) := effect op (held t) (under t) in shifted d (Snapshot h (behind t) a (ahead t)).

(** A test of the symbols held and under the head. *)
Definition test := symbol -> symbol -> bool.

Inductive routine :=
| Do (op : primitive)
| Then (r s : routine)
| Branch (wanted : test) (r s : routine)
| Loop (r : routine) (done : test) (s : routine). (* r; stop if done; s; and again *)

Coercion Do : primitive >-> routine.
Infix ">>" := Then (at level 62, right associativity).

(** [runs r t t' k]: [r] takes [t] to [t'] in at most [k] steps. *)
Inductive runs : routine -> snapshot -> snapshot -> nat -> Prop :=
| Run_do op t : runs (Do op) t (perform op t) 1
| Run_then r s t t' t'' j k : runs r t t' j -> runs s t' t'' k -> runs (r >> s) t t'' (j + k)
| Run_branch (wanted : test) r s t t' k :
    runs (if wanted (held t) (under t) then r else s) t t' k ->
    runs (Branch wanted r s) t t' (1 + k)
| Run_done r done s t t' k :
    runs r t t' k -> done (held t') (under t') = true -> runs (Loop r done s) t t' (k + 1)
| Run_again r done s t t1 t2 t3 i j k :
    runs r t t1 i -> done (held t1) (under t1) = false -> runs s t1 t2 j ->
    runs (Loop r done s) t2 t3 k -> runs (Loop r done s) t t3 (i + 1 + j + k)
| Run_slower r t t' j k : runs r t t' j -> j <= k -> runs r t t' k.

(** Runs a sequence of primitives. *)
Ltac primitives := repeat (apply Run_do || eapply Run_then).

(** * Routines that go over many cells *)

Definition is_blank (a : symbol) : bool := match a with Blank => true | _ => false end.

Definition none_is (wanted : symbol -> bool) : list symbol -> Prop :=
  Forall (fun a => wanted a = false).

Definition seek_blank : routine := Loop (Move Stay) (fun _ a => is_blank a) (Move Right).

Lemma seek_blank_runs h rest cells : none_is is_blank cells -> forall passed,
  runs seek_blank (facing h passed (cells ++ Blank :: rest))
    (Snapshot h (rev cells ++ passed) Blank rest) (3 * length cells + 2).
Proof.
  induction 1 as [|a cells ? _ IH]; intro passed; cbn [rev length].
  - apply (Run_done _ _ _ _ _ 1); [apply Run_do | easy].
  - rewrite <- app_assoc. eapply Run_slower.
    + eapply Run_again; [apply Run_do | easy | apply Run_do | apply IH].
    + lia.
Qed.

(** Goes to the nearest [wanted] symbol on the left. *)
Definition seek_left (wanted : symbol -> bool) : routine :=
  Loop (Move Left) (fun _ a => wanted a) (Move Stay).

Lemma seek_left_runs wanted h found further cells :
  wanted found = true -> none_is wanted cells -> forall a rest,
  runs (seek_left wanted) (Snapshot h (cells ++ found :: further) a rest)
    (Snapshot h further found (rev cells ++ a :: rest)) (3 * length cells + 2).
Proof.
  intro. induction 1 as [|b cells ? _ IH]; intros a rest; cbn [rev length].
  - apply (Run_done _ _ _ _ _ 1); [apply Run_do | easy].
  - rewrite <- app_assoc. eapply Run_slower.
    + eapply Run_again; [apply Run_do | easy | apply Run_do | apply IH].
    + lia.
Qed.

(** Takes the nearest [wanted] symbol on the left off the tape. The symbols that it
    passes move one cell to the left, and the one that was held goes after them. *)
Definition remove_left (wanted : symbol -> bool) : routine :=
  Loop (Move Left >> Swap) (fun h _ => wanted h) (Move Stay).

Lemma remove_left_runs wanted found further cells :
  wanted found = true -> none_is wanted cells -> forall h a rest,
  runs (remove_left wanted) (Snapshot h (cells ++ found :: further) a rest)
    (facing found further (rev cells ++ h :: a :: rest)) (4 * length cells + 3).
Proof.
  intro. induction 1 as [|b cells ? _ IH]; intros h a rest; cbn [rev length].
  - apply (Run_done _ _ _ _ _ (1 + 1)); [|easy]. eapply Run_then; [apply Run_do|]. apply Run_do.
  - rewrite <- app_assoc. eapply Run_slower.
    + eapply Run_again; [primitives | easy | apply Run_do | apply IH].
    + lia.
Qed.

(** Puts the symbol held in front of the cells from the head on, and stops after them. *)
Definition insert : routine := Loop (Swap >> Move Right) (fun h _ => is_blank h) (Move Stay).

Lemma insert_runs cells : none_is is_blank cells -> forall h passed,
  runs insert (facing h passed cells) (Snapshot Blank (rev cells ++ h :: passed) Blank [])
    (4 * length cells + 3).
Proof.
  induction 1 as [|a cells ? _ IH]; intros h passed; cbn [rev length].
  - apply (Run_done _ _ _ _ _ (1 + 1)); [|easy]. eapply Run_then; [apply Run_do|]. apply Run_do.
  - rewrite <- app_assoc. eapply Run_slower.
    + eapply Run_again; [primitives | easy | apply Run_do | apply IH].
    + lia.
Qed.
