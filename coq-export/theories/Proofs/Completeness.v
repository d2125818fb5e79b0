(** From machines to programs: Theorem 2 in the paper's words, Corollary 1, and Theorem 4. *)

From Forno Require Export Definitions.Errata Proofs.Bijections.
From Forno Require Export Proofs.CompiledPrograms Proofs.Compiling.
Local Open Scope N_scope.

(* As in Stepping.v. *)
Local Opaque get set.

Lemma compile_simulates M o : well_formed M -> simulates (compile false M o) M o.
Proof.
  split; [apply compile_is_program|]. intros. setoid_rewrite eval_run. now apply run_compile.
Qed.

Lemma simulation_represents M o w :
  well_formed M -> tape_word M w ->
  exists s, eval (simulation false M o) (only R.rgt w) s /\ represents M s (final M o w).
Proof.
  intros sensible (f & ?%eval_run & [[? ?] ?] & _)%(run_simulation M sensible o).
  exists (f, 0). repeat split; try easy. exists O. now rewrite app_nil_r.
Qed.

Lemma simulate_steps M kind s c :
  well_formed M -> configuration_of M c -> represents M s c ->
  exists s', eval (SIMULATE false M kind) s s' /\ represents M s' (step M kind c).
Proof.
  intros. destruct (iterate_simulate M) with kind [0] s c as (s' & ?%iterate_run & ?); try easy.
  exists s'. now rewrite eval_run.
Qed.

Lemma word_between_blanks M i j w :
  well_formed M -> word (inputs M) w ->
  filter (fun a => a <? inputs M) (blanks M i ++ w ++ blanks M j) = w.
Proof. intros. now rewrite !filter_app, !inputs_of_blanks, inputs_of_word, app_nil_r. Qed.

Lemma repaired_theorem_2 : paper_theorem_2 false Nearest (fun M _ c => ends_in_a_word M c).
Proof.
  intros M a b [sensible _] _ _ _ w is_word c (v & count & clean & cells).
  destruct (run_compile M sensible (paper_options a b) w) as (f & ?%eval_run & ? & ? & result);
    [now apply input_is_tape_word|].
  exists (f, 0). do 4 (split; [easy|]). cbn [fst]. rewrite result. fold c.
  unfold output, cleanly. cbn [paper_options rewinds]. rewrite cells.
  rewrite (word_between_blanks M O) by easy. split; [|now exists count].
  destruct sensible as (_ & ? & _), (Forall_rev clean); [easy|]. intros [=]. lia.
Qed.

Lemma output_computed symbols M o f :
  well_formed M -> inputs M = symbols -> on_words symbols f ->
  (forall w, word symbols w -> exists i j,
     (if rewinds o then left_part (final M o w) else []) ++ from_head (final M o w) =
     blanks M i ++ f w ++ blanks M j) ->
  computes symbols (compile false M o) R.rgt R.rgt f.
Proof.
  intros sensible <- closed leaves. split; [apply compile_is_program|]. intros w is_word.
  destruct (run_compile M sensible o w) as (s & ?%eval_run & _ & _ & result);
    [now apply input_is_tape_word|].
  exists s. split; [easy|]. rewrite result. unfold output.
  destruct (leaves w is_word) as (i & j & ->). auto using word_between_blanks.
Qed.

Lemma rewound_computes symbols M o f :
  on_words symbols f -> machine_computes symbols M o f -> rewinds o = true ->
  computes symbols (compile false M o) R.rgt R.rgt f.
Proof.
  intros ? (? & ? & leaves) rewound. apply output_computed; try easy. rewrite rewound. apply leaves.
Qed.

Lemma FPTIME_is_computable symbols f :
  on_words symbols f -> in_FPTIME symbols f -> computable symbols f.
Proof.
  intros ? (M & terms & ? & ? & leaves).
  exists (compile false M (Options SemiInfinite terms 0 false)), R.rgt, R.rgt.
  apply output_computed; try easy. intros w (_ & _ & ?)%leaves. now exists O.
Qed.

Lemma two_way_has_zero_garbage symbols f g :
  inverses symbols f g -> two_way_bijection symbols f g -> computable_with_zero_garbage symbols f.
Proof.
  intros undo (_ & _ & (t_f & in_f & out_f & ?)%FPTIME_is_computable
                     & (t_g & in_g & out_g & ?)%FPTIME_is_computable); try apply undo.
  exists (two_way symbols t_f in_f out_f t_g in_g out_g), B.x, B.fx.
  now apply two_way_computes with g.
Qed.

Lemma zero_garbage_both_ways symbols f g :
  inverses symbols f g -> computable_with_zero_garbage symbols f ->
  honest symbols f /\ honest symbols g /\ computable symbols f /\ computable symbols g.
Proof.
  intros undo (t & input & output & forwards).
  pose proof (inverse_computes _ _ _ _ _ _ undo forwards).
  unfold computable. repeat split; eauto using zero_garbage_is_honest, garbage_is_allowed.
Qed.
