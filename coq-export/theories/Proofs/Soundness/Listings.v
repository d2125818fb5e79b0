(** Layer 5: every routine is a list of numbered instructions with jumps, which takes
    the same steps. *)

From Forno Require Export Proofs.Soundness.Routines.

(** The numbers are the lines to go on with. *)
Inductive instruction :=
| Perform (op : primitive) (goto : nat)
| Jump (wanted : test) (yes no : nat).

Fixpoint lines (r : routine) : nat :=
  match r with
  | Do _ => 1
  | r >> s => lines r + lines s
  | Branch _ r s | Loop r _ s => 1 + lines r + lines s
  end.

(** The instructions of [r], if they start on line [first] and go on to [exit] at the end. *)
Fixpoint listing (r : routine) (first exit : nat) : list instruction :=
  match r with
  | Do op => [Perform op exit]
  | r >> s => listing r first (lines r + first) ++ listing s (lines r + first) exit
  | Branch wanted r s =>
      Jump wanted (S first) (lines r + S first) ::
      listing r (S first) exit ++ listing s (lines r + S first) exit
  | Loop r done s =>
      listing r first (lines r + first) ++
      Jump done exit (S (lines r + first)) :: listing s (S (lines r + first)) first
  end.

Definition whole_listing (r : routine) : list instruction := listing r 0 (lines r).

Definition next_line (i : instruction) (h a : symbol) : nat :=
  match i with Perform _ goto => goto | Jump wanted yes no => if wanted h a then yes else no end.

Definition primitive_of (i : instruction) : primitive :=
  match i with Perform op _ => op | Jump _ _ _ => Move Stay end.

(** [leads code line t line' t' k]: [code] gets from the first pair to the second, in at
    most [k] steps. *)
Inductive leads (code : list instruction) : nat -> snapshot -> nat -> snapshot -> nat -> Prop :=
| Lead_here line t k : leads code line t line t k
| Lead_step line t i line' t' k :
    nth_error code line = Some i ->
    leads code (next_line i (held t) (under t)) (perform (primitive_of i) t) line' t' k ->
    leads code line t line' t' (S k).

Lemma leads_slower code line t line' t' j :
  leads code line t line' t' j -> forall k, j <= k -> leads code line t line' t' k.
Proof.
  induction 1 as [|? ? i ? ? j ? _ IH]; [constructor|]. intros [|k] ?; [lia|].
  apply Lead_step with i; [easy | apply IH; lia].
Qed.

Lemma leads_on code line t line' t' line'' t'' j k :
  leads code line t line' t' j -> leads code line' t' line'' t'' k ->
  leads code line t line'' t'' (j + k).
Proof.
  induction 1 as [|? ? i]; intro rest; [apply (leads_slower _ _ _ _ _ _ rest); lia|].
  apply Lead_step with i; auto.
Qed.

Lemma leads_by_jump code line wanted yes no t :
  nth_error code line = Some (Jump wanted yes no) ->
  leads code line t (if wanted (held t) (under t) then yes else no) t 1.
Proof. intro jump. eapply Lead_step; [exact jump|]. destruct t. apply Lead_here. Qed.

Lemma listing_length r : forall first exit, length (listing r first exit) = lines r.
Proof.
  induction r; intros; cbn [listing lines length]; rewrite ?length_of_app; cbn [length];
    rewrite ?IHr1, ?IHr2; lia.
Qed.

Fixpoint occurs_at (code : list instruction) (line : nat) (part : list instruction) : Prop :=
  match part with
  | [] => True
  | i :: part => nth_error code line = Some i /\ occurs_at code (S line) part
  end.

Lemma occurs_app code front back : forall line,
  occurs_at code line (front ++ back) ->
  occurs_at code line front /\ occurs_at code (length front + line) back.
Proof.
  induction front as [|i front IH]; [easy|]. intros line [? [? ?]%IH].
  cbn [length]. now rewrite Nat.add_succ_comm.
Qed.

Lemma occurs_last part : forall front, occurs_at (front ++ part) (length front) part.
Proof.
  induction part as [|i part IH]; [easy|]. intro front. split.
  - now rewrite nth_error_app2, Nat.sub_diag.
  - specialize (IH (front ++ [i])). now rewrite <- app_assoc, last_length in IH.
Qed.

Lemma listing_follows code r t t' k :
  runs r t t' k -> forall first exit, occurs_at code first (listing r first exit) ->
  leads code first t exit t' k.
Proof.
  induction 1 as [op t|r s t t' t'' j k _ on_r _ on_s|wanted r s t t' k _ on_branch
                 |r done s t t' k _ on_r stops
                 |r done s t t1 t2 t3 i j k _ on_r goes_on _ on_s _ again
                 |r t t' j k _ on_r slower]; intros first exit occurs.
  - eapply Lead_step; [apply occurs | apply Lead_here].
  - apply occurs_app in occurs as [has_r has_s]. rewrite listing_length in has_s.
    eauto using leads_on.
  - destruct occurs as [jump [has_r has_s]%occurs_app]. rewrite listing_length in has_s.
    eapply leads_on; [apply leads_by_jump, jump|]. destruct wanted; auto.
  - apply occurs_app in occurs as (has_r & jump & _). rewrite listing_length in jump.
    apply (leads_by_jump _ _ _ _ _ t') in jump. rewrite stops in jump. eauto using leads_on.
  - destruct (occurs_app _ _ _ _ occurs) as (has_r & jump & has_s).
    rewrite listing_length in jump, has_s.
    apply (leads_by_jump _ _ _ _ _ t1) in jump. rewrite goes_on in jump.
    eapply leads_on; [eapply leads_on; [eapply leads_on|]|]; eauto.
  - eauto using leads_slower.
Qed.

Lemma whole_listing_follows r t t' k : runs r t t' k -> leads (whole_listing r) 0 t (lines r) t' k.
Proof. intro ran. apply (listing_follows _ _ _ _ _ ran), (occurs_last _ []). Qed.

Lemma jumps_stay_inside last h a r : forall first exit,
  lines r + first <= last -> exit <= last ->
  Forall (fun i => next_line i h a <= last) (listing r first exit).
Proof.
  induction r; cbn [listing lines]; intros; repeat (apply Forall_app; split) || constructor;
    try apply IHr1; try apply IHr2; cbn [next_line]; try destruct (_ h a); lia.
Qed.
