(** The phases of Listing 1, one after another. *)

From Forno Require Export Proofs.Counting Proofs.Stepping.
Local Open Scope N_scope.

(* As in Stepping.v. *)
Local Opaque get set.

Section Compiling.
  Variable M : machine.
  Hypothesis sensible : well_formed M.

  Lemma input_is_tape_word w : word (inputs M) w -> tape_word M w.
  Proof. destruct sensible as (_ & ? & _). apply Forall_impl. lia. Qed.

  (** * Up to the end of the main loop *)

  Lemma run_moves kind s : forall f c,
    configuration_of M c -> has_tape f c ->
    exists f', run_all (Last (move_right M)) s (f, 0) = (f', 0) /\
      has_tape f' (N.iter (height s) (moved M kind Right) c) /\ off_tape_same f f'.
  Proof.
    induction s as [|i s IH]; intros f c fits tape; [now exists f|].
    rewrite run_all_cons. cbn [run_body].
    destruct (run_move_right M kind f c) as (f1 & -> & moved & same); [easy..|].
    apply IH in moved as (f' & -> & ? & same'); [|now apply moved_configuration].
    exists f'. unfold height. cbn [length]. rewrite Nat2N.inj_succ, N.iter_succ_r.
    split; [|split]; try easy. intros x ? ? ?. now rewrite same', same.
  Qed.

  Lemma run_seek kind cells f c :
    configuration_of M c -> has_tape f c -> get f R.seek = [] ->
    exists f', run (sequence (when (0 <? cells) (seek M cells))) (f, 0) = (f', 0) /\
      has_tape f' (N.iter cells (moved M kind Right) c) /\
      get f' R.p = get f R.p /\ get f' R.g1 = get f R.g1.
  Proof.
    intros fits [? ?] unused.
    destruct (N.ltb_spec 0 cells); [|replace cells with 0 by lia; now exists f].
    unfold when, seek. rewrite run_app, run_ones, run_cons, run_nil, run_normal, run_for.
    edestruct (run_moves kind) as (f' & -> & moved & same);
      [exact fits | split; unfold grown; now lookup |].
    cbn [fst] in moved. rewrite height_grown in moved by easy.
    exists f'. rewrite !same by easy. unfold grown. now lookup.
  Qed.

  Lemma first_configuration w :
    tape_word M w -> configuration_of M (Configuration [] 0 (hd (blank M) w) (tl w)).
  Proof. intros []; repeat constructor; try apply sensible; simpl; easy || lia. Qed.

  Lemma initial_configuration o w : tape_word M w -> configuration_of M (initial M o w).
  Proof.
    intro. unfold initial.
    apply N.iter_invariant; [apply moved_configuration | now apply first_configuration].
  Qed.

  Lemma final_configuration o w : tape_word M w -> configuration_of M (final M o w).
  Proof.
    intro. unfold final.
    apply N.iter_invariant; [now apply step_configuration | now apply initial_configuration].
  Qed.

  Lemma initial_current o w : current (initial M o w) = 0.
  Proof.
    apply (N.iter_invariant _ _ _ (fun c => current c = 0)); [|easy].
    intro. now rewrite moved_current.
  Qed.

  Lemma run_simulation o w :
    tape_word M w ->
    exists f, run (simulation false M o) (only R.rgt w) = (f, 0) /\
      holds f (final M o w) /\ get f R.g1 = [].
  Proof.
    intro symbols. unfold simulation, only. cbn [negb when app]. rewrite !run_cons, run_app.
    edestruct run_cell_under_head as [flags ->]; [now lookup|].
    edestruct run_polynomial as (f1 & -> & steps & same); [now lookup..|].
    destruct (run_seek (tape_kind o) (head_at o) f1 _ (first_configuration w symbols))
      as (f2 & -> & [? ?] & same_steps & same_garbage);
      [split; rewrite same by easy; now lookup | rewrite same by easy; now lookup |].
    rewrite !run_cons, run_nil, run_push, run_normal, run_for.
    edestruct (run_steps M sensible) as (f3 & -> & held & unused);
      [exact (initial_configuration o w symbols)
      | repeat split; lookup; now rewrite ?initial_current |].
    exists f3. split; [easy|]. split.
    - revert held. lookup. rewrite same_steps, steps. lookup.
      replace (height (_ :: tl w)) with (N.max 1 (height w)); [easy|].
      unfold height. destruct w; cbn [length tl]; lia.
    - rewrite unused. lookup. rewrite same_garbage, same by easy. now lookup.
  Qed.

  (** * The clean-up *)

  Lemma run_pops count y s : word count s -> forall f,
    get f y = s -> run_all (body_for_each count (fun a => Pop a y)) s (f, 0) = (set f y [], 0).
  Proof.
    induction 1 as [|a s ? _ IH]; intros f top; [rewrite <- top at 2; now rewrite set_same|].
    rewrite run_all_cons, run_body_for_each, (run_pop _ _ _ s), IH, set_set; now lookup.
  Qed.

  Lemma run_restore count y s f :
    run_all (bodies_of (map (fun a => Push a y) (codes count) ++ [Skip])) (rev s) (f, 0) =
    (set f y (filter (fun a => a <? count) s ++ get f y), 0).
  Proof.
    induction s as [|a s IH]; [cbn [filter app]; now rewrite set_same|].
    unfold run_all in *. cbn [rev filter]. rewrite fold_left_app, IH. cbn [fold_left].
    rewrite run_bodies_of, last_last. destruct (N.ltb_spec a count).
    - rewrite app_nth1, nth_code, run_push, set_set by (rewrite ?length_of_map, ?codes_length; lia).
      now lookup.
    - rewrite app_nth2 by (rewrite length_of_map, codes_length; lia).
      now destruct (_ - _)%nat as [|[]].
  Qed.

  Lemma run_remove_blanks f :
    tape_word M (get f R.rgt) -> get f R.g1 = [] ->
    run (REMOVE_BLANKS M) (f, 0) =
    (set (set f R.g1 (get f R.rgt)) R.rgt (filter (fun a => a <? inputs M) (get f R.rgt)), 0).
  Proof.
    intros symbols unused. unfold REMOVE_BLANKS.
    rewrite run_seq, run_copy, unused, app_nil_r, run_normal, run_seq, run_for by easy. lookup.
    rewrite run_pops, run_rof, run_restore, set_set by now lookup. lookup. now rewrite app_nil_r.
  Qed.

  Lemma run_compile o w :
    tape_word M w ->
    exists f, run (compile false M o) (only R.rgt w) = (f, 0) /\
      hd_error (get f R.q) = Some (current (final M o w)) /\
      get f R.lft = rev (left_part (final M o w)) /\
      get f R.rgt = output M o (final M o w).
  Proof.
    intro symbols. unfold compile, output. rewrite run_seq, run_app.
    destruct (run_simulation o w symbols) as (f & -> & [[on_left on_right] ?] & ?).
    destruct (final_configuration o w symbols) as (_ & ? & ?).
    destruct (rewinds o); cbn [when sequence].
    - unfold rewind. rewrite run_normal, run_for. cbn [fst].
      rewrite on_left, run_pushes, rev_involutive, on_right by now apply Forall_rev.
      rewrite run_remove_blanks by (lookup; easy || now apply Forall_app).
      eexists. split; [reflexivity | now lookup].
    - change (run Skip ?s) with s. rewrite run_remove_blanks, on_right by now rewrite ?on_right.
      eexists. split; [reflexivity | now lookup].
  Qed.

  (** * Halting *)

  Lemma halted_stays kind c steps : halted M c -> N.iter steps (step M kind) c = c.
  Proof.
    intro stuck. apply (N.iter_invariant _ _ _ (fun c' => c' = c)); [|easy].
    intros ? ->. unfold step. now rewrite stuck.
  Qed.

  Lemma spare_steps kind c needed given :
    halted M (N.iter needed (step M kind) c) -> needed <= given ->
    N.iter given (step M kind) c = N.iter needed (step M kind) c.
  Proof.
    intros ? enough. rewrite <- (N.sub_add _ _ enough), N.iter_add. now apply halted_stays.
  Qed.

  Lemma inputs_of_word w : word (inputs M) w -> filter (fun a => a <? inputs M) w = w.
  Proof. induction 1 as [|a w ?%N.ltb_lt _ IH]; simpl; [easy|]. now rewrite H, IH. Qed.

  Lemma inputs_of_blanks count : filter (fun a => a <? inputs M) (blanks M count) = [].
  Proof.
    destruct sensible as (_ & outside%N.ltb_ge & _). induction count; simpl; now rewrite ?outside.
  Qed.
End Compiling.
