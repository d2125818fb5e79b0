(** [parse] is sound and complete for the grammar. *)

From Coq Require Import Bool PeanoNat.
From Forno Require Export Proofs.Tokens.
Local Open Scope text_scope.

Lemma after_exact token ts rest : after token ts = Some rest <-> ts = token :: rest.
Proof.
  destruct ts as [|first ts]; simpl; [easy|]. pose proof (text_eqb_eq first token) as same.
  destruct (text_eqb first token); split; intros [=]; intuition congruence.
Qed.

Lemma name_exact w x : name w x <-> is_name w = true /\ x = register_named w.
Proof.
  unfold name, is_name. rewrite !andb_true_iff, !negb_true_iff.
  rewrite <- (existsb_In _ text_eqb_eq), not_true_iff_false. tauto.
Qed.

(** * Soundness *)

Definition sound {A} (read : reader A) (phrase : list text -> A -> Prop) : Prop :=
  forall ts a rest, read ts = Some (a, rest) -> exists front, ts = front ++ rest /\ phrase front a.

Lemma read_numeral_sound ts n rest :
  read_numeral ts = Some (n, rest) -> exists d, ts = d :: rest /\ numeral d n.
Proof.
  destruct ts as [|d ts]; [easy|]. unfold read_numeral.
  destruct (forallb is_digit d) eqn:digits; intros [= <- <-]. now exists d.
Qed.

Lemma read_name_sound ts x rest :
  read_name ts = Some (x, rest) -> exists w, ts = w :: rest /\ name w x.
Proof.
  destruct ts as [|w ts]; [easy|]. unfold read_name.
  destruct (is_name w) eqn:valid; intros [= <- <-]. exists w. now rewrite name_exact.
Qed.

(** Splits a successful reading into its steps, and says what each step took. *)
Ltac retrace :=
  repeat match goal with
  | read : None = Some _ |- _ => discriminate read
  | read : Some _ = Some _ |- _ => injection read as <- <-
  | read : (let (_, _) := ?pair in _) = Some _ |- _ => destruct pair
  | read : match ?step with _ => _ end = Some _ |- _ => destruct step eqn:?
  end;
  repeat match goal with
  | read : after _ _ = Some _ |- _ => apply after_exact in read
  | read : text_eqb _ _ = true |- _ => apply text_eqb_eq in read
  | read : read_numeral _ = Some _ |- _ => apply read_numeral_sound in read as (? & ? & ?)
  | read : read_name _ = Some _ |- _ => apply read_name_sound in read as (? & ? & ?)
  | read : _ = Some _, known : sound _ _ |- _ => apply known in read as (? & ? & ?)
  end;
  subst.

Ltac by_rule rule :=
  eexists; split; [|eapply rule; eassumption]; simpl; rewrite <- ?app_assoc; (easy || congruence).

Lemma read_names_sound fuel : sound (read_names fuel) names.
Proof.
  induction fuel; intros ts xs rest read; cbn [read_names] in read; retrace;
    [by_rule More_names | by_rule One_name].
Qed.

Lemma read_block_sound inner : sound inner commands -> sound (read_block inner) block.
Proof. intros known ts t rest read. unfold read_block in read. retrace. by_rule Braces. Qed.

Lemma read_blocks_sound inner fuel : sound inner commands -> sound (read_blocks inner fuel) blocks.
Proof.
  intro known. apply read_block_sound in known.
  induction fuel; intros ts ps rest read; cbn [read_blocks] in read; [easy|].
  destruct (read_block inner ts) as [[p later]|] eqn:first; [|easy].
  destruct (after "{" later); retrace; [by_rule More_blocks | by_rule One_block].
Qed.

Lemma read_command_sound inner : sound inner commands -> sound (read_command inner) command.
Proof.
  intros known ts t rest read. pose proof (read_block_sound inner known).
  unfold read_command, read_write, read_selection, read_normal, read_iteration in read. retrace.
  - by_rule C_push.
  - by_rule C_pop.
  - by_rule C_if.
  - by_rule C_skip.
  - destruct (read_names_sound _ _ _ _ ltac:(eassumption)) as (? & -> & ?). by_rule C_normal.
  - destruct (read_blocks_sound _ _ known _ _ _ ltac:(eassumption)) as (? & -> & ?). by_rule C_for.
  - destruct (read_blocks_sound _ _ known _ _ _ ltac:(eassumption)) as (? & -> & ?). by_rule C_rof.
