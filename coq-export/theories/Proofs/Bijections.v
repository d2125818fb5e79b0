(** Bennett's trick, and what follows from zero garbage. *)

From Forno Require Export Definitions.Functions Proofs.Renaming.
From Forno Require Import Theorems Proofs.CompiledPrograms.
Local Open Scope N_scope.

Lemma program_seq t u : program t -> program u -> program (t ;; u).
Proof. rewrite <- !is_program_exact. unfold is_program. simpl. now intros -> ->. Qed.

Lemma runs_back t w w' : program t -> eval t w w' -> eval (inverse t) w' w.
Proof. intros (_ & ? & _). now apply -> reversibility. Qed.

Section Trick.
  Variables (prefix : register -> register) (from to : register).
  Hypothesis prefix_distinct : forall x y, prefix x = prefix y -> x = y.
  Hypothesis apart : from <> to /\ forall x, prefix x <> from /\ prefix x <> to.
  Variables (symbols : N) (t : term) (input output : register).
  Let name old := if Pos.eqb old input then from else prefix old.

  Lemma names_distinct x y : name x = name y -> x = y.
  Proof.
    unfold name. destruct apart as [_ fresh], (fresh x), (fresh y).
    destruct (Pos.eqb_spec x input), (Pos.eqb_spec y input); auto; congruence.
  Qed.

  Lemma names_avoid x : name x <> to.
  Proof. unfold name. destruct Pos.eqb; apply apart. Qed.

  Lemma trick_is_program : program t -> program (trick prefix from to symbols t input output).
  Proof.
    intro valid. assert (program (rename name t)).
    { apply is_program_exact. unfold is_program.
      rewrite (is_program_renamed name names_distinct t _ _ (mirrors_empty name)).
      now apply is_program_exact. }
    repeat apply program_seq; auto using inverse_keeps_program.
    apply is_program_exact, copy_is_program, names_avoid.
  Qed.

  Lemma trick_runs w s :
    program t -> eval t (only input w) (s, 0) -> word symbols (get s output) ->
    eval (trick prefix from to symbols t input output)
      (only from w) (set (set empty from w) to (get s output), 0).
  Proof.
    intros valid forwards value. pose proof (runs_back _ _ _ valid forwards) as backwards.
    rewrite eval_run in *. unfold trick. fold name. fold (name output). rewrite !run_seq.
    assert (start : mirrors name (set empty from w) (set empty input w)).
    { replace from with (name input) at 1 by (unfold name; now rewrite Pos.eqb_refl).
      apply (mirrors_set name names_distinct), mirrors_empty. }
    assert (spared : forall y u v, (forall x, name x <> y) ->
                       get (fst (run (rename name u) v)) y = get (fst v) y).
    { intros. now apply run_keeps_read_only, renamed_spares. }

    pose proof (proj1 (run_renamed name names_distinct) t (only from w) (only input w)
      (conj start eq_refl)) as computed.
    pose proof (fun y => spared y t (only from w)) as spared_forwards.
    rewrite forwards in computed. destruct (run (rename name t) _) as [middle c].
    destruct computed as [computed sound]. cbn [fst snd only] in *. subst c.
    rewrite run_copy, computed, (spared_forwards to names_avoid) by now rewrite computed.
    rewrite get_set_other, get_empty, app_nil_r, (proj1 (rename_inverse name)) by apply apart.

    set (copied := (set middle to _, 0)).
    assert (uncomputed : mirrors_state name (run (rename name (inverse t)) copied) (only input w)).
    { rewrite <- backwards. apply (run_renamed name names_distinct). split; [|easy].
      intro x. cbn [fst copied]. rewrite get_set_other; auto using not_eq_sym, names_avoid. }
    pose proof (fun y => spared y (inverse t) copied) as spared_backwards.
    destruct (run _ copied) as [last c], uncomputed as [uncomputed sound].
    cbn [fst snd only copied] in *.
    f_equal; [|easy]. apply store_extensional. intro y.

    (* Whether [y] is a new name cannot be decided, but whether two stacks are equal can. *)
    destruct (list_eq_dec N.eq_dec (get last y) (get (set (set empty from w) to (get s output)) y))
      as [|differ]; [easy|].
    assert (unnamed : forall x, name x <> y).
    { intros x <-. apply differ.
      rewrite get_set_other, uncomputed; auto using not_eq_sym, names_avoid. }
    rewrite spared_backwards by easy. destruct (Pos.eq_dec to y) as [<-|]; [now lookup|].
    now rewrite !(get_set_other to), spared_forwards.
  Qed.
End Trick.

Lemma trick_computes prefix from to symbols t input output f :
  (forall x y, prefix x = prefix y -> x = y) ->
  (from <> to /\ forall x, prefix x <> from /\ prefix x <> to) ->
  on_words symbols f -> computes symbols t input output f ->
  program (trick prefix from to symbols t input output) /\
  forall w, word symbols w ->
    eval (trick prefix from to symbols t input output) (only from w)
      (set (set empty from w) to (f w), 0).
Proof.
  intros ? ? closed [valid runs]. split; [now apply trick_is_program|].
  intros w is_word. specialize (closed w is_word). destruct (runs w is_word) as (s & ? & value).
  rewrite <- value in *. now apply trick_runs.
Qed.

Lemma bennett_computes symbols t input output f :
  on_words symbols f -> computes symbols t input output f ->
  program (bennett symbols t input output) /\
  forall w, word symbols w ->
    eval (bennett symbols t input output) (only B.x w) (set (set empty B.x w) B.fx (f w), 0).
Proof. apply trick_computes; [now intros ? ? [=] | easy]. Qed.

Lemma two_way_computes symbols t_f in_f out_f t_g in_g out_g f g :
  inverses symbols f g -> computes symbols t_f in_f out_f f -> computes symbols t_g in_g out_g g ->
  computes_cleanly symbols (two_way symbols t_f in_f out_f t_g in_g out_g) B.x B.fx f.
Proof.
  intros (f_closed & g_closed & undo) [? first]%bennett_computes
    [? second]%(trick_computes B.g_ B.fx B.x); try easy; [|now intros ? ? [=]].
  split; [apply program_seq; auto using inverse_keeps_program|].
  intros w is_word. econstructor; [now apply first | apply runs_back; [easy|]].
  specialize (second (f w) (f_closed w is_word)). rewrite (proj1 (undo w is_word)) in second.
  replace (set (set empty B.x w) _ _) with (set (set empty B.fx (f w)) B.x w); [easy|].
  now destruct w, (f _).
Qed.

Lemma inverses_swapped symbols f g : inverses symbols f g -> inverses symbols g f.
Proof. firstorder. Qed.

Lemma inverse_computes symbols t input output f g :
  inverses symbols f g -> computes_cleanly symbols t input output f ->
  computes_cleanly symbols (inverse t) output input g.
Proof.
  intros (_ & closed & undo) [valid runs]. split; [now apply inverse_keeps_program|].
  intros w is_word. apply runs_back; [easy|]. rewrite <- (proj2 (undo w is_word)) at 2. auto.
Qed.

Lemma garbage_is_allowed symbols t input output f :
  computes_cleanly symbols t input output f -> computes symbols t input output f.
Proof.
  intros [? runs]. split; [easy|]. intros w ?%runs. eexists. split; [eassumption | now lookup].
Qed.

Lemma size_only x w : size (set empty x w) = height w.
Proof.
  destruct store_laws as (_ & _ & _ & _ & _ & law). specialize (law empty x w).
  now rewrite get_empty, N.add_0_r in law.
Qed.

(** The inverse program writes [w] from [f w] in polynomially many nodes. *)
Lemma zero_garbage_is_honest symbols t input output f :
  computes_cleanly symbols t input output f -> honest symbols f.
Proof.
  intros [valid runs].
  destruct (polynomials_are_polynomial (Plus Var (bound (inverse t)))) as (a & d & below).
  exists a, d. intros w [nodes sized]%runs%runs_back%derivations_have_sizes; [|easy].
  apply polynomial_bound in sized as [_ small]; [|now apply inverse_keeps_program].
  rewrite !size_only in small. eapply N.le_trans; [exact small | apply below].
Qed.
