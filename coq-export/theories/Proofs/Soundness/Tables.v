(** Layer 7: every routine is a machine, which takes the same steps. A state of the
    machine stands for a line of the routine's listing and a symbol that is held. *)

From Forno Require Export Proofs.Soundness.Alphabet.
Local Open Scope N_scope.

(** It halts on the line after the last. *)
Definition machine_of (symbols : N) (r : routine) : machine :=
  let code := whole_listing r in
  let letters := alphabet symbols code in
  let last := N.of_nat (length letters) in
  Machine ((last + 1) * (N.of_nat (lines r) + 1)) symbols last (fun q scanned =>
    let h := decode letters (q mod (last + 1)) in
    let a := decode letters scanned in
    option_map (fun i =>
      let '(h', a', d) := effect (primitive_of i) h a in
      Action ((last + 1) * N.of_nat (next_line i h a) + encode letters h') (encode letters a') d)
      (nth_error code (N.to_nat (q / (last + 1))))).

Section Tables.
  Variables (symbols : N) (r : routine).
  Let M := machine_of symbols r.
  Let code := whole_listing r.
  Let letters := alphabet symbols code.

  Lemma machine_is_well_formed : well_formed M.
  Proof.
    split; [cbn; lia|]. split; [apply alphabet_has_input|]. intros q a it _ _.
    cbn [M machine_of delta states blank]. fold code letters.
    destruct (nth_error code _) as [i|] eqn:listed; [|easy]. cbn [option_map].
    destruct effect as [[h' a'] d]. intros [= <-]. split; [|apply encode_at_most]. cbn [next].
    set (line := next_line i _ _). assert (line <= lines r)%nat.
    { apply nth_error_In in listed. revert i listed line.
      apply Forall_forall, jumps_stay_inside; lia. }
    pose proof (encode_at_most letters h'). nia.
  Qed.

  Definition state_of (line : nat) (h : symbol) : N :=
    (blank M + 1) * N.of_nat line + encode letters h.

  Definition encoded (line : nat) (t : snapshot) : configuration :=
    Configuration (rev (map (encode letters) (behind t))) (state_of line (held t))
      (encode letters (under t)) (map (encode letters) (ahead t)).

  Definition all_known (t : snapshot) : Prop :=
    known letters (held t) /\ Forall (known letters) (behind t) /\
    Forall (known letters) (under t :: ahead t).

  Lemma state_parts line h :
    state_of line h / (blank M + 1) = N.of_nat line /\
    state_of line h mod (blank M + 1) = encode letters h.
  Proof.
    assert (small : encode letters h < blank M + 1).
    { rewrite N.add_1_r. apply N.lt_succ_r, encode_at_most. }
    split; symmetry; [now apply (N.div_unique _ _ _ _ small) |].
    now apply (N.mod_unique _ _ (N.of_nat line)).
  Qed.

  Lemma encoded_facing line h cells :
    encoded line (facing h [] cells) =
    Configuration [] (state_of line h) (hd (blank M) (map (encode letters) cells))
      (tl (map (encode letters) cells)).
  Proof. destruct cells; [|easy]. unfold encoded. f_equal. apply encode_blank. Qed.

  Lemma moved_follows d line t :
    all_known t ->
    moved M SemiInfinite d (encoded line t) = encoded line (shifted d t) /\ all_known (shifted d t).
  Proof.
    destruct t as [h passed a rest]. unfold all_known, encoded, moved.
    cbn [held behind under ahead]. rewrite rev_involutive, Forall_cons_iff.
    intros (? & on_left & ? & on_right). destruct d.
    - destruct on_left; cbn; repeat split; auto.
    - destruct on_right; cbn [shifted facing held behind under ahead hd tl map rev];
        [|repeat split; auto].
      rewrite (encode_blank _ _ : encode letters Blank = _). repeat split; auto. repeat constructor.
    - cbn. auto.
  Qed.

  Lemma step_follows line t i :
    nth_error code line = Some i -> all_known t ->
    step M SemiInfinite (encoded line t) =
      encoded (next_line i (held t) (under t)) (perform (primitive_of i) t) /\
    all_known (perform (primitive_of i) t).
  Proof.
    intros listed (known_h & ? & [known_a ?]%Forall_cons_iff).
    destruct (state_parts line (held t)) as [quotient remainder].
    unfold step, perform. cbn [encoded current scanned left_part right_part].
    cbn [M machine_of delta blank] in *. fold code letters in quotient, remainder |- *.
    rewrite quotient, remainder, Nat2N.id, listed, !decode_encode by easy. cbn [option_map].
    destruct effect as [[h' a'] d] eqn:result.
    apply (effect_is_known symbols code) in result as [? ?]; eauto using nth_error_In.
    apply (moved_follows d _ (Snapshot h' _ a' _)). repeat split; cbn; auto.
  Qed.

  Lemma last_line_halts t : halted M (encoded (lines r) t).
  Proof.
    unfold halted. destruct (state_parts (lines r) (held t)) as [quotient _].
    cbn [encoded current M machine_of delta blank] in *. rewrite quotient, Nat2N.id.
    rewrite (proj2 (nth_error_None _ _)); [easy|]. unfold whole_listing. now rewrite listing_length.
  Qed.

  Lemma steps_follow line t line' t' k :
    leads code line t line' t' k -> all_known t ->
    exists steps, steps <= N.of_nat k /\
      N.iter steps (step M SemiInfinite) (encoded line t) = encoded line' t'.
  Proof.
    induction 1 as [|line t i line' t' k listed _ IH]; [exists 0; split; [lia | easy]|].
    intros [stepped (steps & ? & rest)%IH]%(step_follows _ _ _ listed).
    exists (N.succ steps). rewrite N.iter_succ_r, stepped. split; [lia | easy].
  Qed.

  Lemma encode_word w : word symbols w -> map (encode letters) (map (Item Word) w) = w.
  Proof. induction 1; [easy|]. cbn [map]. f_equal; [now apply encode_input | easy]. Qed.

  (** State 0 holds the first letter, so the routine must not depend on what it holds at first. *)
  Lemma machine_follows w v k :
    word symbols w -> word symbols v ->
    (forall h, exists h' visited,
       runs r (facing h [] (map (Item Word) w))
         (facing h' [] (map (Item Word) v ++ repeat Blank (S visited))) k) ->
    exists steps, steps <= N.of_nat k /\
      let c := N.iter steps (step M SemiInfinite) (Configuration [] 0 (hd (blank M) w) (tl w)) in
      halted M c /\ left_part c = [] /\ exists j, from_head c = v ++ blanks M j.
  Proof.
    intros input output ran. destruct (ran (hd Blank letters)) as (h' & visited & led).
    assert (first : known letters (hd Blank letters) /\ state_of 0 (hd Blank letters) = 0).
    { unfold state_of, known. rewrite N.mul_0_r.
      destruct letters; cbn; [|destruct same_symbol]; tauto. }
    apply whole_listing_follows, steps_follow in led as (steps & few & reached).
    - exists steps. split; [easy|].
      rewrite encoded_facing, encode_word, (proj2 first) in reached by easy. rewrite reached.
      split; [apply last_line_halts|]. split; [easy|]. exists (S visited).
      transitivity (map (encode letters) (map (Item Word) v ++ repeat Blank (S visited)));
        [now destruct v|].
      rewrite map_app, encode_word by easy. f_equal. unfold blanks.
      generalize (S visited). intro j.
      induction j as [|j IH]; [easy|]. cbn [repeat map]. f_equal; [apply encode_blank | exact IH].
    - split; [apply first|]. split; [constructor|]. destruct input; [repeat constructor|].
      apply (Forall_map (Item Word) _ (_ :: _)), (Forall_impl _ (input_is_known symbols code)).
      now constructor.
  Qed.
End Tables.