Qed.

Lemma read_commands_sound fuel : forall earlier,
  sound (read_commands fuel earlier) (fun ts whole => exists t, commands ts t /\ whole = earlier t).
Proof.
  induction fuel as [|? fuel IH]; intros earlier ts t rest read; [easy|].
  assert (known : sound (read_command (read_commands fuel (fun t => t))) command).
  { apply read_command_sound. intros ? ? ? inside.
    apply IH in inside as (? & ? & ? & ? & ->). eauto. }
  cbn [read_commands] in read. retrace.
  - apply IH in read as (? & -> & ? & ? & ->).
    eexists. split; [|eexists; split; [eapply More_commands; eassumption | easy]].
    now rewrite <- app_assoc.
  - eauto 6 using One_command.
Qed.

(** * Completeness *)

Lemma after_complete token rest : after token (token :: rest) = Some rest.
Proof. now apply after_exact. Qed.

Lemma read_numeral_complete d n rest : numeral d n -> read_numeral (d :: rest) = Some (n, rest).
Proof. intros [digits ->]. unfold read_numeral. now rewrite digits. Qed.

Lemma read_name_complete w x rest : name w x -> read_name (w :: rest) = Some (x, rest).
Proof. intros [valid ->]%name_exact. unfold read_name. now rewrite valid. Qed.

Lemma front_fits {A} (l m : list A) n : length (l ++ m) <= n -> length l <= n.
Proof. apply Nat.le_trans. induction l; simpl; auto using le_0_n, le_n_S. Qed.

Lemma back_fits {A} (l m : list A) n : length (l ++ m) <= n -> length m <= n.
Proof. apply Nat.le_trans. induction l; simpl; auto. Qed.

Lemma tail_fits {A} (a : A) l n : length (a :: l) <= n -> length l <= n.
Proof. apply (back_fits [a]). Qed.

Lemma read_names_complete ws xs :
  names ws xs -> forall fuel rest, length ws <= length fuel -> after "," rest = None ->
  read_names fuel (ws ++ rest) = Some (xs, rest).
Proof.
  induction 1 as [w x named|w x ws xs named _ IH]; intros [|? fuel] rest fits ends; try easy;
    cbn [read_names app]; rewrite (read_name_complete w x _ named).
  - now rewrite ends.
  - rewrite after_complete, IH; [easy | | easy]. now apply le_S_n, tail_fits in fits.
Qed.

Scheme commands_induction := Minimality for commands Sort Prop
  with command_induction := Minimality for command Sort Prop
  with blocks_induction := Minimality for blocks Sort Prop
  with block_induction := Minimality for block Sort Prop.

Lemma block_opens ts t : block ts t -> exists later, ts = "{" :: later.
Proof. destruct 1. eauto. Qed.

Lemma blocks_open ts ps : blocks ts ps -> exists later, ts = "{" :: later.
Proof. destruct 1 as [? ? first|? ? ? ? first]; destruct first; simpl; eauto. Qed.

Lemma command_filled ts t : command ts t -> exists first later, ts = first :: later.
Proof. destruct 1; eauto. Qed.

Local Notation inner fuel := (read_commands fuel (fun t => t)).

Lemma read_commands_complete :
  forall ts t, commands ts t -> forall fuel earlier rest,
  length ts <= length fuel -> after ";" rest = None -> after "{" rest = None ->
  read_commands fuel earlier (ts ++ rest) = Some (earlier t, rest).
Proof.
  refine (commands_induction _
    (fun ts t => forall fuel rest,
      length ts <= S (length fuel) -> after "{" rest = None ->
      read_command (inner fuel) (ts ++ rest) = Some (t, rest))
    (fun ts ps => forall fuel own rest,
      length ts <= length fuel -> length ts <= length own -> after "{" rest = None ->
      read_blocks (inner fuel) own (ts ++ rest) = Some (ps, rest))
    (fun ts t => forall fuel rest,
      length ts <= length fuel -> read_block (inner fuel) (ts ++ rest) = Some (t, rest))
    _ _ _ _ _ _ _ _ _ _ _ _).
  - intros ts t phrase IH [|? fuel] earlier rest fits ends closes.
    + now destruct (command_filled _ _ phrase) as (? & ? & ->).
    + cbn [read_commands]. now rewrite IH, ends.
  - intros ts t us u _ IH _ IH' [|? fuel] earlier rest fits ends closes.
    + now apply back_fits in fits.
    + cbn [read_commands]. rewrite <- app_assoc, IH; [|now apply front_fits in fits | easy].
      cbn [app]. rewrite after_complete, IH'; try easy. now apply back_fits, le_S_n in fits.
  - easy.
  - intros d n w x number named fuel rest _ _.
    change (read_write Push ("[" :: d :: "]" :: w :: rest) = Some (Push n x, rest)).
    unfold read_write. now rewrite after_complete, (read_numeral_complete d n), after_complete,
      (read_name_complete w x).
  - intros d n w x number named fuel rest _ _.
    change (read_write Pop ("[" :: d :: "]" :: w :: rest) = Some (Pop n x, rest)).
    unfold read_write. now rewrite after_complete, (read_numeral_complete d n), after_complete,
      (read_name_complete w x).
  - intros w x d n ts t named number _ IH fuel rest fits%le_S_n _.
    change (read_selection (inner fuel) (w :: "=" :: d :: ts ++ rest) = Some (If x n t, rest)).
    apply (back_fits [w; "="; d] ts) in fits. unfold read_selection.
    now rewrite (read_name_complete w x), after_complete, (read_numeral_complete d n), IH.
  - intros ws xs ts t listed body IH fuel rest fits%le_S_n%back_fits _.
    change (read_normal (inner fuel) ((ws ++ ts) ++ rest) = Some (Normal xs t, rest)).
    unfold read_normal. rewrite <- app_assoc, (read_names_complete ws xs), IH; try easy.
    + now eapply front_fits.
    + now destruct (block_opens _ _ body) as (? & ->).
  - intros w x ts ps named _ IH fuel rest fits%le_S_n%(tail_fits w) closes.
    change (read_iteration For (inner fuel) (w :: ts ++ rest) = Some (For x ps, rest)).
    unfold read_iteration. rewrite (read_name_complete w x), IH; try easy. now eapply front_fits.
  - intros w x ts ps named _ IH fuel rest fits%le_S_n%(tail_fits w) closes.
    change (read_iteration Rof (inner fuel) (w :: ts ++ rest) = Some (Rof x ps, rest)).
    unfold read_iteration. rewrite (read_name_complete w x), IH; try easy. now eapply front_fits.
  - intros ts p body IH fuel [|? own] rest fits own_fits closes.
    + now destruct (block_opens _ _ body) as (? & ->).
    + cbn [read_blocks]. now rewrite IH, closes.
  - intros ts p us ps first IH others IH' fuel own rest fits own_fits closes.
    assert (opens : exists later, after "{" (us ++ rest) = Some later).
    { destruct (blocks_open _ _ others) as (? & ->). eexists. apply after_complete. }
    assert (shorter : S (length us) <= length own).
    { destruct (block_opens _ _ first) as (later & ->). eapply Nat.le_trans; [|exact own_fits].
      now apply le_n_S, (back_fits later). }
    destruct own, opens as [? opens]; [easy|]. cbn [read_blocks].
    rewrite <- app_assoc, IH, opens, IH'; eauto using front_fits, back_fits, le_S_n.
  - intros ts t _ IH fuel rest fits%tail_fits%front_fits. unfold read_block. cbn [app].
    now rewrite after_complete, <- app_assoc, IH.
Qed.

Lemma parse_exact s t : parse s = Some t <-> parses s t.
Proof.
  unfold parse. split.
  - destruct (tokenize s) as [ts|] eqn:cuts; [|easy].
    destruct (read_commands ts _ ts) as [[u []]|] eqn:read; intros [= ->].
    apply read_commands_sound in read as (front & -> & ? & phrase & ->).
    rewrite app_nil_r in cuts. exists front. now rewrite <- tokenize_exact.
  - intros (ts & ->%tokenize_exact & phrase). rewrite <- (app_nil_r ts) at 2.
    now rewrite (read_commands_complete ts t).
Qed.
